package girderwatch.monitor.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.ParallelWork;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.detail.ChannelSum;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalRecorder;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.Waveform;
import girderwatch.signal.output.StressBlock;
import girderwatch.traffic.passage.LoadShareWatch;
import girderwatch.traffic.passage.PassageDetector;
import girderwatch.traffic.passage.SecondTrackHint;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.TrackFinder;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.traffic.weighing.WeighingRecorder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns one source's stress into passages for the journal. Only the monitor's thread may call it.
 *
 * <p>The caller repeats three steps: {@link #scan}, which stops wherever a passage opens or closes; giving the same
 * samples to the details; and {@link #settle}, which then reads their totals. Weighing runs on the executor.
 */
public final class PassageTracker {
    private final String sourceId;
    private final double rateHz;
    private final Journal journal;
    private final PassageDetector detector;
    private final TrackTraffic tracks;
    private final @Nullable SecondTrackHint hint;
    private final PassageEnvelope envelope;
    private final WeighingQueue queue;
    private final PassageTally[] tallies;
    private final @Nullable WeighingLayout layout;
    private final @Nullable WeighingRecorder recorder;
    private final double[][] stress;

    private @Nullable SignalRecorder signal;
    private long alarmsRecorded;
    private LongConsumer onPassed = start -> {};
    private UngaugedListener onUngauged = (detail, train, passage) -> {};
    private long count;
    private double secondsSinceLast;
    private long samplesSinceLast;
    private @Nullable Opening opening;
    /** Whether the open passage began before a restart, which lost its samples. */
    private boolean restarted;

    /** Hears of a train at a detail without a gauge, once the detail has counted it. */
    public interface UngaugedListener {
        void accept(String detail, TrainAtPlaces train, Passage passage);
    }

    /** Where the open passage began. Its times are counted from here, so that no change of the clock disturbs them. */
    record Opening(
            @JsonProperty("stamp") Stamp stamp,
            @JsonProperty("index") long index) {}

    public record State(
            @JsonProperty("count") long count,
            @JsonProperty("seconds_since_last") double secondsSinceLast,
            @JsonProperty("opening") @Nullable Opening opening,
            @JsonProperty("detector") PassageDetector.State detector,
            @JsonProperty("details") Map<String, PassageTally.State> details,
            @JsonProperty("queue") WeighingQueue.State queue,
            @JsonProperty("shares") LoadShareWatch.State shares,
            @JsonProperty("tracks") @Nullable Map<String, TrackTraffic.TrackState> tracks) {}

    /** Trains are weighed if the settings' gauges are among these channels. */
    public PassageTracker(
            PassageSettings settings,
            String sourceId,
            List<String> channelIds,
            double rateHz,
            List<DetailTracker> details,
            Journal journal,
            Executor weighing) {
        this.sourceId = sourceId;
        this.rateHz = rateHz;
        this.journal = journal;
        detector = new PassageDetector(channelIds, rateHz, settings.quietSeconds(), settings.thresholdMpa());

        envelope = new PassageEnvelope(channelIds, rateHz);

        tallies = details.stream()
                .map(detail -> new PassageTally(detail, new ChannelSum(detail, channelIds)))
                .toArray(PassageTally[]::new);
        WeighingLayout gauges = settings.layout();
        layout = gauges != null && channelIds.containsAll(gauges.channels()) ? gauges : null;
        recorder = layout == null ? null : new WeighingRecorder(layout, channelIds, rateHz);
        stress = new double[channelIds.size()][];
        List<String> trackIds = layout != null && layout.namesTracks()
                ? layout.tracks().stream().map(Track::id).toList()
                : List.of();
        tracks = new TrackTraffic(settings, sourceId, channelIds, trackIds, journal);
        hint = layout == null || layout.namesTracks() ? null : new SecondTrackHint(channelIds, layout.channels());
        queue = new WeighingQueue(settings, journal, weighing, tracks, this::enter);
    }

    /** From now on, the recorder is told of the samples and passages. */
    public void recordWith(SignalRecorder newRecorder) {
        signal = newRecorder;
        alarmsRecorded = journal.alarmsRaised();
        if (opening != null) {
            signal.reopened(opening.index());
        }
    }

    /** The details as they stand, for the recorder. */
    public Map<String, RecordingLabel.DetailAtStart> detailsAtStartOfRecording() {
        return Arrays.stream(tallies)
                .collect(Collectors.toMap(tally -> tally.spec().id(), PassageTally::atStartOfRecording));
    }

    /** Takes the block's samples up to the next opening or closing, and gives where it stopped: perhaps at once. */
    public int scan(StressBlock block, int from, int limit) {
        for (int channel = 0; channel < stress.length; channel++) {
            stress[channel] = block.stress(channel);
        }
        long index = block.firstIndex() + from;
        int to = detector.scan(stress, from, limit, index);
        if (to == from) {
            return to;
        }
        samplesSinceLast += to - from;
        if (signal != null) {
            signal.scan(block, from, to);
        }
        if (recorder != null) {
            recorder.add(stress, from, to, index);
        }
        if (opening != null) {
            ParallelWork.forEach(tallies.length + 1, to - from, part -> {
                if (part == 0) {
                    envelope.add(stress, from, to);
                } else {
                    tallies[part - 1].add(stress, from, to);
                }
            });
        } else {
            for (PassageTally tally : tallies) {
                tally.rest(stress, to - 1);
            }
        }
        return to;
    }

    /** Acts on the place where the scan stopped, which the details have now reached. */
    public void settle(LongFunction<Stamp> stamps) {
        if (signal != null) {
            signal.settle(alarmsRecorded != journal.alarmsRaised());
            alarmsRecorded = journal.alarmsRaised();
        }
        PassageDetector.Edge edge = detector.takeEdge();
        if (edge instanceof PassageDetector.Opened) {
            begin(new Opening(stamps.apply(detector.now()), detector.now()));
            if (signal != null) {
                signal.opened();
            }
            for (PassageTally tally : tallies) {
                tally.open();
            }
        } else if (edge != null) {
            Passage passage =
                    edge instanceof PassageDetector.Passed passed && opening != null ? log(passed, opening) : null;
            if (signal != null) {
                signal.closed(passage);
            }
            opening = null;
            if (recorder != null) {
                recorder.release();
            }
        }
    }

    /** Samples were missed. A train that is on the span stays one passage, unless the gap lasts for minutes. */
    public void gap(long intervals, LongFunction<Stamp> stamps) {
        detector.gap(intervals);
        if (recorder != null) {
            recorder.skip(intervals);
        }
        if (opening != null) {
            envelope.skip(intervals);
        }
        settle(stamps);
        if (signal != null) {
            signal.gap(intervals);
        }
    }

    /** Has the index at which each train came passed on, once it has gone. */
    public void onPassed(LongConsumer listener) {
        onPassed = listener;
    }

    public void onUngauged(UngaugedListener listener) {
        onUngauged = listener;
    }

    /** For how long the span has been unloaded; infinite while no passage is open. */
    public double secondsUnloaded() {
        return detector.samplesUnloaded() / rateHz;
    }

    /** The source has ended, or a segment of its record has. */
    public void finish(LongFunction<Stamp> stamps) {
        detector.finish();
        settle(stamps);
    }

    /** A channel's zero has moved, so that earlier stresses now read this much more. */
    public void shift(int channel, double delta) {
        detector.shift(channel, delta);
        if (signal != null) {
            signal.shift(channel, delta);
        }
        for (PassageTally tally : tallies) {
            tally.shift(channel, delta);
        }
        if (recorder != null) {
            recorder.shift(channel, delta);
        }
    }

    /** Makes a change to one of the details, such as a repair, and gives what that says. What it does to the totals is no train's doing. */
    public String change(DetailTracker detail, Supplier<String> change) {
        PassageTally tally = Arrays.stream(tallies)
                .filter(each -> each.spec().id().equals(detail.spec().id()))
                .findFirst()
                .orElseThrow();
        if (signal != null) {
            signal.flush();
        }
        PassageTally.State before = tally.state();
        String outcome = change.get();
        tally.restore(before);
        return outcome;
    }

    /** Hands the passages whose weighing is over to the journal, in order. */
    public void poll() {
        queue.poll();
    }

    /** As {@link #poll}, after waiting for every weighing. */
    public void awaitWeights() {
        queue.awaitAll();
    }

    public PassageTotals totals() {
        boolean onSpan = detector.occupied();
        return new PassageTotals(
                count,
                queue.weighed(),
                queue.tonnes(),
                onSpan ? 0 : secondsSinceLast + samplesSinceLast / rateHz,
                onSpan,
                Arrays.stream(tallies).map(tally -> tally.totals(onSpan)).toList(),
                tracks.totals());
    }

    private void begin(Opening at) {
        opening = at;
        restarted = false;
        envelope.begin(at.index());
        if (recorder != null) {
            recorder.keep();
        }
    }

    private Passage log(PassageDetector.Passed passed, Opening from) {
        Stamp start = from.stamp().plusSeconds((passed.start() - from.index()) / rateHz);
        Stamp end = from.stamp().plusSeconds((passed.end() - from.index()) / rateHz);
        List<Passage.Detail> details =
                Arrays.stream(tallies).map(PassageTally::close).toList();
        Passage passage = new Passage(
                sourceId, ++count, start.time(), end.time(), start.clockSet(), Double.NaN, null, Double.NaN, details);
        Waveform waveform = envelope.waveform(passed.start(), passed.end());
        WeighingLayout gauges = layout;
        String track = null;
        if (gauges == null || recorder == null || restarted) {
            queue.addUnweighed(passage, waveform, gauges == null ? null : "the service restarted under the train");
        } else {
            TrainRecording recording = recorder.recording(passed.start(), passed.end());
            List<Track> loaded = TrackFinder.loaded(gauges.tracks(), recording);
            track = gauges.namesTracks() && loaded.size() == 1 ? loaded.get(0).id() : null;
            queue.weigh(
                    passage.on(track),
                    waveform,
                    new WeighingJob(
                            gauges,
                            recording,
                            loaded,
                            hint == null ? null : hint.accept(passed.areas()).orElse(null),
                            Arrays.stream(tallies)
                                    .flatMap(tally -> tally.ungauged().stream())
                                    .toList()));
        }
        queue.poll();
        secondsSinceLast = 0;
        samplesSinceLast = detector.now() - passed.end();
        onPassed.accept(passed.start());
        tracks.judgeShares(track, passed.areas(), end);
        return passage;
    }

    /** Gives the details without a gauge a train that has been weighed, and says what it did to every detail. */
    private List<Passage.Detail> enter(Passage passage, Map<String, TrainAtPlaces> stress) {
        Map<String, Passage.Detail> entered = new HashMap<>();
        for (PassageTally tally : tallies) {
            if (tally.spec().places() != null) {
                TrainAtPlaces train = stress.get(tally.spec().id());
                entered.put(tally.spec().id(), tally.enter(train));
                if (train != null) {
                    onUngauged.accept(tally.spec().id(), train, passage);
                }
            }
        }
        return passage.details().stream()
                .map(detail -> entered.getOrDefault(detail.id(), detail))
                .toList();
    }

    public State state() {
        Map<String, PassageTally.State> details = new LinkedHashMap<>();
        for (PassageTally tally : tallies) {
            details.put(tally.spec().id(), tally.state());
        }
        return new State(
                count,
                secondsSinceLast + samplesSinceLast / rateHz,
                opening,
                detector.state(),
                details,
                queue.state(),
                tracks.sharesState(),
                tracks.state());
    }

    /**
     * Continues a saved state, after the details have been restored. A train that was on the span stays one passage, with
     * all its damage, but the samples to weigh it by are gone.
     */
    public void restore(State state) {
        count = state.count();
        secondsSinceLast = state.secondsSinceLast();
        queue.restore(state.queue());
        tracks.restore(state.shares(), state.tracks());
        for (PassageTally tally : tallies) {
            DetailSpec spec = tally.spec();
            boolean renamed = spec.renamedFrom() != null && !state.details().containsKey(spec.id());
            tally.restore(state.details().get(renamed ? spec.renamedFrom() : spec.id()));
        }
        if (detector.restore(state.detector()) && state.opening() != null) {
            begin(state.opening());
            envelope.skip(detector.now() - state.opening().index());
            restarted = detector.occupied();
        }
    }
}
