package girderwatch.cli.life;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.config.SiteConfig;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.forecast.DetailForecaster;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.query.PeriodSpectrum;
import girderwatch.records.table.SpectrumFile;
import girderwatch.report.chart.LifeCharts;
import girderwatch.store.StoreReader;
import girderwatch.study.scenario.ReadingsFile;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "life",
        description = {
            "Work out a detail's fatigue life, with its uncertainty.",
            "With --spectrum the detail is fresh, and CONFIG needs only 'site' and 'details'. Without it, the traffic that"
                    + " the gateway has stored is assessed again, as CONFIG and the options now describe the detail."
                    + " With --from and --to, the traffic of that period is repeated in place of the recent one."
                    + " Nothing stored is changed."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch life site.yaml --detail flange --spectrum traffic.csv",
            "  girderwatch life site.yaml --detail flange --spectrum traffic.csv --readings crack.csv",
            "  girderwatch life site.yaml --detail flange --curve arema:D --curve en1993:71",
            "  girderwatch life site.yaml --detail flange --depth '2 mm' --chart crack.svg",
            "  girderwatch life site.yaml --detail flange --from 2027-03-01 --to 2027-03-07"
        })
final class LifeCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private DetailOption detail;

    @Option(
            names = "--spectrum",
            order = 10,
            paramLabel = "FILE",
            description =
                    "Live stress at the gauge: a table of 'min (MPa)', 'max (MPa)' and 'cycles per day' or 'cycles"
                            + " per year', in any unit of stress.")
    private @Nullable Path spectrum;

    @Option(
            names = "--readings",
            order = 11,
            paramLabel = "FILE",
            description =
                    "With --spectrum: the crack's measurements, as a table of 'days', 'length (mm)' or 'depth (mm)' or both, and 'error (mm)', a standard deviation. They set its growth rate, and the life runs from the last.")
    private @Nullable Path readings;

    @Mixin
    private LifeOptions options;

    @Option(names = "--chart", order = 50, paramLabel = "FILE", description = "Write a chart as SVG.")
    private @Nullable Path chart;

    @Option(
            names = "--plot",
            order = 51,
            paramLabel = "damage|crack|risk",
            description = "What the chart shows. Default: the crack if there is one, else the damage.")
    private LifeCharts.@Nullable Plot plot;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        DetailSpec spec = options.appliedTo(detail.in(site));
        if (!spec.hasCurve() && !spec.hasCrack()) {
            throw InputException.in(
                    site.file(),
                    "detail '" + spec.id() + "' has no life to work out: give it 'sn' or 'crack', or use --curve");
        }
        if (plot != null && chart == null) {
            throw new InputException("--plot needs --chart FILE");
        }
        if (readings != null && spectrum == null) {
            throw new InputException(
                    "--readings needs --spectrum FILE; a monitored crack's measurements are entered with 'inspect'");
        }
        if (spectrum != null && dates.given()) {
            throw new InputException("--from and --to choose stored traffic, so they do not go with --spectrum");
        }
        Instant now = Instant.now();
        DetailStatus status = spectrum != null
                ? DetailForecaster.assess(spec, perDay(spectrum), readings(site, spec, now), now)
                : stored(site, spec);
        UnitSystem units = output.units(site.units());
        if (chart != null) {
            LifeCharts.Plot shown =
                    plot != null ? plot : spec.hasCrack() ? LifeCharts.Plot.CRACK : LifeCharts.Plot.DAMAGE;
            LifeCharts.of(shown, status, units)
                    .orElseThrow(() -> new InputException("--chart: there is no forecast to draw. That needs enough"
                            + " traffic, --samples above 0, and the detail's 'sn' or 'crack' section"))
                    .write(chart);
        }
        spec.warnings().forEach(output::warn);
        output.print(status, () -> DetailText.of(status, units, site.calendar()));
    }

    private List<Inspection> readings(SiteConfig site, DetailSpec spec, Instant now) {
        if (readings == null) {
            return List.of();
        }
        DetailModel.Crack crack = spec.part().crack();
        if (crack == null) {
            throw InputException.in(
                    site.file(), "--readings needs a 'crack' section, and detail '" + spec.id() + "' has none");
        }
        if (options.resizesCrack()) {
            throw new InputException(
                    "--depth and --length set the assumed crack; with --readings the size is measured");
        }
        return ReadingsFile.read(readings, reading.options(), crack, now);
    }

    private Spectrum perDay(Path file) {
        List<SpectrumFile.Row> rows = SpectrumFile.read(file, reading.options());
        return Spectrum.of(sink -> rows.forEach(row -> sink.accept(row.minMpa(), row.maxMpa(), row.cyclesPerDay())));
    }

    private DetailStatus stored(SiteConfig site, DetailSpec spec) {
        if (!StoreReader.exists(site.dataDir())) {
            throw InputException.in(
                    site.dataDir(), "no traffic is stored here; give --spectrum FILE, or 'run' the site first");
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            SavedSite saved = store.saved();
            if (!DetailTracker.isStored(saved, spec)) {
                throw InputException.in(
                        site.dataDir(), "no traffic is stored for detail '" + spec.id() + "'; give --spectrum FILE");
            }
            DetailTracker tracker = new DetailTracker(spec);
            tracker.restore(saved).forEach(note -> output.warn("for this assessment only: " + note));
            DetailStatus status =
                    dates.given() ? underPeriod(store, tracker, site.calendar()) : tracker.assess(Instant.now());
            DetailStatus.Crack crack = status.crack();
            if (crack != null && crack.setup().measured() && options.resizesCrack()) {
                throw new InputException("--depth and --length set the assumed crack, but this one was measured; use"
                        + " --spectrum, or enter a new size with 'inspect'");
            }
            return status;
        }
    }

    private DetailStatus underPeriod(StoreReader store, DetailTracker tracker, SiteCalendar calendar) {
        TimePeriod period = dates.in(calendar);
        PeriodSpectrum traffic = PeriodSpectrum.of(store, tracker.spec(), period);
        if (traffic.perDay()
                        .atLeast(tracker.spec().loadRange(tracker.spec().part()))
                        .cycles()
                == 0) {
            throw new InputException("no load was measured at " + tracker.spec().id() + " in "
                    + calendar.describe(period) + "; 'trains --by day' lists the days that have trains");
        }
        if (traffic.apportioned()) {
            output.warn(PeriodSpectrum.APPORTIONED);
        }
        output.warn("the lives run from today's damage, and repeat day and night the "
                + UnitSystem.SI.format(traffic.monitoredSeconds(), Dimension.TIME) + " that were monitored in "
                + calendar.describe(period) + "; the cycles and ranges are those of one such day");
        return tracker.assessUnder(traffic.perDay(), Instant.now());
    }
}
