package girderwatch.cli.operate;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.monitor.command.OperatorCommand.Shelve;
import girderwatch.monitor.command.OperatorCommand.Unshelve;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shelve",
        description = {
            "Keep an alarm quiet for a while.",
            "It is still judged and logged, but its raising and clearing are not published until the shelving ends."
        },
        footer = {"", "Example:", "  girderwatch shelve site.yaml sensor-g1 --for '8 h' --why 'replacing the gauge'"})
final class ShelveCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1", paramLabel = "ALARM", description = "The alarm's id.")
    private String alarm;

    @Option(names = "--for", paramLabel = "TIME", description = "How long, at most 30 days.")
    private @Nullable String duration;

    @Option(names = "--end", description = "End the shelving now.")
    private boolean end;

    @Mixin
    private AuthorOptions author;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        if (end == (duration != null)) {
            throw new InputException("give either --for with a time, such as '8 h', or --end");
        }
        author.give(
                config.load(),
                duration == null
                        ? new Unshelve(alarm)
                        : new Shelve(alarm, OptionValues.positive("--for", duration, Dimension.TIME)),
                output);
        return 0;
    }
}
