package girderwatch.study.design;

import static girderwatch.units.Units.DAY;
import static girderwatch.units.Units.YEAR;

import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.fatigue.design.Strengthening.Cycle;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.table.SpectrumFile;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The cycles that {@code retrofit} sizes for, in total stress on the net section, and the lives that a change to them gives.
 *
 * @param largestRange exactly, where {@code cycles} are the cells of a histogram
 * @param netFactor from the detail's gross stress to the net one
 * @param limit the one to use if the call gives none
 * @param present the detail as it is now; null for a file
 */
public record RetrofitLoading(
        List<Cycle> cycles,
        double largestRange,
        double deadLoad,
        double netFactor,
        StressRatioLimit limit,
        @Nullable String curve,
        @Nullable DetailStatus present,
        Function<Change, Lives> lives,
        List<String> warnings) {
    /** A shorter record may well lack the heaviest train. */
    private static final double LONG_ENOUGH = 28 * DAY;

    /** A larger {@code sn.stress-factor} is hardly the ratio of a gross section to a net one. */
    private static final double MAX_NET_FACTOR = 1.6;

    /** A remedy: what it leaves of the live stress, and the compression that it adds. */
    record Change(double liveShare, double relief) {}

    /** In years: NaN where unknown, or where there is no curve or no crack. */
    record Lives(double miner, double crack) {
        static final Lives UNKNOWN = new Lives(Double.NaN, Double.NaN);
    }

    public static RetrofitLoading ofFile(Path file, ReadOptions options, double dead, SnCurve line) {
        List<SpectrumFile.Row> rows = SpectrumFile.readStresses(file, options).stream()
                .filter(row -> row.cyclesPerDay() != 0)
                .toList();
        if (rows.isEmpty()) {
            throw InputException.in(file, "every row has zero cycles, so there is nothing to size a retrofit for");
        }
        SnCurve curve = line.id().startsWith("en1993:") ? line.withReducedCompression() : line;
        List<Cycle> cycles =
                rows.stream().map(row -> new Cycle(row.minMpa(), row.maxMpa())).toList();
        return new RetrofitLoading(
                cycles,
                cycles.stream().mapToDouble(Cycle::range).max().orElseThrow(),
                dead,
                1,
                StressRatioLimit.LOWER_BOUND,
                curve.toString(),
                null,
                change -> lives(rows, dead, curve, change),
                List.of());
    }

    public static RetrofitLoading ofRecord(SiteConfig site, DetailSpec spec) {
        DetailTracker tracker = new DetailTracker(spec);
        DetailTracker.Recorded record;
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            SavedSite saved = store.saved();
            tracker.restore(saved);
            record = tracker.recorded(saved);
        }
        if (record.worst().cycles() == 0) {
            throw InputException.in(
                    site.file(),
                    "detail " + spec.id() + " has recorded no load yet, so there is nothing to size a retrofit for");
        }
        tracker.apply(tracker.forecastJob(Instant.now()).get());
        return ofRecord(tracker, record);
    }

    private static RetrofitLoading ofRecord(DetailTracker tracker, DetailTracker.Recorded record) {
        DetailSpec spec = tracker.spec();
        DetailStatus present = tracker.status();
        DetailModel.Sn sn = spec.partAfter(present.inspections()).sn();
        double net = sn.stressFactor();
        List<Cycle> cycles = new ArrayList<>();
        CycleSink onNetSection = (min, max, count) -> cycles.add(new Cycle(
                net * Math.min(spec.stress(min), spec.stress(max)),
                net * Math.max(spec.stress(min), spec.stress(max))));
        record.worst().forEach(onNetSection);
        record.cycles().forEach(onNetSection);
        return new RetrofitLoading(
                cycles,
                net * Math.abs(spec.stressFactor()) * record.cycles().maxRange(),
                net * spec.deadLoad(),
                net,
                Objects.requireNonNullElse(sn.ratioLimit(), StressRatioLimit.LOWER_BOUND),
                present.miner() == null ? null : present.miner().label(),
                present,
                change -> lives(tracker, record, change.liveShare, -change.relief / net / spec.stressFactor()),
                doubts(spec, present, record, net));
    }

    /** Of a fresh detail; unknown where the file has no counts. */
    private static Lives lives(List<SpectrumFile.Row> rows, double dead, SnCurve curve, Change change) {
        if (Double.isNaN(rows.get(0).cyclesPerDay())) {
            return Lives.UNKNOWN;
        }
        Spectrum livePerYear = Spectrum.of(sink -> rows.forEach(
                row -> sink.accept(row.minMpa() - dead, row.maxMpa() - dead, row.cyclesPerDay() * YEAR / DAY)));
        return new Lives(
                new MinerLife(curve, dead - change.relief, change.liveShare, livePerYear).years(0), Double.NaN);
    }

    /** From the present damage and crack on. A life that the monitor does not know stays unknown. */
    private static Lives lives(DetailTracker tracker, DetailTracker.Recorded record, double scale, double shift) {
        Spectrum perDay = Spectrum.of(sink -> record.cycles()
                .forEach((min, max, count) -> sink.accept(
                        scale * min + shift, scale * max + shift, count * DAY / record.monitoredSeconds())));
        Lives now = years(tracker.status());
        Lives then = years(tracker.livesUnder(perDay, Instant.now()));
        return new Lives(
                Double.isNaN(now.miner) ? Double.NaN : then.miner, Double.isNaN(now.crack) ? Double.NaN : then.crack);
    }

    private static Lives years(DetailStatus status) {
        DetailStatus.Miner miner = status.miner();
        DetailStatus.Crack crack = status.crack();
        return new Lives(
                miner == null ? Double.NaN : miner.remainingYears(),
                crack == null ? Double.NaN : crack.remainingYears());
    }

    private static List<String> doubts(
            DetailSpec spec, DetailStatus present, DetailTracker.Recorded record, double net) {
        List<String> doubts = new ArrayList<>(spec.warnings());
        if (record.monitoredSeconds() < LONG_ENOUGH) {
            doubts.add(
                    "the record covers only " + UnitSystem.SI.format(record.monitoredSeconds(), Dimension.TIME)
                            + "; with less than 28 days it may lack the heaviest train, and its lives repeat that time's traffic");
        }
        if (net > MAX_NET_FACTOR) {
            doubts.add("the limit is for net-section stress, with a factor of 1 to " + MAX_NET_FACTOR
                    + " on the gross; an sn.stress-factor of " + UnitSystem.number(net) + " may count the notch twice");
        }
        if (spec.deadLoad() == 0) {
            doubts.add("detail " + spec.id()
                    + " has no dead-load, which a gauge cannot see; any that it carries needs a larger remedy");
        }
        DetailStatus.Crack crack = present.crack();
        if (crack != null && crack.setup().measured()) {
            doubts.add("the limit is for uncracked steel, and a crack has been measured here: go by the crack's life");
        }
        return doubts;
    }
}
