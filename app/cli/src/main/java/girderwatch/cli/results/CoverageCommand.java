package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.query.SourcePeriod;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "coverage",
        description = {
            "Say which periods of a record were counted, quiet or missed.",
            "It reads the store, whether or not the service is running. A live source's gaps are in 'alarms --log'."
        },
        footer = {"", "Example:", "  girderwatch coverage site.yaml --from 2026-05-04 --to 2026-05-05"})
final class CoverageCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            List<SourcePeriod> periods = SourcePeriod.read(store, dates.in(site.calendar()));
            output.print(
                    periods,
                    () -> periods.isEmpty()
                            ? "No record with times has been counted there."
                            : table(periods, site.calendar()));
        }
    }

    private static String table(List<SourcePeriod> periods, SiteCalendar calendar) {
        TextTable table = new TextTable("Source", "From", "Lasted", "Was");
        for (SourcePeriod period : periods) {
            table.row(
                    period.source(),
                    from(period.from(), period.fromS(), calendar),
                    UnitSystem.SI.format(period.lastedS(), Dimension.TIME),
                    Wording.word(period.was()).replace('-', ' '));
        }
        return table.toString();
    }

    private static String from(@Nullable Instant date, double seconds, SiteCalendar calendar) {
        return date == null ? UnitSystem.number(seconds) + " s" : calendar.format(date);
    }
}
