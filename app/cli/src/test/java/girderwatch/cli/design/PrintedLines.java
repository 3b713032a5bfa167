package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.config.detail.DetailSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.testing.Cli;
import java.nio.file.Path;

/** The lines that a design command prints for a detail. */
final class PrintedLines {
    private PrintedLines() {}

    /** As a person sees them at the end of the text, and as the JSON has them too. */
    static String of(String pointer, Object... args) {
        String lines = Cli.run(args, "--json").json().at(pointer).asText();
        assertThat(lines).isNotEmpty();
        assertThat(Cli.run(args).text().stripTrailing()).endsWith(lines.stripTrailing());
        return lines;
    }

    static DetailSpec detail(String lines) {
        return DetailSection.parse(YamlReader.parse(Path.of("detail.yaml"), "id: pasted\n" + lines));
    }
}
