package girderwatch.cli.record;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.ProgressLine;
import girderwatch.cli.option.RecordFileOptions;
import girderwatch.cli.text.StatusText;
import girderwatch.cli.text.TrainListText;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.Analysis;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "analyze",
        description = {
            "Run a site's records through the service's own pipeline.",
            "It reads them as fast as it can, with no store and no network, and shows the status at their end and the trains."
        },
        footer = {"", "Example:", "  girderwatch analyze site.yaml --json"})
final class AnalyzeCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private OutputOptions output;

    record Result(@JsonUnwrapped SiteStatus status, List<Passage> trains) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        SiteConfig site = config.load(output.askedUnits());
        Wiring wiring = Wiring.forAnalysis(site);
        wiring.warnings().forEach(output::warn);
        List<Passage> trains = new ArrayList<>();
        List<LogEntry> log = new ArrayList<>();
        SiteStatus status;
        boolean watched = RecordFileOptions.errorsGoToTerminal();
        try (ProgressLine progress = new ProgressLine(output.err(), System::nanoTime)) {
            status = Analysis.run(wiring, commit -> {
                trains.addAll(commit.passages());
                log.addAll(commit.log());
                if (watched) {
                    progress.at(
                            1,
                            1,
                            commit.status().channels().stream()
                                    .mapToLong(ChannelStatus::samples)
                                    .max()
                                    .orElse(0));
                }
            });
        }
        log.forEach(entry -> output.warn(entry.subject() + ": " + entry.message()));
        trains.sort(Comparator.comparing(Passage::source).thenComparingLong(Passage::number));
        UnitSystem units = output.units(site.units());
        output.print(new Result(status, trains), () -> {
            TrainListText rows = new TrainListText(units, site.calendar());
            trains.forEach(train -> rows.add(null, train));
            return StatusText.of(status, units, site.calendar()) + "\n" + rows;
        });
        return 0;
    }
}
