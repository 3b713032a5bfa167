package girderwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs a program to its end. */
final class Shell {
    private Shell() {}

    /** Its output and errors together; it must succeed. */
    static String run(Path folder, Object... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".log");
        Process process = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int status = process.waitFor();
            String output = Files.readString(log);
            assertThat(status)
                    .as("exit status of %s, with:%n%s", command[0], output)
                    .isZero();
            return output;
        } finally {
            process.destroyForcibly();
        }
    }
}
