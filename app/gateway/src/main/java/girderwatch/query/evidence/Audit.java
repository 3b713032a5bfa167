package girderwatch.query.evidence;

import girderwatch.assessment.FindingCode;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.correction.DetailSignal;
import girderwatch.correction.SignalCorrections;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.correction.CorrectionLedger;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.StoreReader;
import girderwatch.store.archive.ArchiveFile;
import girderwatch.store.file.StoreException;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.LogChain;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Checks that a store's log, archive and sums agree with each other. */
public final class Audit {
    /** Sums of the same numbers in another order differ by less than this share. */
    private static final double ROUNDING = 1e-9;

    /** A stored cycle's range is within this share of the true one. */
    private static final double CELL_WIDTH = 0.01;

    private static final int MAX_PROBLEMS = 1000;

    /**
     * What was found.
     *
     * @param trainsChecked those that were counted again from their samples
     * @param trains all that the store holds
     * @param logHash the last of the chain, which a report prints too
     */
    public record Result(
            boolean ok, long trainsChecked, List<String> problems, long trains, long logLines, String logHash) {}

    private final StoreReader store;
    private final SavedSite saved;
    private final SiteStatus status;
    private final List<String> problems = new ArrayList<>();
    private final Map<String, DetailTracker> trackers = new LinkedHashMap<>();
    private final Map<String, Map<Long, Long>> seqByNumber = new HashMap<>();
    private final Map<String, Double> damageInPassages = new HashMap<>();
    private long trains;
    private long trainsChecked;

    private Audit(StoreReader store) {
        this.store = store;
        saved = store.saved();
        status = store.status()
                .orElseThrow(() -> new InputException("nothing has been stored yet, so there is nothing to audit"));
    }

    /** Throws an {@link InputException} if there is no store to audit. One that is too damaged to read is a problem found. */
    public static Result of(Path dataDir, String site, List<DetailSpec> details, @Nullable String earlierHash) {
        try (StoreReader store = StoreReader.open(dataDir, site)) {
            return store.atOneCommit(() -> new Audit(store).run(details, earlierHash));
        } catch (InputException e) {
            if (!(e.getCause() instanceof StoreException fault && fault.isDamage())) {
                throw e;
            }
            return new Result(false, 0, List.of(String.valueOf(e.getMessage())), 0, 0, "");
        }
    }

    private Result run(List<DetailSpec> details, @Nullable String earlierHash) {
        LogChain.Check log = store.checkLog();
        problems.addAll(log.problems());
        if (earlierHash != null && !store.logHolds(earlierHash)) {
            problems.add("The log does not lead to the hash " + earlierHash
                    + ", so it has been rewritten, or is that of another store.");
        }
        checkCorrections();
        store.passages(RowSelection.ALL, train -> {
            trains++;
            seqByNumber
                    .computeIfAbsent(train.value().source(), source -> new HashMap<>())
                    .put(train.value().number(), train.seq());
            train.value()
                    .details()
                    .forEach(detail -> damageInPassages.merge(
                            detail.id(), Double.isNaN(detail.damage()) ? 0 : detail.damage(), Double::sum));
        });
        details.stream().filter(spec -> DetailTracker.isStored(saved, spec)).forEach(this::checkSums);
        store.archive().forEach(this::checkRecording, damaged -> problems.add(damaged + "."));
        return new Result(
                problems.isEmpty(),
                trainsChecked,
                problems.stream().limit(MAX_PROBLEMS).toList(),
                trains,
                log.lines(),
                log.lastHash());
    }

    private void checkCorrections() {
        List<String> lines = new ArrayList<>();
        store.logOfKind(CorrectionLedger.LOG_KIND, line -> lines.add(line.message()));
        List<Correction> corrections = store.corrections();
        for (Correction each : corrections) {
            String entered = "Correction " + each.number() + " by " + each.by() + ", \"" + each.why() + "\": "
                    + (each.kind() == Correction.Kind.VOID ? "" : each.describe(Wording::time));
            if (lines.stream().noneMatch(line -> line.startsWith(entered))
                    || each.undone()
                            != lines.stream()
                                    .anyMatch(line -> line.startsWith("Correction " + each.number() + " undone by "))) {
                problems.add("Correction " + each.number() + " is not as the log has it.");
            }
        }
        if (lines.stream().anyMatch(line -> line.startsWith("Correction " + (corrections.size() + 1) + " "))) {
            problems.add("The log has a correction that the state lacks.");
        }
    }

    private void checkSums(DetailSpec spec) {
        String id = DetailTracker.storedId(saved, spec);
        DetailTracker tracker = new DetailTracker(spec);
        boolean asConfigured = tracker.restore(saved).isEmpty();
        trackers.put(spec.id(), tracker);
        DetailStatus shown = status.details().stream()
                .filter(detail -> detail.id().equals(id))
                .findFirst()
                .orElse(null);
        if (shown == null || !asConfigured) {
            // The service has yet to take up the changed configuration.
            checkDailyTotals(id);
            return;
        }
        DetailStatus kept = tracker.status();
        DetailStatus.Miner miner = kept.miner();
        DetailStatus.Miner shownMiner = shown.miner();
        DetailStatus.Crack crack = kept.crack();
        DetailStatus.Crack shownCrack = shown.crack();
        compare(id, "its cycles are", kept.cycles(), "the status has", shown.cycles());
        if (crack != null && shownCrack != null) {
            compare(id, "its crack's length is", crack.lengthMm(), "the status has", shownCrack.lengthMm());
            compare(id, "its crack's depth is", crack.depthMm(), "the status has", shownCrack.depthMm());
        }
        if (miner != null && shownMiner != null) {
            // The past from tonnage is worked out by the forecast, and is in no stored sum.
            double past = shown.derived().tonnage() == null
                    ? 0
                    : shownMiner.sums().priorDamage() - part(tracker).sn().prior();
            compare(id, "its damage is", past + miner.damage(), "the status has", shownMiner.damage());
            if (!spec.derived() && !kept.verdict().has(FindingCode.HISTORY_LOST)) {
                checkAgainstSpectra(id, tracker, miner.damage());
                checkAgainstTrains(id, tracker, miner.damage());
            }
        }
        checkDailyTotals(id);
    }

    private void checkAgainstSpectra(String id, DetailTracker tracker, double damage) {
        DetailSpec spec = tracker.spec();
        DetailModel part = part(tracker);
        SnCurve curve = part.sn().curves().get(0);
        Spectrum cycles = tracker.recorded(saved).cycles();
        double[] bounds = DoubleStream.of(1 - CELL_WIDTH, 1 + CELL_WIDTH)
                .map(scale -> {
                    Miner miner = new Miner(
                            curve,
                            spec.snOffset(part),
                            scale * spec.snFactor(part),
                            part.sn().prior());
                    cycles.forEachSpread(miner);
                    return miner.damage();
                })
                .sorted()
                .toArray();
        // A repair that was entered late shares a day with the life before, and the spectra do not say how.
        Miner shared = new Miner(curve, spec.snOffset(part), spec.snFactor(part), 0);
        tracker.state()
                .history()
                .repair()
                .filter(repair -> repair.inspection().secondsLate() > 0)
                .ifPresent(repair -> DetailTracker.toLatestGauges(saved, id)
                        .apply(
                                saved.spectrum(DetailTracker.storedId(saved, spec), repair.day(), repair.day() + 1),
                                repair.day())
                        .forEachSpread(shared));
        bounds[0] = Math.max(0, bounds[0] - shared.damage());
        bounds[1] += shared.damage();
        // Under a falling limit the damage depends on the order of the cycles, which the spectra do not keep.
        if (!curve.hasFallingLimit() && (damage < bounds[0] * (1 - ROUNDING) || damage > bounds[1] * (1 + ROUNDING))) {
            problems.add("Detail " + id + ": its damage is " + damage + ", but its stored cycles give " + bounds[0]
                    + " to " + bounds[1] + ".");
        }
    }

    /** All damage is booked to a train or to the time between trains, until a repair or a reassessment moves the sum. */
    private void checkAgainstTrains(String id, DetailTracker tracker, double damage) {
        List<LogEntry> changes = new ArrayList<>();
        store.logOfKind("configuration", changes::add);
        InspectionHistory history = Objects.requireNonNullElse(tracker.state().uncorrected(), tracker.state())
                .history();
        if (!changes.isEmpty()
                || history.repair().isPresent()
                || part(tracker).sn().curves().get(0).countsBySpectrum()) {
            return;
        }
        for (SiteStatus.Feed source : status.sources()) {
            for (PassageTotals.Detail booked : source.traffic().details()) {
                if (booked.id().equals(id)) {
                    double all = part(tracker).sn().prior()
                            + booked.damageInPassages()
                            + booked.damageBetweenPassages()
                            + booked.damageUnderWay();
                    compare(id, "its damage is", damage, "trains and the time between them add up to", all);
                    if (source.traffic().count()
                            == seqByNumber.getOrDefault(source.id(), Map.of()).size()) {
                        compare(
                                id,
                                "its damage under trains is",
                                booked.damageInPassages(),
                                "the trains add up to",
                                damageInPassages.getOrDefault(id, 0.0));
                    }
                }
            }
        }
    }

    private void checkDailyTotals(String id) {
        if (trains
                == store.trafficDays(RowSelection.ALL).stream()
                        .mapToLong(TrafficDay::passages)
                        .sum()) {
            double daily = store.detailDays(id, RowSelection.ALL).stream()
                    .mapToDouble(DetailDay::damage)
                    .sum();
            compare(
                    id,
                    "its daily totals add up to",
                    daily,
                    "the trains add up to",
                    damageInPassages.getOrDefault(id, 0.0));
        }
    }

    private void checkRecording(ArchiveFile file) {
        file.verify();
        RecordingLabel label = file.label();
        RecordingLabel.Train train = label.train();
        Long seq = train == null
                ? null
                : seqByNumber.getOrDefault(label.source(), Map.of()).get(train.number());
        Passage passage = seq == null ? null : store.passageAsMeasured(seq).orElse(null);
        if (train == null || passage == null || !train.undisturbed()) {
            return;
        }
        trainsChecked++;
        for (Passage.Detail stored : passage.details()) {
            DetailTracker tracker = trackers.get(stored.id());
            RecordingLabel.DetailAtStart detail =
                    tracker == null ? label.details().get(stored.id()) : label.of(tracker.spec());
            if (detail != null && !detail.weights().isEmpty()) {
                TrainRecount recount =
                        new TrainRecount(detail, tracker == null ? null : damageOfCycle(tracker, detail));
                new DetailSignal(file, detail.weights(), SignalCorrections.NONE).playSamples(recount);
                recount.compare(stored)
                        .ifPresent(how -> problems.add("Train " + passage.number() + " (seq " + seq + ") at "
                                + stored.id() + ": " + how + "."));
            }
        }
    }

    /** Null if the detail was assessed otherwise then, or a cycle's damage depends on the other cycles. */
    private static @Nullable ToDoubleBiFunction<Double, Double> damageOfCycle(
            DetailTracker tracker, RecordingLabel.DetailAtStart then) {
        DetailModel part = part(tracker);
        SnCurve curve = part.sn().curves().stream().findFirst().orElse(null);
        if (curve == null
                || curve.countsBySpectrum()
                || curve.hasFallingLimit()
                || !then.assessment().equals(tracker.atStartOfRecording().assessment())) {
            return null;
        }
        return (min, max) -> {
            Miner one = new Miner(
                    curve, tracker.spec().snOffset(part), tracker.spec().snFactor(part), 0);
            one.accept(min, max, 1);
            return one.added();
        };
    }

    private static DetailModel part(DetailTracker tracker) {
        return tracker.spec().partAfter(tracker.state().history().inspections());
    }

    private void compare(String id, String what, double value, String whatElse, double other) {
        if (Math.abs(value - other) > ROUNDING * Math.max(Math.abs(value), Math.abs(other)) + 1e-15) {
            problems.add("Detail " + id + ": " + what + " " + value + ", but " + whatElse + " " + other + ".");
        }
    }
}
