package girderwatch.cli.operate;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.service.control.ControlClient;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What all commands that change the history share: who does it and why, a dry run, and the table of lives. */
final class CorrectionOptions {
    @Option(names = "--dry-run", order = 790, description = "Show every life before and after, and change nothing.")
    private boolean dryRun;

    @Option(
            names = "--by",
            order = 800,
            paramLabel = "WHO",
            description = "Who does it, for the log. Default: the login name.")
    private String by = AuthorOptions.login();

    @Option(
            names = "--why",
            order = 801,
            paramLabel = "TEXT",
            description = "The reason, for the log and the report. Required.")
    private @Nullable String why;

    boolean dryRun() {
        return dryRun;
    }

    boolean given() {
        return dryRun || why != null;
    }

    String by() {
        return by;
    }

    /** Has the command carried out, and prints what it did to each life. */
    void give(SiteConfig site, OperatorCommand.Correcting command, OutputOptions output) throws IOException {
        if (why == null || why.isBlank()) {
            throw new InputException("--why: a correction needs its reason");
        }
        CommandReply reply = ControlClient.send(site, CommandRequest.local(command, by, why));
        if (!reply.ok()) {
            throw new InputException(reply.message());
        }
        UnitSystem units = output.units(site.units());
        output.print(
                reply,
                () -> Wording.printable(reply.message()) + "\n\n"
                        + table(Objects.requireNonNull(reply.lives()), units));
    }

    private static String table(List<CommandReply.LifeChange> lives, UnitSystem units) {
        TextTable table = new TextTable("Detail", "", "Level", "Life", "Damage", "Estimated", "Crack");
        for (CommandReply.LifeChange life : lives) {
            row(table, life.id(), "before", life.before(), units);
            row(table, "", "after", life.after(), units);
        }
        return table.toString();
    }

    private static void row(TextTable table, String id, String when, CommandReply.Figures figures, UnitSystem units) {
        table.row(
                id,
                when,
                Wording.word(figures.level()),
                figures.life(),
                Double.isNaN(figures.damage()) ? "" : UnitSystem.number(figures.damage()),
                Double.isNaN(figures.damage()) ? "" : UnitSystem.number(figures.estimatedDamage()),
                Double.isNaN(figures.lengthMm()) ? "" : units.format(figures.lengthMm(), Dimension.LENGTH));
    }
}
