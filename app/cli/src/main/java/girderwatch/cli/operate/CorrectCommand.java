package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.status.Correction;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "correct",
        description = {
            "Multiply what a channel has read, as for a wrong gauge factor.",
            "It reaches every detail that uses the channel, and the trains' weights. It covers the past alone, by default all of it, so mend the configuration too. 'corrections --undo' takes it back."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch correct site.yaml --channel g1 --factor 1.05 --why 'the gauge factor is 2.0, not 2.1'"
        })
final class CorrectCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(names = "--channel", required = true, paramLabel = "ID", description = "The channel.")
    private String channel = "";

    @Option(
            names = "--factor",
            required = true,
            paramLabel = "F",
            description =
                    "The true stress over the one that was read. A negative one mends a gauge that was wired the wrong way round.")
    private double factor;

    @Mixin
    private PeriodOptions period;

    @Mixin
    private CorrectionOptions correction;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        Correction.Scope scope = Correction.Scope.ofSignal(channel, factor, period.in(site.calendar()), false);
        correction.give(site, new OperatorCommand.Correct(Correction.Kind.CORRECT, scope, correction.dryRun()), output);
        return 0;
    }
}
