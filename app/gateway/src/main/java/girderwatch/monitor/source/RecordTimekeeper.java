package girderwatch.monitor.source;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.bridge.RecordPeriod;
import girderwatch.bridge.SampleBlock;
import girderwatch.common.Stamp;
import girderwatch.monitor.coverage.ArrivalWatch;
import girderwatch.monitor.coverage.PeriodBook;
import girderwatch.monitor.coverage.RecordRateCheck;
import girderwatch.monitor.coverage.SegmentLog;
import girderwatch.monitor.spec.GapPolicy;
import girderwatch.monitor.spec.SiteSpec;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a record's time for its {@link SourcePipeline}. It books each block's period, and at a break it ends one segment
 * and begins the next: the train is logged, the gap is judged, and the gauges are zeroed on the lead-in.
 */
public final class RecordTimekeeper {
    /** A segment ends at rest if the span has been unloaded for this long. Some loggers keep little after a train. */
    private static final double TAIL_SECONDS = 0.25;

    /** No passage goes on across a longer gap. */
    private static final double PASSAGE_GAP_SECONDS = 300;

    /** What survives a restart. */
    public record State(
            @JsonProperty("periods") PeriodBook.State periods,
            @JsonProperty("rate") RecordRateCheck.State rate,
            @JsonProperty("arrivals") ArrivalWatch.State arrivals) {}

    private final SiteSpec.Feed feed;
    private final SourcePipeline pipeline;
    private final SourceCoverage coverage;
    private final PeriodBook book;
    private final SegmentLog segments;
    private final RecordRateCheck rate;
    private final ArrivalWatch arrivals = new ArrivalWatch();
    private double rateCorrection;

    RecordTimekeeper(SiteSpec.Feed feed, SourcePipeline pipeline, SourceCoverage coverage) {
        this.feed = feed;
        this.pipeline = pipeline;
        this.coverage = coverage;
        book = new PeriodBook(feed.gaps(), feed.rateHz());
        segments = book.segments();
        rate = new RecordRateCheck(feed.rateHz());
    }

    /** Books a block that is about to be counted, and corrects its date if that was the second of two local times alike. */
    void place(SampleBlock block, RecordPeriod period, Stamp now) {
        boolean first = book.isEmpty() && coverage.elapsedSeconds() == 0;
        if (book.isEmpty() && !first) {
            book.continueUnrecorded(period, block.missedBefore());
        }
        long before = book.cursor();
        PeriodBook.Step step = book.place(period, now);
        if (step.shift() != 0) {
            block.setStartMillis(block.startMillis() + step.shift() / 1_000_000);
        }
        if (step.breaks() && !first) {
            endSegment(step.apartSeconds());
        }
        if (step.apartSeconds() > 0) {
            pipeline.skip(Math.max(1, Math.round(step.apartSeconds() * feed.rateHz())));
        }
        if (step.breaks()) {
            beginSegment(block.leadIn(), first, step.adjoins());
            book.judge();
        } else if (!step.follows() && feed.gaps() == GapPolicy.QUIET) {
            book.judge();
        }
        double missed = rebook();
        // Until a third segment shows it, the gaps of a triggered record are missed, but only for the time being.
        if (!step.follows()
                && (feed.gaps() != GapPolicy.FROM_RECORD || segments.triggered() || !segments.lastLookedTriggered())) {
            coverage.gapEnded(missed, false, pipeline.reached());
        }
        long from = step.follows() ? before : period.first() + step.shift();
        rateCorrection = rate.correction(
                block.length() - (step.follows() ? 0 : 1), (book.cursor() - from) / 1e9, period.maxStep() / 1e9);
    }

    /** The block has been counted, so its time can be corrected. */
    void counted(int samples) {
        arrivals.arrived(samples / feed.rateHz());
        if (rateCorrection != 0) {
            coverage.correctMonitored(rateCorrection);
            pipeline.rebookDetails(0, rateCorrection);
            rateCorrection = 0;
        }
    }

    void passage(long startIndex) {
        segments.passage(startIndex / feed.rateHz());
    }

    /** The record has paused or ended, so what is left of the gaps that late files fell into can be judged. */
    void paused() {
        book.judge();
        rebook();
    }

    /** Lets running time pass. A triggered logger that has stopped will not give the quiet that ends its train's passage. */
    void elapse(double seconds, double quietSeconds) {
        arrivals.elapse(seconds);
        if (feed.follows() && segments.triggered() && arrivals.silentSeconds() > quietSeconds && endsAtRest()) {
            pipeline.finishPassage();
        }
    }

    /** Whether a followed folder has been silent for unusually long. */
    boolean unusualSilence() {
        double silent = arrivals.silentSeconds();
        return feed.follows() && silent > arrivals.limit(0) && silent > arrivals.limit(book.longestQuietSeconds());
    }

    @Nullable
    String rateProblem() {
        return rate.problem();
    }

    boolean triggered() {
        return segments.triggered();
    }

    boolean gapsAreQuiet() {
        return book.gapsAreQuiet();
    }

    Optional<Instant> countedUntil() {
        return book.isEmpty() ? Optional.empty() : book.countedUntil();
    }

    @Nullable
    State state() {
        return book.isEmpty() && !feed.follows() ? null : new State(book.state(), rate.state(), arrivals.state());
    }

    /** Goes on from a saved state, whose gaps are judged anew in case {@code gaps} has been changed. */
    void restore(State state) {
        book.restore(state.periods);
        rate.restore(state.rate);
        arrivals.restore(state.arrivals);
        if (feed.gaps() != GapPolicy.FROM_RECORD) {
            paused();
        }
    }

    private boolean endsAtRest() {
        return pipeline.passages().secondsUnloaded() >= TAIL_SECONDS;
    }

    private void endSegment(double gapSeconds) {
        pipeline.release();
        boolean atRest = endsAtRest();
        if (gapSeconds > PASSAGE_GAP_SECONDS || (atRest && segments.promising())) {
            pipeline.finishPassage();
        }
        boolean before = segments.triggered();
        segments.end(pipeline.sourceSeconds(), atRest);
        if (before != segments.triggered()) {
            coverage.triggerChanged(segments.triggered(), pipeline.reached());
        }
    }

    private void beginSegment(double @Nullable [][] leadIn, boolean first, boolean adjoins) {
        boolean calm = leadIn != null && pipeline.conditioner().opensAtRest(leadIn);
        boolean triggered = segments.triggered() || segments.lastLookedTriggered() || feed.gaps() == GapPolicy.QUIET;
        if (leadIn != null && triggered && !first && !adjoins) {
            pipeline.conditioner().resumeAtRest(leadIn);
        }
        segments.begin(pipeline.sourceSeconds(), calm && !adjoins);
    }

    /** Passes on what the book has changed, and gives the change in missed time. */
    private double rebook() {
        PeriodBook.Change change = book.takeChange();
        if (change.missed() != 0 || change.quiet() != 0) {
            coverage.rebook(change.missed(), change.quiet());
            pipeline.rebookDetails(change.missed(), change.quiet());
        }
        return change.missed();
    }
}
