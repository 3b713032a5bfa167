package girderwatch.cli.operate;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.monitor.command.OperatorCommand.Acknowledge;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ack",
        description = {
            "Acknowledge an alarm.",
            "It stays active while its condition holds; a latched alarm whose condition has gone is cleared."
        },
        footer = {"", "Example:", "  girderwatch ack site.yaml overload --by 'track crew 4' --why 'flange inspected'"})
final class AckCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1", paramLabel = "ALARM", description = "The alarm's id.")
    private String alarm;

    @Option(
            names = "--revision",
            paramLabel = "N",
            description =
                    "The revision that you saw, as 'alarms' shows it. If the alarm has come again or grown worse since, it is not acknowledged.")
    private @Nullable Long revision;

    @Mixin
    private AuthorOptions author;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        author.give(config.load(), new Acknowledge(alarm, revision), output);
        return 0;
    }
}
