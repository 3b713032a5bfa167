package girderwatch.cli.operate;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.monitor.command.OperatorCommand.Acknowledge;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

    @Mixin
    private AuthorOptions author;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        author.give(config.load(), new Acknowledge(alarm), output);
        return 0;
    }
}
