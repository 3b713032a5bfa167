package girderwatch.cli.fleet;

import girderwatch.cli.option.OutputOptions;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.monitor.command.OperatorCommand;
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
        name = "ack",
        description = {"Acknowledge an alarm at a bridge.", "For a gateway that is offline the command waits."},
        footer = {"", "Example:", "  girderwatch fleet ack fleet.yaml hal-bridge overload --why 'crew 4 is on its way'"
        })
final class FleetAckCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Parameters(index = "1", paramLabel = "SITE", description = "The bridge's id.")
    private String site;

    @Parameters(index = "2", paramLabel = "ALARM", description = "The alarm's id.")
    private String alarm;

    @Option(
            names = "--revision",
            paramLabel = "N",
            description = "The revision that you saw. Default: the one that the fleet has now.")
    private @Nullable Long revision;

    @Mixin
    private SendingOptions sending;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException, GeneralSecurityException, InterruptedException {
        return fleet.use(output, true, (config, database) -> {
            CommandQueue queue = new CommandQueue(database);
            sending.send(
                    queue,
                    output,
                    author -> List.of(queue.answer(site, new OperatorCommand.Acknowledge(alarm, revision), author)));
        });
    }
}
