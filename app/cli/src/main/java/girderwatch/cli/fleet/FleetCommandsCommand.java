package girderwatch.cli.fleet;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.fleet.care.FleetCommandRecord;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "commands",
        description = "List the commands and changes that wait, and what became of the latest others.",
        footer = {"", "Example:", "  girderwatch fleet commands fleet.yaml --site hal-bridge"})
final class FleetCommandsCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Option(names = "--site", paramLabel = "ID", description = "Only those for this bridge.")
    private @Nullable String site;

    @Option(names = "--last", paramLabel = "N", description = "How many that no longer wait. Default: 50.")
    private int last = 50;

    @Option(
            names = "--cancel",
            paramLabel = "N",
            split = ",",
            description = "First take back these, which must not have been sent.")
    private List<Long> cancelled = new ArrayList<>();

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException, GeneralSecurityException, InterruptedException {
        OptionValues.within("--last", last, 0, 100_000);
        return fleet.use(output, !cancelled.isEmpty(), (config, database) -> {
            CommandQueue queue = new CommandQueue(database);
            if (site != null) {
                queue.requireSite(site);
            }
            for (long number : cancelled) {
                queue.cancel(number, AuthorOptions.login());
            }
            List<FleetCommandRecord> commands = queue.latest(site, last);
            if (!cancelled.isEmpty()) {
                database.commit();
            }
            SiteCalendar calendar = config.calendar();
            TextTable table = new TextTable("No.", "Given", "Site", "By", "Command", "State", "Answer");
            commands.forEach(command -> table.row(
                    String.valueOf(command.number()),
                    FigureText.time(command.givenAt(), calendar),
                    command.site(),
                    command.by(),
                    command.summary(),
                    Wording.word(command.state()),
                    command.outcome()));
            output.print(commands, () -> commands.isEmpty() ? "No command has been given." : table.toString());
        });
    }
}
