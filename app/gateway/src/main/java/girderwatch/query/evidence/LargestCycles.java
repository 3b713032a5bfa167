package girderwatch.query.evidence;

import girderwatch.correction.CyclePool;
import girderwatch.correction.DetailSignal;
import girderwatch.correction.SignalCorrections;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailState;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A detail's largest cycles since its latest repair. The archive is counted again to find where each came from, and the
 * stored spectra add those whose samples it lacks.
 */
public final class LargestCycles implements DetailSignal.Listener {
    public static final int MAX_CYCLES = 10_000;

    /** A stored cycle is taken for a train's largest if their ranges differ by less than this share. */
    private static final double SAME_RANGE = 0.02;

    /**
     * A cycle in the detail's total stress. Its peak is the end that is further from the dead load.
     *
     * @param time of the peak; of the train's start if the cycle is not {@code exact}
     * @param seq with {@code number}, the train under which the peak came; null if none or not known
     * @param file with {@code row}, where a record holds the peak, counting its rows of data from 1
     * @param exact false for the average of a cell of the stored spectra, whose samples are not in the archive
     */
    public record Cycle(
            double minMpa,
            double maxMpa,
            double count,
            @Nullable Instant time,
            @Nullable Long seq,
            @Nullable Long number,
            @Nullable String file,
            @Nullable Long row,
            boolean exact) {
        public double range() {
            return maxMpa - minMpa;
        }
    }

    private record Sample(SignalChunk.Place chunk, int offset, String source, double rateHz) {
        Instant time() {
            return chunk.timeOf(chunk.index() + offset, rateHz);
        }
    }

    private record Found(double min, double max, double count, Sample peak) {}

    private final DetailSpec spec;
    private final int limit;
    private final PriorityQueue<Found> largest =
            new PriorityQueue<>(Comparator.comparingDouble(found -> found.max - found.min));
    private final PlainCounter<Sample> counter = new PlainCounter<>(this::offer);
    private String source = "";
    private double rateHz;
    private long played = -1;

    private LargestCycles(DetailSpec spec, int limit) {
        this.spec = spec;
        this.limit = limit;
    }

    /** Largest first. */
    public static List<Cycle> of(StoreReader store, DetailSpec spec, int limit, Consumer<String> warnings) {
        SavedSite saved = store.saved();
        DetailTracker tracker = new DetailTracker(spec);
        tracker.restore(saved);
        DetailState state = tracker.state();
        long firstDay = InspectionHistory.day(state.history().repair());
        SignalCorrections corrections = SignalCorrections.ofSums(store.corrections());
        LargestCycles cycles = new LargestCycles(spec, limit);
        store.archive()
                .forEach(
                        file -> {
                            RecordingLabel.DetailAtStart detail = file.label().of(spec);
                            if (detail != null && detail.day() >= firstDay) {
                                cycles.play(new DetailSignal(
                                        file,
                                        state.formerGauges()
                                                .weights(detail.weights(), detail.day(), spec.stressFactor()),
                                        corrections));
                            }
                        },
                        warnings);
        cycles.counter.close();
        Instant since = state.history()
                .repair()
                .map(repair -> repair.inspection().time())
                .orElse(Instant.MIN);
        return cycles.withStored(tracker.recorded(saved).cycles(), store, since);
    }

    @Override
    public void samples(double[] stress, int from, int to, SignalChunk.Place chunk) {
        for (int i = from; i < to; i++) {
            counter.add(stress[i], new Sample(chunk, i, source, rateHz));
        }
    }

    @Override
    public void shift(double mpa) {
        counter.shift(mpa);
    }

    private void play(DetailSignal signal) {
        RecordingLabel label = signal.recording().label();
        if (label.span().from() != played || !label.source().equals(source)) {
            counter.close();
        }
        source = label.source();
        rateHz = label.rateHz();
        signal.playQuiet(this);
        signal.playSamples(this);
        played = label.span().to();
    }

    private void offer(PlainCounter.Point<Sample> first, PlainCounter.Point<Sample> second, double count) {
        double range = Math.abs(first.stress() - second.stress());
        Found smallest = largest.size() < limit ? null : largest.peek();
        if (range >= spec.channelGate() && (smallest == null || range > smallest.max - smallest.min)) {
            PlainCounter.Point<Sample> peak = Math.abs(first.stress()) > Math.abs(second.stress()) ? first : second;
            largest.add(new Found(
                    Math.min(first.stress(), second.stress()),
                    Math.max(first.stress(), second.stress()),
                    count,
                    peak.origin()));
            if (smallest != null) {
                largest.remove();
            }
        }
    }

    private record Train(
            long seq, long number, String source, Instant start, Instant end, double range, boolean archived) {}

    private List<Cycle> withStored(Spectrum stored, StoreReader store, Instant since) {
        List<Train> trains = new ArrayList<>();
        Map<String, Set<Long>> archived = new HashMap<>();
        store.passages(RowSelection.ALL, numbered -> {
            Passage train = numbered.value();
            train.details().stream()
                    .filter(detail -> detail.id().equals(spec.id()))
                    .forEach(detail -> trains.add(new Train(
                            numbered.seq(),
                            train.number(),
                            train.source(),
                            train.start(),
                            train.end(),
                            detail.maxRangeMpa(),
                            !spec.derived()
                                    && archived.computeIfAbsent(train.source(), store.archive()::trainNumbers)
                                            .contains(train.number()))));
        });
        // With every train in the archive, what is left over is only the rounding of the stored cells.
        double smallest = largest.size() < limit ? 0 : largest.element().max - largest.element().min;
        CyclePool pool = new CyclePool(List.of(stored));
        List<Cycle> cycles = new ArrayList<>();
        for (Found found : largest) {
            var unused = pool.take(found.min, found.max, found.count);
            cycles.add(exact(found, trains));
        }
        List<Train> missing = new ArrayList<>(trains.stream()
                .filter(train -> !train.archived && !train.start.isBefore(since))
                .toList());
        List<Cycle> rest = new ArrayList<>();
        pool.rest()
                .atLeast(missing.isEmpty() ? smallest * (1 + SAME_RANGE) : smallest)
                .forEach((min, max, count) -> rest.add(cycle(min, max, count, null, null, null)));
        Comparator<Cycle> largestFirst =
                Comparator.comparingDouble(Cycle::range).reversed();
        rest.stream().sorted(largestFirst).limit(limit).forEach(cell -> cycles.add(withTrain(cell, missing)));
        return cycles.stream().sorted(largestFirst).limit(limit).toList();
    }

    private Cycle exact(Found found, List<Train> trains) {
        Instant time = found.peak.time();
        Train train = trains.stream()
                .filter(each -> each.source.equals(found.peak.source)
                        && !time.isBefore(each.start.minusSeconds(1))
                        && !time.isAfter(each.end.plusSeconds(1)))
                .findFirst()
                .orElse(null);
        return cycle(found.min, found.max, found.count, time.truncatedTo(ChronoUnit.MICROS), train, found.peak);
    }

    /** Only a cell of one cycle can be one train's. */
    private static Cycle withTrain(Cycle cell, List<Train> trains) {
        return trains.stream()
                .filter(train -> cell.count <= 1 && Math.abs(train.range / cell.range() - 1) < SAME_RANGE)
                .min(Comparator.comparingDouble(train -> Math.abs(train.range - cell.range())))
                .map(train -> new Cycle(
                        cell.minMpa, cell.maxMpa, cell.count, train.start, train.seq, train.number, null, null, false))
                .orElse(cell);
    }

    private Cycle cycle(
            double min,
            double max,
            double count,
            @Nullable Instant time,
            @Nullable Train train,
            @Nullable Sample peak) {
        String file = peak == null ? null : peak.chunk.file();
        return new Cycle(
                Math.min(spec.stress(min), spec.stress(max)),
                Math.max(spec.stress(min), spec.stress(max)),
                count,
                time,
                train == null ? null : train.seq,
                train == null ? null : train.number,
                file,
                peak == null || file == null ? null : peak.chunk.row() + peak.offset,
                peak != null);
    }
}
