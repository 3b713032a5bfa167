package girderwatch.monitor.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.RangeWindow;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.SampleTimestamps;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.evidence.SignalArchive;
import girderwatch.monitor.evidence.SignalRecorder;
import girderwatch.monitor.passage.PassageTracker;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.Conditioner;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One source's way through the pipeline: conditioning, passages, and its details. Only the monitor's thread may call it. */
public final class SourcePipeline {
    private final SiteSpec.Feed feed;
    private final Journal journal;
    private final WallClock clock;
    private final Conditioner conditioner;
    private final List<DetailPipeline> details;
    private final PassageTracker passages;
    private final SourceCoverage record;
    private final SampleTimestamps stamps;
    private final StressRouter router;

    private @Nullable Supplier<byte[]> position;
    private @Nullable SignalRecorder recorder;

    /** The index of the next sample to be read. */
    private long index;

    /** The index of the sample after the last one that the conditioner gave. */
    private long counted;

    /** The intervals taken as missed during the present outage, which the source will report again on its return. */
    private long missedAhead;

    private boolean holdsSamples;
    private boolean commitWanted;

    /** What survives a restart. */
    @SuppressWarnings("ArrayRecordComponent")
    public // The position is opaque, and made for the store alone.
    record State(
            @JsonProperty("type") String type,
            @JsonProperty("position") byte @Nullable [] position,
            @JsonProperty("reached") Stamp reached,
            @JsonProperty("index") long index,
            @JsonProperty("counted") long counted,
            @JsonProperty("record") SourceCoverage.State record,
            @JsonProperty("signal") Conditioner.State signal,
            @JsonProperty("passages") PassageTracker.State passages,
            @JsonProperty("windows") Map<String, RangeWindow.State> windows) {}

    public SourcePipeline(
            SiteSpec site,
            SiteSpec.Feed feed,
            List<SiteDetails.MonitoredDetail> fed,
            Journal journal,
            WallClock clock,
            Executor weighing) {
        this.feed = feed;
        this.journal = journal;
        this.clock = clock;
        stamps = new SampleTimestamps(feed, clock);
        conditioner = new Conditioner(feed.channels(), feed.rateHz(), feed.blockCapacity());
        details = fed.stream()
                .map(detail -> new DetailPipeline(detail, feed, site.traces(), stamps))
                .toList();
        List<DetailTracker> trackers =
                fed.stream().map(SiteDetails.MonitoredDetail::tracker).toList();
        passages = new PassageTracker(
                site.passages(), feed.id(), feed.channelIds(), feed.rateHz(), trackers, journal, weighing);
        router = new StressRouter(feed.channelIds(), passages, details, journal, stamps);
        record = new SourceCoverage(feed, journal, clock);
    }

    /** Sends the signal around each passage, alarm and fault to the archive. Call it before the first block. */
    public void recordInto(SignalArchive archive) {
        recorder = new SignalRecorder(
                feed, archive, counted, stamps, conditioner::status, passages::detailsAtStartOfRecording);
        passages.recordWith(recorder);
    }

    /** Gives the archive all that has been counted so far. */
    public void flushRecording() {
        if (recorder != null) {
            recorder.flush();
        }
    }

    /** Where to open the source: after the last sample counted, or null for its beginning. */
    public byte @Nullable [] position() {
        return position == null ? null : position.get();
    }

    /** Reads ahead in a second opening of a record, so that its zeros are known from its first sample. */
    public void findZeros(Source preview) throws IOException {
        conditioner.findZeros(preview);
    }

    /**
     * Counts a block.
     *
     * @param waited whether the reader had been kept waiting for a free block, so that a gap is an overrun
     */
    public void accept(SampleBlock block, boolean waited) {
        if (block.missedBefore() > 0) {
            miss(block.missedBefore() - missedAhead);
            record.gapEnded(block.missedBefore(), waited && feed.live(), stamps.apply(index));
        }
        if (block.position() != null) {
            position = block.position();
        }
        if (block.length() > 0 || block.missedBefore() > 0) {
            missedAhead = 0;
        }
        if (block.length() > 0) {
            stamps.follow(block, index);
            if (recorder != null) {
                recorder.read(block, index);
            }
            index += block.length();
            record.received(block.length());
            holdsSamples = true;
            count(conditioner.process(block));
        }
    }

    /** The source has paused: count what the look-ahead holds back. */
    public void idle() {
        if (holdsSamples) {
            release();
            commitWanted = true;
        }
    }

    /** The source has given nothing for so many seconds, which a live source has missed. */
    public void lost(double silentSeconds, String cause) {
        idle();
        record.lost(cause);
        if (feed.live()) {
            long missed = (long) (silentSeconds * feed.rateHz()) - missedAhead;
            missedAhead += Math.max(0, missed);
            miss(missed);
        }
    }

    /** The source has no more to give. */
    public void ended() {
        release();
        passages.finish(stamps);
        record.ended();
        commitWanted = true;
    }

    /** Call it once the saved state, if any, has been restored. */
    public void clearForgottenFaults() {
        router.clearForgottenFaults(conditioner.status(), clock.now());
    }

    /** The service was not running for so long before this start. */
    public void stopped(double seconds) {
        if (feed.live() && seconds > 0) {
            miss((long) (seconds * feed.rateHz()));
            record.stopped(seconds);
        }
    }

    public void housekeep(double noTrafficSeconds) {
        passages.poll();
        record.judge(passages.totals().secondsSinceLast(), noTrafficSeconds);
    }

    /** Whether the samples have stopped since the last call, so that nothing else would bring a commit soon. */
    public boolean takeCommitWanted() {
        boolean wanted = commitWanted;
        commitWanted = false;
        return wanted;
    }

    public SiteSpec.Feed feed() {
        return feed;
    }

    public Conditioner conditioner() {
        return conditioner;
    }

    public PassageTracker passages() {
        return passages;
    }

    public List<DetailPipeline> details() {
        return details;
    }

    public List<ChannelStatus> channels() {
        List<ChannelStatus> channels = conditioner.status();
        return record.isLost()
                ? channels.stream().map(ChannelStatus::withoutData).toList()
                : channels;
    }

    public SiteStatus.Feed status() {
        return record.status(passages.totals());
    }

    /** The label of the newest sample. */
    public Stamp reached() {
        return feed.live() ? clock.now() : stamps.apply(index);
    }

    public State state() {
        Map<String, RangeWindow.State> windows = new HashMap<>();
        for (DetailPipeline detail : details) {
            windows.putAll(detail.windows());
        }
        return new State(
                feed.type(),
                position(),
                stamps.apply(index),
                index,
                counted,
                record.state(),
                conditioner.state(),
                passages.state(),
                windows);
    }

    public void restore(State state) {
        byte[] saved = state.position();
        position = saved == null || !state.type().equals(feed.type()) ? null : () -> saved;
        index = state.index();
        counted = state.counted();
        stamps.resume(state.reached(), index);
        record.restore(state.record());
        conditioner.restore(state.signal()).forEach(note -> journal.log(clock.now(), "configuration", feed.id(), note));
        passages.restore(state.passages());
        for (DetailPipeline detail : details) {
            detail.restore(state.windows());
        }
        holdsSamples = true;
        if (feed.live()) {
            release();
            // Even with no time missed, what follows is no continuation: a train may have come to stand there.
            conditioner.skip(0);
        }
    }

    private void miss(long intervals) {
        if (intervals <= 0) {
            return;
        }
        if (holdsSamples) {
            release();
        }
        conditioner.skip(intervals);
        router.gap(intervals);
        index += intervals;
        counted = index;
        record.missed(intervals);
        router.pause(index);
    }

    private void release() {
        holdsSamples = false;
        count(conditioner.flush());
        router.pause(counted);
    }

    private void count(StressBlock block) {
        router.count(block);
        counted = block.length() > 0 ? block.firstIndex() + block.length() : counted;
    }
}
