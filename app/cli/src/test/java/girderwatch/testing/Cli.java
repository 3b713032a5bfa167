package girderwatch.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a command gave: its exit status, standard output and standard error. */
public record Cli(int status, String out, String err) {
    private static final ObjectMapper STRICT =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    /** Runs a command in this process. An array among the arguments stands for its elements. */
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status =
                Main.run(new PrintWriter(out), new PrintWriter(err), words(args).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Starts a command as a process of its own, with both of its outputs appended to the log. */
    public static Process start(Path log, Object... args) throws IOException {
        return process(args)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    public static ProcessBuilder process(Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(args));
        return new ProcessBuilder(command);
    }

    /** The standard output of a command that succeeded. */
    public String text() {
        assertThat(status).as("exit status, with: %s", err).isZero();
        return out;
    }

    /** The one JSON value of a command that succeeded. */
    public JsonNode json() {
        try {
            return STRICT.readTree(text());
        } catch (JsonProcessingException e) {
            throw new AssertionError("not one JSON value: " + out, e);
        }
    }

    /** The message of a command that refused its input. */
    public String refusal() {
        assertThat(status).as("exit status, with: %s%s", out, err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).doesNotContain("\tat ");
        return err;
    }

    private static List<String> words(Object... args) {
        return Arrays.stream(args)
                .flatMap(arg -> arg instanceof Object[] more ? words(more).stream() : Stream.of(String.valueOf(arg)))
                .toList();
    }
}
