package girderwatch.bridge.emulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Needs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs installed programs for the tests. */
public final class Programs {
    private Programs() {}

    public static ProcessBuilder command(String program, Object... arguments) {
        List<String> command = new ArrayList<>(List.of(program.startsWith("/") ? program : Needs.program(program)));
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return new ProcessBuilder(command);
    }

    /** Requires success, and gives what the program printed that is not redirected. */
    public static String run(ProcessBuilder command) throws IOException, InterruptedException {
        boolean redirected = command.redirectOutput().file() != null;
        Process process = command.redirectErrorStream(!redirected).start();
        String printed =
                new String((redirected ? process.getErrorStream() : process.getInputStream()).readAllBytes(), UTF_8);
        assertThat(process.waitFor())
                .as("%s printed: %s", command.command(), printed)
                .isZero();
        return printed;
    }
}
