package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.status.Correction;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "exclude",
        description = {
            "Take a period out of the sums, as when a welder has spoilt it.",
            "The period then counts as not monitored, and its damage is estimated like that of any gap. 'corrections --undo' takes it back."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch exclude site.yaml --from 2027-03-01T08:00 --to 2027-03-01T15:30 --why 'welding'"
        })
final class ExcludeCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(names = "--channel", paramLabel = "ID", description = "Only this channel. Default: all.")
    private @Nullable String channel;

    @Option(
            names = "--forecast-only",
            description =
                    "Keep the period's damage, and leave it only out of the traffic that the forecast repeats, as for a load test.")
    private boolean forecastOnly;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private CorrectionOptions correction;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        TimePeriod period = dates.in(site.calendar());
        if (period.from() == null || period.to() == null) {
            throw new InputException("give the period with both --from and --to");
        }
        Correction.Scope scope = Correction.Scope.ofSignal(channel, null, period, forecastOnly);
        correction.give(site, new OperatorCommand.Correct(Correction.Kind.EXCLUDE, scope, correction.dryRun()), output);
        return 0;
    }
}
