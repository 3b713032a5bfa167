package girderwatch.monitor.source;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.RangeWindow;
import girderwatch.alarm.Threshold;
import girderwatch.alarm.Watch;
import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.common.Stamp;
import girderwatch.monitor.derived.CriticalPlanes;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.detail.ChannelSum;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.detail.FatigueAlarms;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.signal.output.StressBlock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Carries a source's channels to one detail: to its tracker, its alarms and its trace. One thread at a time may call it. */
public final class DetailPipeline {
    /** To a range alarm, the span is unloaded while the stress is within a tenth of the limit from the dead load. */
    private static final double UNLOADED_DIVISOR = 10;

    private final DetailSpec spec;
    private final DetailTracker tracker;
    private final ChannelSum channels;
    private final double secondsPerSample;
    private final LongFunction<Stamp> stamps;
    private final SampleAlarm[] sampleAlarms;
    private final FatigueAlarms fatigueAlarms;
    private final @Nullable StressTraceBuffer trace;

    /** Damage and crack alarms are judged on a grid of about a second, so that block size does not move them. */
    private final long samplesPerTick;

    private double[] total = new double[0];

    private record SampleAlarm(
            Threshold threshold, @Nullable RangeWindow window) {}

    DetailPipeline(SiteDetails.MonitoredDetail detail, SiteSpec.Feed feed, boolean traced, LongFunction<Stamp> stamps) {
        this.spec = detail.spec();
        this.tracker = detail.tracker();
        this.fatigueAlarms = detail.fatigueAlarms();
        this.stamps = stamps;
        channels = new ChannelSum(tracker, feed.channelIds());
        secondsPerSample = 1 / feed.rateHz();
        samplesPerTick = Math.max(1, Math.round(feed.rateHz()));
        trace = traced ? new StressTraceBuffer(feed.rateHz()) : null;
        List<SampleAlarm> alarms = new ArrayList<>();
        for (Threshold threshold : detail.sampleAlarms()) {
            AlarmRule rule = threshold.rule();
            alarms.add(new SampleAlarm(
                    threshold,
                    rule.watch() == Watch.RANGE
                            ? new RangeWindow(
                                    rule.timing().window(),
                                    feed.rateHz(),
                                    spec.deadLoad(),
                                    () -> threshold.rule().limit().value() / UNLOADED_DIVISOR)
                            : null));
        }
        sampleAlarms = alarms.toArray(SampleAlarm[]::new);
    }

    public String id() {
        return spec.id();
    }

    public @Nullable StressTraceBuffer trace() {
        return trace;
    }

    void accept(StressBlock block, int from, int to) {
        CriticalPlanes planes = tracker.derived().planes();
        if (planes == null) {
            accept(block, from, to, null);
            return;
        }
        for (int next = from; next < to; ) {
            long tick = ((block.firstIndex() + next) / samplesPerTick + 1) * samplesPerTick - block.firstIndex();
            int end = (int) Math.min(to, tick);
            accept(
                    block,
                    next,
                    end,
                    planes.accept(
                            channels.channel(block, 0),
                            channels.channel(block, 1),
                            channels.channel(block, 2),
                            next,
                            end));
            if (end == tick) {
                planes.turn().ifPresent(tracker::turn);
            }
            next = end;
        }
    }

    /** For a detail without a gauge: judges the alarms on a train that has left, with the place of the greatest stress each way. */
    void judgeTrain(TrainAtPlaces train, Passage passage) {
        Stamp stamp = new Stamp(passage.end(), passage.clockSet());
        double seconds = Duration.between(passage.start(), passage.end()).toMillis() / 1e3;
        for (SampleAlarm alarm : sampleAlarms) {
            Threshold threshold = alarm.threshold();
            RangeWindow window = alarm.window();
            boolean highest = threshold.rule().limit().above() == (spec.stressFactor() > 0);
            double[] points = Collections.max(
                            train.stress(),
                            Comparator.comparingDouble(stress -> window != null
                                    ? stress.highest() - stress.lowest()
                                    : highest ? stress.highest() : -stress.lowest()))
                    .values();
            for (double point : points) {
                double stress = spec.stress(point);
                if (threshold.observe(window == null ? stress : window.range(stress), seconds / points.length)) {
                    threshold.change(stamp);
                }
            }
        }
        fatigueAlarms.judgeAt(stamp);
    }

    /** A rosette's stress alarms watch {@code extreme}, the stress on whichever plane has the most. */
    private void accept(StressBlock block, int from, int to, double @Nullable [] extreme) {
        double[] stress = channels.of(block, from, to);
        track(stress, from, to, block.firstIndex());
        if (sampleAlarms.length == 0 && trace == null) {
            return;
        }
        total = total.length < to ? new double[stress.length] : total;
        for (int i = from; i < to; i++) {
            total[i] = spec.stress(stress[i]);
        }
        for (SampleAlarm alarm : sampleAlarms) {
            if (extreme == null || alarm.window() != null) {
                judge(alarm, total, from, to, block.firstIndex());
            }
        }
        if (trace != null) {
            trace.add(total, from, to);
        }
        if (extreme != null) {
            for (int i = from; i < to; i++) {
                total[i] = spec.stress(extreme[i]);
            }
            for (SampleAlarm alarm : sampleAlarms) {
                if (alarm.window() == null) {
                    judge(alarm, total, from, to, block.firstIndex());
                }
            }
        }
    }

    DetailTracker tracker() {
        return tracker;
    }

    void gap(long intervals) {

        if (trace != null) {
            trace.gap(intervals);
        }
    }

    /** A channel's zero has changed, so that its earlier stresses now read so much higher. */
    void shift(int channel, double shiftMpa) {
        CriticalPlanes planes = tracker.derived().planes();
        if (planes != null && channels.uses(channel)) {
            planes.shift(channels.indexOf(channel), shiftMpa);
        }
        double delta = channels.weight(channel) * shiftMpa;
        if (delta == 0) {
            return;
        }
        tracker.shift(delta);
        for (SampleAlarm alarm : sampleAlarms) {
            if (alarm.window() != null) {
                alarm.window().shift(spec.stress(delta) - spec.stress(0));
            }
        }
    }

    /** A load went beyond a channel's range, on its high side (+1) or its low (−1), and was read only up to there. */
    void overRange(int channel, String channelId, int side, Stamp stamp) {
        double weight = channels.weight(channel);
        if (!channels.uses(channel)) {
            return;
        }
        tracker.flag(FindingCode.OVER_RANGE.finding("Over range: loads ran into the end of the range of channel "
                + channelId + " and are counted only up to there, so the damage is too low and the life too long."));
        boolean tension = side * weight * spec.stressFactor() > 0;
        for (SampleAlarm alarm : sampleAlarms) {
            if (alarm.window() != null
                    || spec.derived()
                    || alarm.threshold().rule().limit().above() == tension) {
                alarm.threshold().overRange(stamp);
            }
        }
    }

    /** A channel has come to fail under trains more than between them, or that no longer matters. */
    void missesLoads(int channel, String channelId, boolean misses) {
        Finding finding = FindingCode.LOADS_MISSED.finding("Channel " + channelId + " has failed under trains more"
                + " than between them, so the damage is too low and the life too long.");
        if (misses && channels.weight(channel) != 0) {
            tracker.flag(finding);
        } else if (!misses && tracker.status().verdict().findings().contains(finding)) {
            tracker.unflag(FindingCode.LOADS_MISSED);
        }
    }

    /** A channel's signal is being counted although it may be a fault. */
    void undecided(int channel, String channelId) {
        if (channels.uses(channel)) {
            tracker.flag(FindingCode.SIGNAL_UNDECIDED.finding("Channel " + channelId + " is sampled too slowly to tell"
                    + " some of its jumps from faults. They are counted as load, so the damage may be too high."));
        }
    }

    /** Judges the damage and crack alarms between two ticks, as when the samples stop. */
    void judgeNow(Stamp stamp) {
        CriticalPlanes planes = tracker.derived().planes();
        if (planes != null) {
            planes.turn().ifPresent(tracker::turn);
        }
        fatigueAlarms.judgeAt(stamp);
    }

    /** The range alarms' windows, by alarm id. */
    Map<String, RangeWindow.State> windows() {
        Map<String, RangeWindow.State> windows = new HashMap<>();
        for (SampleAlarm alarm : sampleAlarms) {
            if (alarm.window() != null) {
                windows.put(alarm.threshold().rule().id(), alarm.window().state());
            }
        }
        return windows;
    }

    void restore(Map<String, RangeWindow.State> windows) {
        for (SampleAlarm alarm : sampleAlarms) {
            RangeWindow.State state = windows.get(alarm.threshold().rule().id());
            if (alarm.window() != null && state != null) {
                alarm.window().restore(state);
            }
        }
    }

    private void track(double[] stress, int from, int to, long firstIndex) {
        int next = from;
        if (!fatigueAlarms.isEmpty()) {
            for (long tick = ((firstIndex + from) / samplesPerTick + 1) * samplesPerTick;
                    tick <= firstIndex + to;
                    tick += samplesPerTick) {
                int end = (int) (tick - firstIndex);
                tracker.accept(stress, next, end, secondsPerSample);
                next = end;
                fatigueAlarms.judge(samplesPerTick * secondsPerSample, stamps, tick);
            }
        }
        if (next < to) {
            tracker.accept(stress, next, to, secondsPerSample);
        }
    }

    private void judge(SampleAlarm alarm, double[] total, int from, int to, long firstIndex) {
        Threshold threshold = alarm.threshold();
        RangeWindow window = alarm.window();
        int first = window == null ? threshold.observeWhileClear(total, from, to) : from;
        for (int i = first; i < to; i++) {
            if (threshold.observe(window == null ? total[i] : window.range(total[i]), secondsPerSample)) {
                threshold.change(stamps.apply(firstIndex + i));
            }
        }
    }
}
