package girderwatch.monitor.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.RangeWindow;
import girderwatch.assessment.FindingCode;
import girderwatch.bridge.RecordPeriod;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.SampleBlock.Arrival;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.SampleTimestamps;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.detail.SourceProgress;
import girderwatch.monitor.evidence.SignalArchive;
import girderwatch.monitor.evidence.SignalRecorder;
import girderwatch.monitor.passage.PassageTracker;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.Conditioner;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import girderwatch.units.Units;
import java.io.ByteArrayOutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One source's way through the pipeline: conditioning, passages, and its details. Only the monitor's thread may call it. */
public final class SourcePipeline {
    /** The position of a large folder is stored in pages of this size, so that a commit rewrites only its end. */
    private static final int POSITION_PAGE_BYTES = 6144;

    /** Starts the key of a source's state among a commit's parts. */
    public static final String PART = "source/";

    private final SiteSpec.Feed feed;
    private final Journal journal;
    private final WallClock clock;
    private final Conditioner conditioner;
    private final List<DetailPipeline> details;
    private final PassageTracker passages;
    private final SourceCoverage coverage;
    private final SampleTimestamps stamps;
    private final StressRouter router;
    private final RecordTimekeeper timekeeper;
    private final double quietSeconds;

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

    /** The date of a record's latest block, in days since 1970. */
    private long recordDay;

    private boolean dayEnded;
    private boolean readingLate;

    /** Whether the details may carry the finding of a triggered record, as a stored one may. */
    private boolean triggerFlagged = true;

    /**
     * What survives a restart.
     *
     * @param position what follows {@code positionPages} in the source's position
     */
    @SuppressWarnings("ArrayRecordComponent") // The position is opaque, and made for the store alone.
    public record State(
            @JsonProperty("type") String type,
            @JsonProperty("position") byte @Nullable [] position,
            @JsonProperty("reached") Stamp reached,
            @JsonProperty("index") long index,
            @JsonProperty("counted") long counted,
            @JsonProperty("record") SourceCoverage.State coverage,
            @JsonProperty("signal") Conditioner.State signal,
            @JsonProperty("passages") PassageTracker.State passages,
            @JsonProperty("windows") Map<String, RangeWindow.State> windows,
            @JsonProperty("position_pages") @Nullable List<byte[]> positionPages,
            @JsonProperty("time") RecordTimekeeper.@Nullable State time) {
        public SourceProgress progress() {
            return new SourceProgress(
                    coverage.monitoredSeconds() + coverage.missedSeconds(),
                    time == null ? null : time.periods().countedUntil().orElse(null));
        }
    }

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
        coverage = new SourceCoverage(feed, journal, clock);
        timekeeper = new RecordTimekeeper(feed, this, coverage);
        quietSeconds = site.passages().quietSeconds();
        passages.onPassed(this::trainPassed);
        passages.onUngauged((id, train, passage) -> details.stream()
                .filter(detail -> detail.id().equals(id))
                .forEach(detail -> detail.judgeTrain(train, passage)));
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

    /**
     * Counts a block.
     *
     * @param waited whether the reader had been kept waiting for a free block, so that a gap is an overrun
     */
    public void accept(SampleBlock block, boolean waited) {
        RecordPeriod period = block.period();
        if (period != null) {
            timekeeper.place(block, period, clock.now());
        } else {
            bridgeGap(block, waited);
        }
        if (block.position() != null) {
            position = block.position();
            commitWanted |= block.length() == 0;
        }
        if ((block.length() > 0 || block.missedBefore() > 0) && !readingLate) {
            missedAhead = 0;
        }
        if (block.length() > 0) {
            stamps.follow(block, index);
            labelDetails(block.startMillis() != SampleBlock.UNDATED);
            if (recorder != null) {
                recorder.read(block, index);
            }
            index += block.length();
            boolean wasSilent = coverage.received(block.length());
            holdsSamples = true;
            count(conditioner.process(block));
            timekeeper.counted(block.length());
            takeBack(feed.live() ? coverage.backlogSeconds(block.arrival() == Arrival.NUMBERED) : 0);
            if (wasSilent) {
                coverage.judgeSource(0, timekeeper);
            }
        }
    }

    /** The source has paused: count what the look-ahead holds back. */
    public void idle() {
        if (holdsSamples) {
            release();
            timekeeper.paused();
            commitWanted = true;
        }
    }

    /** The source has given nothing for so many seconds, which a live source has missed. */
    public void lost(double silentSeconds, String cause) {
        idle();
        coverage.lost(cause);
        coverage.judgeSource(0, timekeeper);
        if (feed.live()) {
            long missed = (long) (silentSeconds * feed.rateHz()) - missedAhead;
            missedAhead += Math.max(0, missed);
            coverage.unconfirmed(Math.max(0, missed) / feed.rateHz());
            miss(missed);
        }
    }

    /** What the source says that it cannot count, or null once there is nothing. */
    public void report(@Nullable String problem) {
        coverage.report(problem);
    }

    /** The source has no more to give. */
    public void ended() {
        release();
        passages.finish(stamps);
        timekeeper.paused();
        coverage.ended();
        coverage.judgeSource(0, timekeeper);
        flagTrigger();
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
            coverage.stopped(seconds);
            coverage.unconfirmed(seconds);
        }
    }

    public void housekeep(double ranSeconds, double noTrafficSeconds) {
        timekeeper.elapse(ranSeconds, quietSeconds);
        coverage.judgeSource(ranSeconds, timekeeper);
        flagTrigger();
        passages.poll();
        coverage.judge(passages.totals().secondsSinceLast(), noTrafficSeconds);
    }

    /** Whether the samples have stopped since the last call, so that nothing else would bring a commit soon. */
    public boolean takeCommitWanted() {
        boolean wanted = commitWanted;
        commitWanted = false;
        return wanted;
    }

    /** Whether a record has entered another date since the last commit, which so gives its history a point for each day. */
    public boolean dayEnded() {
        return dayEnded;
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
        return coverage.isLost()
                ? channels.stream().map(ChannelStatus::withoutData).toList()
                : channels;
    }

    public SiteStatus.Feed status() {
        return coverage.status(passages.totals(), timekeeper);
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
        dayEnded = false;
        byte[] end = position();
        List<byte[]> pages = new ArrayList<>();
        if (end != null) {
            int from = 0;
            for (; from + 2 * POSITION_PAGE_BYTES < end.length; from += POSITION_PAGE_BYTES) {
                pages.add(Arrays.copyOfRange(end, from, from + POSITION_PAGE_BYTES));
            }
            end = Arrays.copyOfRange(end, from, end.length);
        }
        return new State(
                feed.type(),
                end,
                stamps.apply(index),
                index,
                counted,
                coverage.state(),
                conditioner.state(),
                passages.state(),
                windows,
                pages,
                timekeeper.state());
    }

    public void restore(State state) {
        byte[] end = state.position();
        if (end != null && state.type().equals(feed.type())) {
            ByteArrayOutputStream saved = new ByteArrayOutputStream();
            Objects.requireNonNullElse(state.positionPages(), List.<byte[]>of()).forEach(saved::writeBytes);
            saved.writeBytes(end);
            position = saved::toByteArray;
        }
        index = state.index();
        counted = state.counted();
        stamps.resume(state.reached(), index);
        coverage.restore(state.coverage());
        conditioner.restore(state.signal()).forEach(note -> journal.log(clock.now(), "configuration", feed.id(), note));
        passages.restore(state.passages());
        for (DetailPipeline detail : details) {
            detail.restore(state.windows());
        }
        double trainsPerSecond =
                passages.totals().count() / Math.max(1, state.coverage().monitoredSeconds());
        details.forEach(detail -> detail.tracker().assumeTrains(trainsPerSecond));
        if (state.time() != null && state.type().equals(feed.type())) {
            timekeeper.restore(state.time());
        }
        holdsSamples = true;
        if (feed.live()) {
            release();
            // Even with no time missed, what follows is no continuation: a train may have come to stand there.
            conditioner.skip(0);
        }
    }

    /** Books the time between a block that has no period and the one before, which may prove shorter than was booked. */
    private void bridgeGap(SampleBlock block, boolean waited) {
        long missed = block.missedBefore();
        miss(missed - missedAhead);
        if (missed > 0) {
            coverage.gapEnded(missed / feed.rateHz(), waited && feed.live(), stamps.apply(index));
        }
        if (block.arrival() == Arrival.NUMBERED) {
            takeBack((missedAhead - missed) / feed.rateHz());
            coverage.unconfirmed(-missedAhead / feed.rateHz());
        } else if (block.arrival() == Arrival.LATE) {
            takeBack(block.length() / feed.rateHz());
        } else if (missed > missedAhead) {
            coverage.unconfirmed((missed - missedAhead) / feed.rateHz());
        }
        if (block.length() > 0 && readingLate != (block.arrival() == Arrival.LATE)) {
            readingLate = !readingLate;
            release();
            conditioner.skip(0);
        }
    }

    private void miss(long intervals) {
        if (intervals > 0) {
            details.forEach(detail -> detail.tracker().notCovered(intervals / feed.rateHz()));
            conditioner.rebook(intervals / feed.rateHz(), 0);
            coverage.missed(intervals);
            skip(intervals);
        }
    }

    private void takeBack(double missedSeconds) {
        if (missedSeconds > 0) {
            coverage.rebook(-missedSeconds, 0);
            rebookDetails(-missedSeconds, 0);
        }
    }

    /** Lets sampling intervals pass without readings, whatever they are booked as. */
    void skip(long intervals) {
        if (holdsSamples) {
            release();
        }
        conditioner.skip(intervals);
        router.gap(intervals);
        index += intervals;
        counted = index;
        router.pause(index);
    }

    void rebookDetails(double missedSeconds, double quietSeconds) {
        conditioner.rebook(missedSeconds, quietSeconds);
        details.forEach(detail -> detail.tracker().rebook(missedSeconds, quietSeconds));
    }

    void finishPassage() {
        passages.finish(stamps);
    }

    /** The source's time by its samples and gaps. */
    double sourceSeconds() {
        return index / feed.rateHz();
    }

    private void trainPassed(long startIndex) {
        timekeeper.passage(startIndex);
        details.forEach(detail -> detail.tracker().trainPassed());
    }

    /** Tells the details the time of their next sample, by which their spectra are dated. */
    private void labelDetails(boolean dated) {
        Stamp stamp = stamps.apply(counted);
        Instant until = dated ? timekeeper.countedUntil().orElse(null) : null;
        Instant now = clock.now().time();
        for (DetailPipeline detail : details) {
            DetailTracker tracker = detail.tracker();
            if (until != null && !stamp.time().isAfter(until) && tracker.reachesVisit(until, now)) {
                String note = passages.change(tracker, () -> {
                    tracker.reachVisits(stamp.time(), until, now);
                    return "The record has reached the date of a visit, which takes effect from here.";
                });
                journal.log(stamp, "configuration", detail.id(), note);
            }
            tracker.label(stamp, dated);

            tracker.countedUntil(until);
        }
        long day = dated ? stamp.time().getEpochSecond() / (long) Units.DAY : recordDay;
        dayEnded |= day != recordDay;
        recordDay = day;
    }

    private void flagTrigger() {
        boolean said = timekeeper.triggered() && timekeeper.gapsAreQuiet();
        for (DetailPipeline detail : details) {
            if (said) {
                detail.tracker()
                        .flag(
                                FindingCode.TRIGGERED_RECORD.finding(
                                        "Triggered record: the logger records only while a train passes,"
                                                + " so its gaps are taken as quiet. If trains pass in them, give the source 'gaps: unmonitored'."));
            } else if (triggerFlagged) {
                detail.tracker().unflag(FindingCode.TRIGGERED_RECORD);
            }
        }
        triggerFlagged = said;
    }

    void release() {
        holdsSamples = false;
        count(conditioner.flush());
        router.pause(counted);
    }

    private void count(StressBlock block) {
        router.count(block);
        counted = block.length() > 0 ? block.firstIndex() + block.length() : counted;
    }
}
