package girderwatch.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder that only this user can read. Closing removes it with all that it holds. */
public record ScratchFolder(Path path) implements AutoCloseable {
    public static ScratchFolder create(String command) throws IOException {
        return new ScratchFolder(Files.createTempDirectory("girderwatch-" + command));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(path)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
