package girderwatch.monitor.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.Consist;
import girderwatch.traffic.weighing.Overweight;
import girderwatch.traffic.weighing.WeighingResult;
import girderwatch.traffic.weighing.WheelImpact;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passages that wait for their weight, and leave for the journal in order. Only the monitor's thread may call it. */
final class WeighingQueue {
    private static final Logger LOG = LoggerFactory.getLogger(WeighingQueue.class);
    /** Each holds a recording. Past this many, a train goes unweighed so that memory stays bounded. */
    private static final int MAX_WEIGHINGS = 4;

    private final PassageSettings settings;
    private final Journal journal;
    private final Executor executor;
    private final TrackTraffic tracks;

    /** Gives a train to the details without a gauge, and says what it did to every detail. */
    private final BiFunction<Passage, Map<String, TrainAtPlaces>, List<Passage.Detail>> ungauged;

    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private long weighed;
    private double tonnes;

    private record Waiting(
            Passage passage, @Nullable Waveform waveform, CompletableFuture<WeighingJob.Outcome> weight) {}

    record State(
            @JsonProperty("weighed") long weighed,
            @JsonProperty("tonnes") double tonnes,
            @JsonProperty("waiting") List<Passage> waiting) {}

    WeighingQueue(
            PassageSettings settings,
            Journal journal,
            Executor executor,
            TrackTraffic tracks,
            BiFunction<Passage, Map<String, TrainAtPlaces>, List<Passage.Detail>> ungauged) {
        this.tracks = tracks;
        this.ungauged = ungauged;
        this.settings = settings;
        this.journal = journal;
        this.executor = executor;
    }

    void addUnweighed(Passage passage, @Nullable Waveform waveform, @Nullable String why) {
        waiting.add(
                new Waiting(passage, waveform, CompletableFuture.completedFuture(WeighingJob.Outcome.unweighed(why))));
    }

    void weigh(Passage passage, @Nullable Waveform waveform, WeighingJob job) {
        String busy = "the gateway was too busy to weigh it";
        if (waiting.stream().filter(each -> !each.weight().isDone()).count() >= MAX_WEIGHINGS) {
            addUnweighed(passage, waveform, busy);
            return;
        }
        try {
            waiting.add(new Waiting(
                    passage,
                    waveform,
                    CompletableFuture.supplyAsync(job::run, executor).exceptionally(WeighingQueue::failed)));
        } catch (RejectedExecutionException e) {
            addUnweighed(passage, waveform, busy);
        }
    }

    private static WeighingJob.Outcome failed(Throwable fault) {
        LOG.warn("a train could not be weighed: {}", fault.toString());
        LOG.debug("where weighing failed", fault);
        return WeighingJob.Outcome.unweighed("weighing failed; see the service's log");
    }

    void awaitAll() {
        waiting.forEach(each -> each.weight().join());
        poll();
    }

    void poll() {
        while (!waiting.isEmpty() && waiting.getFirst().weight().isDone()) {
            Waiting next = waiting.removeFirst();
            WeighingJob.Outcome outcome = next.weight().join();
            WeighingResult weight = outcome.weight();
            Passage passage = withWeight(next.passage(), weight, ungauged.apply(next.passage(), outcome.stress()));
            tracks.add(passage);
            if (Double.isFinite(passage.grossTonnes())) {
                weighed++;
                tonnes += passage.grossTonnes();
            }
            journal.passage(passage, next.waveform());
            if (weight.consist() != null) {
                PassageSettings.Limits limits = settings.limits();
                Overweight.describe(weight.consist(), limits.car(), limits.axle())
                        .ifPresent(what -> alarm(
                                BuiltInAlarm.OVERWEIGHT,
                                passage,
                                what + " Tell the dispatcher, and have it weighed on a certified scale."));
                WheelImpact.describe(weight.consist(), limits.wheelImpact())
                        .ifPresent(what -> alarm(
                                BuiltInAlarm.WHEEL_IMPACT,
                                passage,
                                what + " Tell the dispatcher, and have its wheels inspected for a flat."));
            }
        }
    }

    private void alarm(BuiltInAlarm kind, Passage passage, String what) {
        journal.alarms()
                .notice(
                        kind.id(passage.source()),
                        Severity.WARNING,
                        "Train " + passage.number() + " at "
                                + settings.calendar().format(passage.start()) + ": " + what,
                        new Stamp(passage.end(), passage.clockSet()));
    }

    private static Passage withWeight(Passage passage, WeighingResult weight, List<Passage.Detail> details) {
        Consist consist = weight.consist();
        boolean loads = Double.isFinite(weight.gross());
        return new Passage(
                passage.source(),
                passage.number(),
                passage.start(),
                passage.end(),
                passage.clockSet(),
                weight.speed() / Train.KMH,
                weight.direction(),
                passage.track(),
                weight.gross() / Train.NEWTONS_PER_TONNE,
                weight.impactFactor(),
                weight.codeImpactFactor(),
                consist == null ? null : axles(consist, loads),
                consist == null || !loads ? null : cars(consist.cars()),
                weight.note(),
                details);
    }

    private static Passage.Axles axles(Consist consist, boolean loads) {
        int count = consist.axles().size();
        return new Passage.Axles(
                count,
                IntStream.range(0, count - 1)
                        .mapToObj(i -> (int) Math.round(consist.spacing(i)))
                        .toList(),
                loads
                        ? consist.axles().stream()
                                .map(axle -> kilonewtons(axle.load()))
                                .toList()
                        : null,
                loads ? consist.peaks().stream().map(WeighingQueue::kilonewtons).toList() : null);
    }

    private static Passage.@Nullable Cars cars(List<Consist.Car> cars) {
        Map<String, Integer> classes = new TreeMap<>();
        cars.forEach(car -> classes.merge(car.weightClass(), 1, Integer::sum));
        return cars.isEmpty()
                ? null
                : new Passage.Cars(
                        cars.size(),
                        cars.stream().map(Consist.Car::axles).toList(),
                        cars.stream().map(car -> kilonewtons(car.weight())).toList(),
                        classes);
    }

    private static int kilonewtons(double newtons) {
        return (int) Math.round(newtons / 1000);
    }

    long weighed() {
        return weighed;
    }

    double tonnes() {
        return tonnes;
    }

    State state() {
        return new State(weighed, tonnes, waiting.stream().map(Waiting::passage).toList());
    }

    void restore(State state) {
        weighed = state.weighed();
        tonnes = state.tonnes();
        state.waiting().forEach(passage -> addUnweighed(passage, null, "the service stopped before it was weighed"));
    }
}
