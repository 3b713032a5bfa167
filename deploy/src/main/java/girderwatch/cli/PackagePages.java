package girderwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the package's manual page and shell completion from the commands themselves, so that they never disagree. */
public final class PackagePages {
    private static final String HEAD = """
            .TH GIRDERWATCH 1 "" "Girderwatch" "User Commands"
            .ad l
            .nh
            .SH NAME
            girderwatch \\- fatigue monitor for steel railway bridges
            .SH SYNOPSIS
            .B girderwatch
            .I COMMAND
            .RI [ OPTIONS ]
            .SH DESCRIPTION
            Girderwatch reads strain gauges, counts rainflow cycles, accumulates Miner damage and crack growth,
            and publishes state and alarms over MQTT.
            A quantity is typed with its unit, such as "210 GPa".
            Every command takes \\-\\-help and \\-\\-debug.
            .SH COMMANDS
            """;

    private static final String FOOT = """
            .SH EXIT STATUS
            0 when done, 2 when the call, the configuration or an input is wrong, and 1 for anything else.
            .SH ENVIRONMENT
            .TP
            .B GIRDERWATCH_OPTS
            More options for the Java virtual machine.
            .SH FILES
            .TP
            .I /etc/girderwatch/site.yaml
            The service's configuration.
            .TP
            .I /var/lib/girderwatch
            The bridge's history. Removing the package keeps it.
            .TP
            .I /usr/share/doc/girderwatch
            The manual, and example sites.
            """;

    private PackagePages() {}

    /** Takes the folder that becomes {@code /usr/share}, and the changelog. */
    public static void main(String[] args) throws IOException {
        Path share = Path.of(args[0]);
        CommandLine commands = Main.allCommands();
        compress(share.resolve("man/man1/girderwatch.1.gz"), manual(commands));
        compress(share.resolve("doc/girderwatch/changelog.gz"), Files.readString(Path.of(args[1])));
        Path completions = Files.createDirectories(share.resolve("bash-completion/completions"));
        Files.writeString(
                completions.resolve("girderwatch"),
                AutoComplete.bash("girderwatch", commands).replaceFirst("#!.*\n", ""));
    }

    private static String manual(CommandLine commands) {
        StringBuilder page = new StringBuilder(HEAD);
        commands.getSubcommands().forEach((name, command) -> {
            CommandSpec spec = command.getCommandSpec();
            page.append(".SS ")
                    .append(name)
                    .append('\n')
                    .append(text(spec.usageMessage().description()));
            for (ArgSpec arg : spec.args()) {
                if (!arg.hidden() && !arg.inherited()) {
                    page.append(".TP\n.B ").append(text(label(arg))).append(text(arg.description()));
                }
            }
        });
        return page.append(FOOT).toString();
    }

    private static String label(ArgSpec arg) {
        if (arg instanceof OptionSpec option) {
            return option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return arg.paramLabel();
    }

    /** One line that roff takes as plain text. */
    private static String text(String... lines) {
        String plain = String.join(" ", lines).replace("%n", " ").replace("%%", "%");
        return "\\&" + plain.replace("\\", "\\e").replace("-", "\\-") + "\n";
    }

    private static void compress(Path file, String text) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file)) {
            {
                def.setLevel(Deflater.BEST_COMPRESSION);
            }
        }) {
            out.write(text.getBytes(UTF_8));
        }
        // Debian asks for the best compression, and the header says so only if this byte does.
        byte[] bytes = Files.readAllBytes(file);
        bytes[8] = 2;
        Files.write(file, bytes);
    }
}
