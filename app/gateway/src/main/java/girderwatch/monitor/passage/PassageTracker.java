package girderwatch.monitor.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.ParallelWork;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.detail.ChannelSum;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalRecorder;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.Waveform;
import girderwatch.signal.output.StressBlock;
import girderwatch.traffic.passage.LoadShareWatch;
import girderwatch.traffic.passage.PassageDetector;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.Weigher;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.traffic.weighing.WeighingRecorder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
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
    private final LoadShareWatch shares;
    private final PassageEnvelope envelope;
    private final WeighingQueue queue;
    private final PassageTally[] tallies;
    private final @Nullable WeighingLayout layout;
    private final @Nullable WeighingRecorder recorder;
    private final double[][] stress;

    private @Nullable SignalRecorder signal;
    private long alarmsRecorded;
    private LongConsumer onPassed = start -> {};
    private long count;
    private double secondsSinceLast;
    private long samplesSinceLast;
    private @Nullable Opening opening;
    /** Whether the open passage began before a restart, which lost its samples. */
    private boolean restarted;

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
            @JsonProperty("shares") LoadShareWatch.State shares) {}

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
        shares = new LoadShareWatch(channelIds, settings.shareShift(), settings.baseline());
        envelope = new PassageEnvelope(channelIds, rateHz);
        queue = new WeighingQueue(settings, journal, weighing);
        tallies = details.stream()
                .map(detail -> new PassageTally(detail, new ChannelSum(detail.spec(), channelIds)))
                .toArray(PassageTally[]::new);
        WeighingLayout gauges = settings.layout();
        layout = gauges != null && channelIds.containsAll(gauges.channels()) ? gauges : null;
        recorder = layout == null ? null : new WeighingRecorder(layout, channelIds, rateHz);
        stress = new double[channelIds.size()][];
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

    /** Enters an inspection or a repair at one of the details. What that does to its totals is no train's doing. */
    public String inspect(DetailTracker detail, Inspection inspection) {
        PassageTally tally = Arrays.stream(tallies)
                .filter(each -> each.spec().id().equals(detail.spec().id()))
                .findFirst()
                .orElseThrow();
        if (signal != null) {
            signal.flush();
        }
        PassageTally.State before = tally.state();
        String outcome = detail.inspect(inspection);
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
                Arrays.stream(tallies).map(tally -> tally.totals(onSpan)).toList());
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
        if (gauges == null || recorder == null || restarted) {
            queue.addUnweighed(passage, waveform, gauges == null ? null : "the service restarted under the train");
        } else {
            TrainRecording recording = recorder.recording(passed.start(), passed.end());
            queue.weigh(passage, waveform, () -> Weigher.weigh(gauges, recording));
        }
        queue.poll();
        secondsSinceLast = 0;
        samplesSinceLast = detector.now() - passed.end();
        onPassed.accept(passed.start());
        shares.accept(passed.areas());
        judgeBehaviour(end);
        return passage;
    }

    private void judgeBehaviour(Stamp stamp) {
        List<LoadShareWatch.Shift> shifts = shares.shifts();
        String id = BuiltInAlarm.BEHAVIOUR.id(sourceId);
        if (shifts.isEmpty()) {
            journal.condition(
                    id, false, Severity.WARNING, Double.NaN, "The gauges share the load as they used to.", stamp);
            return;
        }
        String which = shifts.stream()
                .map(shift -> String.format(Locale.ROOT, "%s %+.0f%%", shift.channel(), 100 * shift.change()))
                .collect(Collectors.joining(", "));
        String message = "The gauges share the load differently than they used to: " + which + " against the others."
                + " Inspect for a crack or loose rivets near them, and check the gauges.";
        journal.condition(id, true, Severity.WARNING, shifts.get(0).change(), message, stamp);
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
                shares.state());
    }

    /**
     * Continues a saved state, after the details have been restored. A train that was on the span stays one passage, with
     * all its damage, but the samples to weigh it by are gone.
     */
    public void restore(State state) {
        count = state.count();
        secondsSinceLast = state.secondsSinceLast();
        queue.restore(state.queue());
        shares.restore(state.shares());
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
