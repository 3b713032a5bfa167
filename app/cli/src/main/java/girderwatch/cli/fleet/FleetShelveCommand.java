package girderwatch.cli.fleet;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.units.Dimension;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shelve",
        description = {
            "Keep an alarm at a bridge quiet for a while.",
            "For a gateway that is offline the command waits."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch fleet shelve fleet.yaml hal-bridge sensor-g1 --for '8 h' --why 'new gauge'"
        })
final class FleetShelveCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Parameters(index = "1", paramLabel = "SITE", description = "The bridge's id.")
    private String site;

    @Parameters(index = "2", paramLabel = "ALARM", description = "The alarm's id.")
    private String alarm;

    @Option(
            names = "--for",
            paramLabel = "TIME",
            description = "How long from when the gateway gets it, at most 30 days.")
    private @Nullable String duration;

    @Option(names = "--end", description = "End the shelving.")
    private boolean end;

    @Mixin
    private SendingOptions sending;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException, GeneralSecurityException, InterruptedException {
        if (end == (duration != null)) {
            throw new InputException("give either --for with a time, such as '8 h', or --end");
        }
        OperatorCommand command = duration == null
                ? new OperatorCommand.Unshelve(alarm)
                : new OperatorCommand.Shelve(alarm, OptionValues.positive("--for", duration, Dimension.TIME));
        return fleet.use(output, true, (config, database) -> {
            CommandQueue queue = new CommandQueue(database);
            sending.send(queue, output, author -> List.of(queue.answer(site, command, author)));
        });
    }
}
