package girderwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Every call that a released build accepted is still accepted. */
class ReleasedCommandsTest {
    private static final CommandLine ALL = Main.allCommands();

    static Stream<String> released() throws IOException {
        try (InputStream list = ReleasedCommandsTest.class.getResourceAsStream("released-commands.txt")) {
            return new String(list.readAllBytes(), UTF_8).lines().filter(line -> !line.startsWith("#"));
        }
    }

    @ParameterizedTest
    @MethodSource("released")
    void aCommandKeepsItsArgumentsAndRequiresNoMore(String line) {
        List<String> words = List.of(line.split(" ", -1));
        String name = words.get(0);
        CommandLine command =
                name.equals("girderwatch") ? ALL : ALL.getSubcommands().get(name);
        assertThat(command).as("the command %s", name).isNotNull();
        CommandSpec spec = command.getCommandSpec();
        List<String> arguments = words.subList(1, words.size());

        assertThat(spec.optionsMap()).containsKeys("-h", "--help", "--debug");
        assertThat(spec.args().stream().flatMap(arg -> forms(arg).stream()))
                .containsAll(
                        arguments.stream().map(word -> word.replace("!", "")).toList());
        for (ArgSpec required : spec.requiredArgs()) {
            assertThat(forms(required)).as("required by %s", name).anyMatch(form -> arguments.contains(form + "!"));
        }
    }

    /** The ways in which the list may write an argument. One that can be repeated can also be given once. */
    private static List<String> forms(ArgSpec arg) {
        List<String> once = arg instanceof OptionSpec option
                ? Stream.of(option.names())
                        .map(name -> option.arity().max() > 0 ? name + "=" : name)
                        .toList()
                : List.of("<" + ((PositionalParamSpec) arg).index().min() + ">");
        List<String> forms = new ArrayList<>(once);
        if (arg.isMultiValue()) {
            once.forEach(form -> forms.add(form + "..."));
        }
        return forms;
    }
}
