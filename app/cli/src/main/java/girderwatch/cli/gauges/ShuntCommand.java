package girderwatch.cli.gauges;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.OperatorCommand.Shunt;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "shunt",
        description = {
            "Check a channel's whole chain with a resistor across its gauge, and store the correction.",
            "With the service running and no train on the bridge: connect the resistor, wait 5 s, run this, and remove"
                    + " the resistor. Its step is not counted as load, unless the channel's screening is off or its rate is"
                    + " below about 17 Hz."
        },
        footer = {"", "Example:", "  girderwatch shunt site.yaml g1 --resistor '100 kohm'"})
final class ShuntCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1", paramLabel = "CHANNEL", description = "The channel's id.")
    private String channel;

    @Option(
            names = "--resistor",
            required = true,
            paramLabel = "RESISTANCE",
            description = "The shunt's resistance, such as '100 kohm'.")
    private String resistor = "";

    @Mixin
    private AuthorOptions author;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        double ohms = OptionValues.positive("--resistor", resistor, Dimension.RESISTANCE);
        SiteConfig site = config.load();
        LiveCommand.running(site);
        author.give(site, new Shunt(channel, ohms), output);
        return 0;
    }
}
