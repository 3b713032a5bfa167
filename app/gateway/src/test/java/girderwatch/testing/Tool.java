package girderwatch.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs another program to its end. */
public final class Tool {
    private Tool() {}

    /** What the program printed, on either output. It must succeed. */
    public static String run(Path folder, String program, Object... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program));
        Arrays.stream(args).map(String::valueOf).forEach(command::add);
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s printed: %s", command, output).isZero();
        return output;
    }
}
