package girderwatch.monitor.source;

import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.ParallelWork;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.SampleTimestamps;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.passage.PassageTracker;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import java.util.List;

/**
 * Hands one source's conditioned stress to its passages and its details, and keeps them in step with each other and with
 * the channels' faults and changes of zero. Only the monitor's thread may call it.
 */
record StressRouter(
        List<String> channelIds,
        PassageTracker passages,
        List<DetailPipeline> details,
        Journal journal,
        SampleTimestamps stamps) {
    /** Counts a block in steps that end wherever a channel has an event, or a passage starts or ends. */
    void count(StressBlock block) {
        List<StressBlock.Event> events = block.events();
        int from = 0;
        for (int e = 0; e <= events.size(); e++) {
            int limit = e < events.size() ? events.get(e).offset() : block.length();
            while (from < limit) {
                int to = passages.scan(block, from, limit);
                step(block, from, to);
                passages.settle(stamps);
                from = to;
            }
            if (e < events.size()) {
                apply(events.get(e), stamps.apply(block.firstIndex() + from));
            }
        }
    }

    /** So many samples were missed. */
    void gap(long intervals) {
        passages.gap(intervals, stamps);
        details.forEach(detail -> detail.gap(intervals));
    }

    /** The samples stop before this index, so the alarms on damage and cracks cannot wait for their next second. */
    void pause(long index) {
        Stamp stamp = stamps.apply(index);
        details.forEach(detail -> detail.judgeNow(stamp));
    }

    /** Ends the alarm of a channel that starts sound, as one does that has moved to another source: it reports no recovery. */
    void clearForgottenFaults(List<ChannelStatus> channels, Stamp now) {
        for (ChannelStatus channel : channels) {
            if (channel.healthy()) {
                String message = "Channel " + channel.id() + " shows no fault at this start.";
                sensorAlarm(channel.id(), false, message, now);
            }
        }
    }

    private void step(StressBlock block, int from, int to) {
        int mark = journal.mark();
        ParallelWork.forEach(details.size(), to - from, d -> details.get(d).accept(block, from, to));
        journal.orderSince(mark);
    }

    private void apply(StressBlock.Event event, Stamp stamp) {
        String channel = channelIds.get(event.channel());
        switch (event.kind()) {
            case FAULT -> sensorAlarm(channel, true, event.message(), stamp);
            case RECOVERY -> sensorAlarm(channel, false, event.message(), stamp);
            case SHIFT -> {
                details.forEach(detail -> detail.shift(event.channel(), event.shiftMpa()));
                passages.shift(event.channel(), event.shiftMpa());
                journal.log(stamp, "zero", channel, event.message());
            }
            case ABOVE_RANGE -> details.forEach(detail -> detail.overRange(event.channel(), channel, 1, stamp));
            case BELOW_RANGE -> details.forEach(detail -> detail.overRange(event.channel(), channel, -1, stamp));
            case UNDECIDED -> {
                details.forEach(detail -> detail.undecided(event.channel(), channel));
                journal.log(stamp, "signal", channel, event.message());
            }
            case MISSES_LOADS, SEES_LOADS -> {
                boolean misses = event.kind() == StressBlock.Kind.MISSES_LOADS;
                details.forEach(detail -> detail.missesLoads(event.channel(), channel, misses));
                journal.log(stamp, "signal", channel, event.message());
            }
            case NOTE -> journal.log(stamp, "signal", channel, event.message());
        }
    }

    private void sensorAlarm(String channel, boolean faulty, String message, Stamp stamp) {
        journal.condition(BuiltInAlarm.SENSOR.id(channel), faulty, Severity.WARNING, Double.NaN, message, stamp);
    }
}
