package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.query.traffic.PeriodComparison;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.report.chart.PeriodCharts;
import girderwatch.store.StoreReader;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = {
            "Compare two periods, such as before and after a retrofit.",
            "For each detail it gives the ranges and the damage per MGT of both periods, and their ratio with its confidence interval. A period is FROM..TO in the site's days, with both included; either may be left out, or be a time."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch compare site.yaml --before 2027-03-01..2027-03-07 --after 2027-03-09.. --chart spectra.svg"
        })
final class CompareCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Option(names = "--before", required = true, paramLabel = "FROM..TO", description = "The first period.")
    private String before = "";

    @Option(names = "--after", required = true, paramLabel = "FROM..TO", description = "The second period.")
    private String after = "";

    @Option(names = "--detail", paramLabel = "ID", description = "Only this detail. Default: all.")
    private @Nullable String detail;

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description =
                    "Draw both periods' spectra as SVG: of --detail, or else of the detail that was damaged most.")
    private @Nullable Path chart;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        TimePeriod first = site.calendar().parseRange("--before", before);
        TimePeriod second = site.calendar().parseRange("--after", after);
        List<DetailSpec> details = DetailOption.chosen(site, detail);
        UnitSystem units = output.units(site.units());
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            TrainGroups trains = new TrainGroups(
                    store, site.calendar(), details.stream().map(DetailSpec::id).toList());
            PeriodComparison compared = PeriodComparison.of(trains, first, second);
            if (chart != null) {
                PeriodComparison.Detail worst = compared.details().stream()
                        .max(Comparator.comparingDouble(each ->
                                each.before().damage() > 0 ? each.before().damage() : 0))
                        .orElseThrow(() -> InputException.in(site.file(), "there are no 'details' to draw"));
                DetailSpec drawn = details.get(compared.details().indexOf(worst));
                PeriodCharts.spectra(trains, drawn, compared, units, output::warn)
                        .write(chart);
            }
            output.print(compared, () -> new TrainsText(units, site.calendar()).comparison(compared));
        }
    }
}
