package girderwatch.correction;

import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.monitor.count.DetailCounter;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.Passage;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One count of a detail's whole history, from archived samples and stored cycles, through its inspections and repairs. */
final class Recount implements DetailSignal.Listener {
    private final DetailSpec spec;
    private final boolean givesPassages;
    private final Deque<InspectionHistory.Entry> ahead;
    private final List<Inspection> behind = new ArrayList<>();
    private final Histogram today = new Histogram();
    private DetailCounter counter;
    private @Nullable CrackSize measuredCrack;

    // What has come from stored cycles in this life, and so carries their rounding.
    private double storedCount;
    private double storedCubes;
    private double lastStoredDamage;

    // The passage under way.
    private @Nullable FatigueSums atOpening;
    private double latest = Double.NaN;
    private double least;
    private double greatest;

    Recount(DetailSpec spec, InspectionHistory history, boolean givesPassages) {
        this.givesPassages = givesPassages;
        this.spec = spec;
        ahead = history.entries().stream()
                .filter(entry -> entry.applied() && entry.inspection().finding() != Inspection.Outcome.NOTHING)
                .collect(Collectors.toCollection(ArrayDeque::new));
        counter = new DetailCounter(spec, new FatigueSums(spec, spec.part(), 0), today);
    }

    @Override
    public void samples(double[] stress, int from, int to, SignalChunk.@Nullable Place chunk) {
        for (int next = from; next < to; next += DetailCounter.CHUNK) {
            counter.accept(stress, next, Math.min(to, next + DetailCounter.CHUNK));
        }
        double low = least;
        double high = greatest;
        for (int i = from; atOpening != null && i < to; i++) {
            if (stress[i] < low) {
                low = stress[i];
            }
            if (stress[i] > high) {
                high = stress[i];
            }
        }
        least = low;
        greatest = high;
        latest = stress[to - 1];
    }

    @Override
    public void shift(double mpa) {
        counter.shift(mpa);
        least += mpa;
        greatest += mpa;
    }

    @Override
    public void opens() {
        atOpening = givesPassages ? counter.withResidue().copy() : null;
        least = Double.isNaN(latest) ? Double.POSITIVE_INFINITY : latest;
        greatest = Double.isNaN(latest) ? Double.NEGATIVE_INFINITY : latest;
    }

    /** What the passage that has just been played did; empty if it opened before its recording. */
    Optional<Passage.Detail> takePassage() {
        FatigueSums before = atOpening;
        atOpening = null;
        if (before == null || least > greatest) {
            return Optional.ofNullable(before).map(opened -> Passage.Detail.unknown(spec.id()));
        }
        FatigueSums now = counter.withResidue();
        ToDoubleFunction<ToDoubleFunction<FatigueSums>> since =
                total -> Math.max(0, total.applyAsDouble(now) - total.applyAsDouble(before));
        double one = spec.stress(least);
        double other = spec.stress(greatest);
        return Optional.of(new Passage.Detail(
                spec.id(),
                now.curves() > 0 ? since.applyAsDouble(sums -> sums.miner(0).damage()) : Double.NaN,
                Math.rint(Math.abs(other - one) * 1000) / 1000,
                Math.rint((Math.abs(one) > Math.abs(other) ? one : other) * 1000) / 1000,
                since.applyAsDouble(sums -> sums.statistics().cycles()),
                now.hasCrack() ? since.applyAsDouble(sums -> sums.crack().depth()) : Double.NaN,
                now.hasCrack() ? since.applyAsDouble(sums -> sums.crack().length()) : Double.NaN));
    }

    /** What is played next does not continue what was played last. */
    void interrupt() {
        counter.closeResidue();
        latest = Double.NaN;
    }

    /** Adds stored cycles to the sums, and with {@code keep} to the day's cycles too. */
    void addStored(Consumer<CycleSink> cycles, boolean keep) {
        FatigueSums closed = counter.closed();
        double before = closed.curves() > 0 ? closed.miner(0).added() : 0;
        double[] peak = {Double.NEGATIVE_INFINITY};
        cycles.accept((min, max, count) -> {
            closed.accept(min, max, count);
            if (keep) {
                today.accept(min, max, count);
            }
            storedCount += count;
            storedCubes += count * (max - min) * (max - min) * (max - min);
            peak[0] = Math.max(peak[0], Math.max(spec.stress(min), spec.stress(max)));
        });
        if (Double.isFinite(peak[0])) {
            closed.peak(peak[0]);
        }
        // A shift by nothing tells the counter that its sums have changed.
        counter.shift(0);
        lastStoredDamage = closed.curves() > 0 ? closed.miner(0).added() - before : 0;
    }

    /** What the stored cycles that were added last did on the first curve. */
    double lastStoredDamage() {
        return lastStoredDamage;
    }

    /** The cycles that have closed since the last call. */
    Spectrum takeCycles() {
        Spectrum cycles = today.spectrum();
        today.clear();
        return cycles;
    }

    /** Whether a crack is measured or repaired before this day. */
    boolean visitBefore(long day) {
        return !ahead.isEmpty() && ahead.getFirst().day() <= day;
    }

    /** A repair closes the open cycles, which belong to the day before it. */
    void endDayBefore(long day) {
        if (ahead.stream()
                .anyMatch(entry ->
                        entry.day() <= day && entry.inspection().finding().isRepair())) {
            counter.closeResidue();
        }
    }

    void beginDay(long day) {
        while (visitBefore(day)) {
            Inspection visit = ahead.removeFirst().inspection();
            behind.add(visit);
            DetailModel.Crack crack = counter.closed().part().crack();
            if (visit.finding().isRepair()) {
                counter = new DetailCounter(spec, new FatigueSums(spec, spec.partAfter(behind), 0), today);
                storedCount = 0;
                storedCubes = 0;
                measuredCrack = null;
            } else if (crack != null) {
                measuredCrack = visit.size(crack);
                counter.resetCrack(measuredCrack, 0);
            }
        }
    }

    /** The size that the crack has grown from, for a detail that has one. */
    CrackSize crackAtOrigin() {
        return measuredCrack != null
                ? measuredCrack
                : Objects.requireNonNull(counter.closed().part().crack()).start();
    }

    DetailCounter counter() {
        return counter;
    }

    double storedCount() {
        return storedCount;
    }

    double storedCubes() {
        return storedCubes;
    }
}
