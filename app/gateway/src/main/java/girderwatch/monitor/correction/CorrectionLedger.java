package girderwatch.monitor.correction;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.SiteStatus;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the site's corrections, and lets one take effect. Counting goes on between {@link #begin} and {@link #finish}, while
 * another thread works the correction out. Only the monitor's thread may call it.
 */
public final class CorrectionLedger {
    public static final String PART = "corrections";
    public static final String LOG_KIND = "correction";

    /** 32 MB: minutes of a live site, and a moment of a fast replay. */
    private static final long MAX_SAMPLES_KEPT = 4 << 20;

    private final SiteSpec spec;
    private final SiteDetails site;
    private final Collection<SourcePipeline> pipelines;
    private final Journal journal;
    private final Supplier<List<CorrectionBase.Source>> storedSources;
    private final TrafficShift shiftAtStart;
    private State state;
    private @Nullable HistoryRewrite uncommitted;
    private boolean underWay;

    /** What survives a restart. */
    public record State(
            @JsonProperty("corrections") List<Correction> corrections,
            @JsonProperty("shift") TrafficShift shift) {
        /** As the store has it. */
        public static State in(SavedSite saved) {
            return saved.part(PART, State.class).orElse(new State(List.of(), TrafficShift.NONE));
        }
    }

    public CorrectionLedger(
            SiteSpec spec, SavedSite saved, SiteDetails site, Collection<SourcePipeline> pipelines, Journal journal) {
        this.spec = spec;
        this.site = site;
        this.pipelines = pipelines;
        this.journal = journal;
        storedSources = () -> sources(saved);
        state = renamed(State.in(saved));
        shiftAtStart = state.shift;
    }

    public State state() {
        return state;
    }

    /** A source's status with its totals corrected. */
    public SiteStatus.Feed corrected(SiteStatus.Feed measured) {
        return state.shift.applyTo(measured, 1);
    }

    /** The same for the status that a source had at this start. */
    public SiteStatus.Feed correctedAgain(SiteStatus.Feed stored) {
        return shiftAtStart.equals(state.shift) ? stored : corrected(shiftAtStart.applyTo(stored, -1));
    }

    /** What the next commit must carry, once. */
    public @Nullable HistoryRewrite takeRewrite() {
        HistoryRewrite taken = uncommitted;
        uncommitted = null;
        return taken;
    }

    /**
     * Starts a new day of spectra, so that all before it can be read while counting goes on.
     *
     * @throws IllegalArgumentException if another correction has not finished
     */
    public CorrectionBase begin(Stamp now) {
        requireIdle();
        underWay = true;
        pipelines.forEach(SourcePipeline::flushRecording);
        List<CorrectionBase.Detail> details = new ArrayList<>();
        for (SiteDetails.MonitoredDetail detail : site.details()) {
            DetailTracker tracker = detail.tracker();
            DetailTracker measured = tracker.beginRewrite();
            details.add(new CorrectionBase.Detail(
                    detail.spec(),
                    measured.state(),
                    measured.sumsWithResidue(),
                    measured.totals().damage(),
                    tracker.isCorrected(),
                    tracker.status()));
        }
        List<CorrectionBase.Source> sources = pipelines.isEmpty()
                ? storedSources.get()
                : pipelines.stream()
                        .map(pipeline -> source(pipeline.feed().id(), pipeline.state()))
                        .toList();
        return new CorrectionBase(
                state.corrections, details, sources, spec.passages().weighingChannels(), now.time());
    }

    public boolean isUnderWay() {
        return underWay;
    }

    /** Whether so many samples have been counted since {@link #begin} that counting should wait for the correction. */
    public boolean isFarBehind() {
        return underWay
                && site.details().stream()
                                .mapToLong(detail -> detail.tracker().samplesSinceRewriteBegan())
                                .sum()
                        > MAX_SAMPLES_KEPT;
    }

    /** For each corrected detail, a note that says so. */
    public Map<String, String> notes() {
        Map<String, String> notes = new HashMap<>();
        site.details().stream()
                .filter(detail -> detail.tracker().isCorrected())
                .forEach(detail -> notes.put(
                        detail.spec().id(),
                        "These figures have been corrected; 'girderwatch corrections' lists how and why."));
        return notes;
    }

    /** Refuses what must not change a detail while a correction is being worked out. */
    public void requireIdle() {
        if (underWay) {
            throw new IllegalArgumentException("a correction is being worked out; try again when it has finished");
        }
    }

    /** Lets the correction take effect, or with null drops it. */
    public void finish(@Nullable CorrectionOutcome outcome, Stamp now) {
        underWay = false;
        if (outcome != null) {
            pipelines.forEach(SourcePipeline::flushRecording);
            outcome.trackers().forEach((id, corrected) -> takeOver(site.detail(id), corrected.orElse(null), now));
            state = new State(outcome.corrections(), outcome.shift());
            uncommitted = outcome.rewrite();
            journal.log(now, LOG_KIND, outcome.line().subject(), outcome.line().message());
        }
        site.details().forEach(detail -> detail.tracker().endRewrite());
    }

    private void takeOver(SiteDetails.MonitoredDetail detail, @Nullable DetailTracker corrected, Stamp now) {
        Supplier<String> change = () -> {
            detail.tracker().takeOver(corrected, now.time());
            return "";
        };
        var unused = pipelines.stream()
                .filter(pipeline -> pipeline.feed().feeds(detail.spec()))
                .findFirst()
                .map(pipeline -> pipeline.passages().change(detail.tracker(), change))
                .orElseGet(change);
        detail.fatigueAlarms().forecastChanged(now);
        detail.fatigueAlarms().judgeAt(now);
    }

    private State renamed(State stored) {
        Map<String, String> ids = site.renamed();
        Map<String, TrafficShift.OfDetail> shifts = new TreeMap<>();
        stored.shift.details().forEach((id, shift) -> shifts.put(ids.getOrDefault(id, id), shift));
        return new State(
                stored.corrections.stream()
                        .map(each -> {
                            String detail = each.scope().detail();
                            return detail == null
                                    ? each
                                    : each.with(
                                            Correction.Scope.ofInspection(
                                                    ids.getOrDefault(detail, detail),
                                                    each.scope().entry()),
                                            each.basis(),
                                            each.undo());
                        })
                        .toList(),
                new TrafficShift(stored.shift.sources(), shifts));
    }

    private static List<CorrectionBase.Source> sources(SavedSite saved) {
        return saved.keys().stream()
                .filter(key -> key.startsWith(SourcePipeline.PART))
                .map(key -> source(
                        key.substring(SourcePipeline.PART.length()),
                        saved.part(key, SourcePipeline.State.class).orElseThrow()))
                .toList();
    }

    private static CorrectionBase.Source source(String id, SourcePipeline.State state) {
        return new CorrectionBase.Source(
                id,
                state.signal().channels().stream().map(channel -> channel.id()).toList(),
                state.counted(),
                state.reached().time());
    }
}
