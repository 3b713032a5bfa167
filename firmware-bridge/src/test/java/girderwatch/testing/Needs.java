package girderwatch.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What tests need from outside the project. Where it is absent they skip with the reason. */
public final class Needs {
    private Needs() {}

    /** A file of other people's records, under the folder that {@code GIRDERWATCH_SHARED} names. */
    public static Path shared(String name) {
        String folder = System.getenv("GIRDERWATCH_SHARED");
        if (folder == null || folder.isEmpty()) {
            return abort("GIRDERWATCH_SHARED is not set, so " + name + " is not available");
        }
        Path file = Path.of(folder, name).toAbsolutePath();
        return Files.exists(file) ? file : fail(file + " does not exist");
    }

    /** An installed program. Under {@code CI=true} its absence fails the test. */
    public static String program(String name) {
        String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        return Arrays.stream(path.split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> missing(name + " is not installed"));
    }

    /** Skips the test, or fails it under {@code CI=true}. */
    public static String missing(String reason) {
        return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
    }

    /** A file or folder of this project, given from its root. */
    public static Path project(String name) {
        Path folder = Path.of("").toAbsolutePath();
        while (!Files.exists(folder.resolve("firmware-bridge"))) {
            folder = folder.getParent();
        }
        return folder.resolve(name);
    }
}
