package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the commands of the design pages on a copy of the examples, and finds in their output what the pages show. */
class DesignPagesTest {
    private static final String EXAMPLES = "config/design/";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"remedies", "rivets", "clamp", "fit"})
    void thePagesCommandsGiveWhatItShows(String name) throws IOException {
        try (Stream<Path> examples = Files.list(Needs.project(EXAMPLES))) {
            for (Path example : examples.filter(Files::isRegularFile).toList()) {
                Files.copy(example, folder.resolve(example.getFileName()));
            }
        }
        String page = Files.readString(Needs.project("docs/" + name + ".md")).replace("\\\n", "");
        StringBuilder printed = new StringBuilder();
        for (String command : lines(page, "sh")) {
            Object[] args = words(command).skip(1).toArray();
            printed.append(Cli.run(args).text());
            Stream.of(args)
                    .filter(arg -> arg.toString().endsWith(".svg"))
                    .forEach(chart -> assertThat((Path) chart)
                            .content()
                            .startsWith("<svg")
                            .doesNotContain("No data"));
        }
        assertThat(printed).isNotEmpty();
        lines(page, "text|yaml").forEach(line -> assertThat(printed).contains(line));
    }

    private Stream<Object> words(String command) {
        return Pattern.compile("\"[^\"]*\"|\\S+")
                .matcher(command)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .map(word -> word.startsWith(EXAMPLES) || word.endsWith(".svg")
                        ? folder.resolve(word.replace(EXAMPLES, ""))
                        : word);
    }

    private static List<String> lines(String page, String kinds) {
        return Pattern.compile("```(?:" + kinds + ")\n(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .flatMap(block -> block.group(1).lines())
                .toList();
    }
}
