package girderwatch.monitor;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Alarms;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.command.CommandAdmission;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.CommandRunner;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.CorrectionLedger;
import girderwatch.monitor.correction.CorrectionOutcome;
import girderwatch.monitor.correction.SettingsLog;
import girderwatch.monitor.detail.ForecastScheduler;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.forecast.DetailNotes;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.source.StressTraceBuffer;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.signal.Conditioner;
import girderwatch.signal.output.ChannelStatus;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Owns all of a site's fatigue state: takes sample blocks through its {@link SourcePipeline}s, and gives {@link Commit}s.
 *
 * <p>One thread calls it, and only {@link #trace} and {@link #formerDetails} may be called by others. It does no I/O
 * and starts no thread.
 */
public final class Monitor {
    /** With the time that the store takes, this keeps a change from waiting more than 5 s to be durable. */
    private static final double CHANGE_COMMIT_SECONDS = 4;

    /** On a quiet bridge, only the counts of samples and of noise cycles are at stake. */
    private static final double QUIET_COMMIT_SECONDS = 600;

    /** Lets a fast replay put several events into one commit. */
    private static final double EVENT_COMMIT_SECONDS = 0.02;

    /** A peak that is still rising is stored a few times a second, and not with each block. */
    private static final double PEAK_COMMIT_SECONDS = 0.25;

    private static final String ALARMS_PART = "alarms";
    private static final String CLOCK_PART = "clock";
    private static final String COMMANDS_PART = "commands";

    private final SiteSpec spec;
    private final Clocks clocks;
    private final Journal journal = new Journal();
    private final WallClock clock;
    private final SiteDetails site;
    private final Map<String, SourcePipeline> pipelines = new LinkedHashMap<>();
    private final Map<String, StressTraceBuffer> traces = new HashMap<>();
    private final Set<String> warned = new HashSet<>();
    private final CommandAdmission admission;
    private final ForecastScheduler forecasts;
    private final CommandRunner commands;
    private final CorrectionLedger corrections;
    private final SettingsLog settings;
    private SiteStatus.Storage storage = SiteStatus.Storage.NONE;
    private String recovery = "";
    private long committedNanos;
    private long committedRevision;
    private long committedAlarmRevisions;
    private long forecastRevision = -1;
    private boolean changed;
    private boolean commitWanted = true;

    /**
     * Continues from what was saved.
     *
     * @throws girderwatch.common.InputException if the configuration would reinterpret or reset the stored history
     */
    public Monitor(SiteSpec spec, SavedSite saved, Clocks clocks, Executor weighing, Executor forecasting) {
        this.spec = spec;
        this.clocks = clocks;
        clock = new WallClock(
                clocks, journal, saved.part(CLOCK_PART, WallClock.State.class).orElse(WallClock.State.NEW));
        site = new SiteDetails(
                spec,
                saved,
                journal,
                clock.now(),
                source -> saved.part(SourcePipeline.PART + source, SourcePipeline.State.class)
                        .map(SourcePipeline.State::progress));
        saved.part(ALARMS_PART, Alarms.State.class)
                .ifPresent(state -> journal.alarms().restore(state, this::obsolete, clock.now()));
        GaugeAlarmAdvice.give(spec, journal.alarms());
        spec.sources().forEach(feed -> pipelines.put(feed.id(), openPipeline(feed, saved, weighing)));
        admission = new CommandAdmission(
                journal,
                saved.part(COMMANDS_PART, CommandAdmission.State.class).orElse(new CommandAdmission.State(List.of())));
        forecasts = new ForecastScheduler(List.copyOf(site.details()), forecasting, clocks);
        corrections = new CorrectionLedger(spec, saved, site, pipelines.values(), journal);
        settings = new SettingsLog(saved, journal);
        commands = new CommandRunner(
                site,
                spec.passages().calendar(),
                pipelines.values(),
                journal.alarms(),
                clock,
                forecasts,
                corrections,
                saved);
        committedNanos = clocks.nanos();
    }

    public SourcePipeline pipeline(String source) {
        return Optional.ofNullable(pipelines.get(source)).orElseThrow();
    }

    /** The store was found broken, and the state comes from an older snapshot. Saying the same again changes nothing. */
    public void recovered(String message) {
        if (!message.equals(recovery)) {
            recovery = message;
            journal.alarms().notice(BuiltInAlarm.STORE_RECOVERED.id(), Severity.CRITICAL, message, clock.now());
        }
    }

    /** The sums start from zero, although the site has run since this time. For live sources it counts as not monitored. */
    public void historyLost(Instant since) {
        double seconds = (double) Duration.between(since, clock.now().time()).toSeconds();
        pipelines.values().forEach(pipeline -> pipeline.stopped(seconds));
    }

    /** Does what waits on time and not on samples. Call it several times a second. */
    public void housekeep(SiteStatus.Storage present) {
        storage = present;
        double ran = clock.check();
        Stamp now = clock.now();
        double stopped = pipelines.isEmpty() ? 0 : clock.takeStoppedSeconds();
        for (SourcePipeline pipeline : pipelines.values()) {
            pipeline.stopped(stopped);
            pipeline.housekeep(ran, spec.noTrafficSeconds());
            commitWanted |= pipeline.takeCommitWanted();
        }
        journal.alarms().elapse(ran, now);
        judgeStorage(now);
        zeroWarnings(channels()).forEach((id, text) -> {
            if (warned.add(id)) {
                journal.log(now, "zero", id, text);
            }
        });
        long revision = revision();
        if (forecasts.poll(revision, now)) {
            // Only a forecast that follows new damage is worth a write of its own.
            changed |= revision != forecastRevision;
            forecastRevision = revision;
            site.judgeVerdicts(now);
        }
    }

    /** Waits for the weighings and renews the forecasts, for when no samples are waiting. */
    public void settle() {
        for (SourcePipeline pipeline : pipelines.values()) {
            pipeline.passages().awaitWeights();
        }
        forecasts.renewNow(clock.now());
        site.details().forEach(detail -> detail.fatigueAlarms().judgeAt(clock.now()));
        commitWanted = true;
    }

    public CommandReply answer(CommandRequest request) {
        commitWanted = true;
        return admission.answer(request, clock.now(), commands::carryOut);
    }

    /** Admits and logs a request like any other, but has it carried out by this action, which gives a message or throws one. */
    public CommandReply answer(CommandRequest request, Supplier<String> action) {
        commitWanted = true;
        return admission.answer(request, clock.now(), admitted -> action.get());
    }

    /** See {@link Alarms#checkLimits}. */
    public void checkLimits(List<AlarmRule> rules) {
        journal.alarms().checkLimits(rules);
    }

    /** See {@link Alarms#changeLimits}. Damage, cracks and lives are judged against the new limits at once. */
    public void changeLimits(List<AlarmRule> rules) {
        journal.alarms().changeLimits(rules, clock.now());
        site.details().forEach(detail -> detail.fatigueAlarms().judgeAt(clock.now()));
    }

    /** Logs how the settings differ from those that were last noted. */
    public void noteSettings(Map<String, String> values) {
        settings.note(values, clock.now());
    }

    /** See {@link CorrectionLedger#begin}. A commit must follow. */
    public CorrectionBase beginCorrection() {
        return corrections.begin(clock.now());
    }

    /** Lets a correction take effect with the next commit, or with null drops it. */
    public void finishCorrection(@Nullable CorrectionOutcome outcome) {
        corrections.finish(outcome, clock.now());
        if (outcome != null) {
            forecasts.hurry();
        }
    }

    public CorrectionLedger corrections() {
        return corrections;
    }

    public boolean commitDue() {
        for (SourcePipeline pipeline : pipelines.values()) {
            if (pipeline.dayEnded()) {
                return true;
            }
        }
        double waited = (clocks.nanos() - committedNanos) / 1e9;
        if (commitWanted || journal.hasEvents()) {
            return waited >= EVENT_COMMIT_SECONDS;
        }
        return waited >= QUIET_COMMIT_SECONDS
                || (waited >= PEAK_COMMIT_SECONDS && journal.alarms().revisions() != committedAlarmRevisions)
                || (waited >= CHANGE_COMMIT_SECONDS
                        && (changed || journal.hasEntries() || revision() != committedRevision));
    }

    /** Everything since the last commit. The caller must see that it is stored. */
    public Commit commit() {
        site.judgeVerdicts(clock.now());
        committedNanos = clocks.nanos();
        committedRevision = revision();
        committedAlarmRevisions = journal.alarms().revisions();
        commitWanted = false;
        changed = false;
        List<SpectrumSlice> spectra = new ArrayList<>();
        for (SiteDetails.MonitoredDetail detail : site.details()) {
            Stamp reached = pipelines.values().stream()
                    .filter(pipeline -> pipeline.feed().feeds(detail.spec()))
                    .findFirst()
                    .map(SourcePipeline::reached)
                    .orElseGet(clock::now);
            detail.tracker().drainSpectra(reached, spectra::add);
        }
        SiteStatus status = status();
        Map<String, Object> parts = new LinkedHashMap<>();
        site.addParts(parts);
        pipelines.forEach((id, pipeline) -> parts.put(SourcePipeline.PART + id, pipeline.state()));
        parts.put(ALARMS_PART, journal.alarms().state());
        parts.put(CLOCK_PART, clock.state());
        parts.put(COMMANDS_PART, admission.state());
        parts.put(CorrectionLedger.PART, corrections.state());
        settings.addPart(parts);
        return new Commit(
                status,
                parts,
                journal.takeEvents(),
                spectra,
                journal.takeEntries(),
                site.takeRenamed(),
                corrections.takeRewrite());
    }

    public SiteStatus status() {
        List<ChannelStatus> channels = channels();
        Map<String, String> notes = corrections.notes();
        zeroWarnings(channels).forEach((id, warning) -> notes.merge(id, warning, (one, other) -> other + " " + one));
        List<AlarmStatus> alarms = journal.alarms().status();
        return new SiteStatus(
                spec.site(),
                clock.now().time(),
                channels,
                site.status(alarms, notes),
                alarms,
                pipelines.values().stream()
                        .map(SourcePipeline::status)
                        .map(corrections::corrected)
                        .toList(),
                storage,
                clock.status());
    }

    /** What the next start would log about a source's channels, as they are configured now against what was saved. */
    public static List<String> channelChanges(SiteSpec.Feed feed, SavedSite saved) {
        return saved.part(SourcePipeline.PART + feed.id(), SourcePipeline.State.class)
                .map(state ->
                        new Conditioner(feed.channels(), feed.rateHz(), feed.blockCapacity()).restore(state.signal()))
                .orElse(List.of());
    }

    /** Any thread may call this. */
    public Optional<StressTrace> trace(String detail) {
        return Optional.ofNullable(traces.get(detail)).map(StressTraceBuffer::copy);
    }

    /** The ids of details that were removed or renamed. Any thread may call this. */
    public List<String> formerDetails() {
        return site.formerIds();
    }

    public void log(String kind, String subject, String message) {
        journal.log(clock.now(), kind, subject, message);
    }

    public void commitSoon() {
        commitWanted = true;
    }

    /** Raises or clears the alarm of a way out that has stopped delivering. */
    public void outletChecked(String alarm, boolean failing, String message) {
        journal.condition(alarm, failing, Severity.WARNING, Double.NaN, message, clock.now());
    }

    /** From now on, what has no sample of its own is dated by the latest sample, and not by the clock. */
    public void keepSimulatedTime() {
        pipelines.values().stream()
                .filter(source -> !source.feed().live())
                .findFirst()
                .ifPresent(source -> clock.follow(source::reached));
    }

    /** Logs a remote command that was refused before it became a request. */
    public void refused(String what) {
        journal.log(clock.now(), CommandAdmission.REFUSED, "commands", what);
    }

    private SourcePipeline openPipeline(SiteSpec.Feed feed, SavedSite saved, Executor weighing) {
        List<SiteDetails.MonitoredDetail> fed = site.details().stream()
                .filter(detail -> feed.feeds(detail.spec()))
                .toList();
        SourcePipeline pipeline = new SourcePipeline(spec, feed, fed, journal, clock, weighing);
        site.predecessor(feed.id())
                .flatMap(former -> saved.part(SourcePipeline.PART + former, SourcePipeline.State.class))
                .or(() -> saved.part(SourcePipeline.PART + feed.id(), SourcePipeline.State.class))
                .ifPresent(pipeline::restore);
        pipeline.clearForgottenFaults();
        pipeline.details().stream()
                .filter(detail -> detail.trace() != null)
                .forEach(detail -> traces.put(detail.id(), detail.trace()));
        return pipeline;
    }

    private void judgeStorage(Stamp now) {
        String problem = storage.problem();
        journal.condition(
                BuiltInAlarm.STORAGE.id(),
                problem != null,
                storage.ok() ? Severity.WARNING : Severity.CRITICAL,
                Double.NaN,
                problem != null ? problem : "The store is being written again.",
                now);
        String lost = storage.archiveProblem();
        journal.condition(
                BuiltInAlarm.ARCHIVE.id(),
                lost != null,
                Severity.WARNING,
                Double.NaN,
                lost != null ? lost : "Raw samples are being archived again.",
                now);
    }

    private long revision() {
        long sum = 0;
        for (SiteDetails.MonitoredDetail detail : site.details()) {
            sum += detail.tracker().revision();
        }
        return sum;
    }

    /** By detail: that its results depend on mean stress, while one of its channels rests far from zero. */
    private Map<String, String> zeroWarnings(List<ChannelStatus> channels) {
        Map<String, String> warnings = new LinkedHashMap<>();
        for (ChannelStatus channel : channels) {
            if (!channel.zero().restsFarFromZero()) {
                continue;
            }
            for (DetailSpec detail : spec.details()) {
                if (detail.channels().containsKey(channel.id()) && detail.dependsOnMean()) {
                    warnings.putIfAbsent(detail.id(), DetailNotes.ofZero(channel, spec.units()));
                }
            }
        }
        return warnings;
    }

    private List<ChannelStatus> channels() {
        return pipelines.values().stream()
                .flatMap(pipeline -> pipeline.channels().stream())
                .toList();
    }

    /** Whether a built-in alarm is about a detail, channel or source that is no longer configured. */
    private boolean obsolete(String alarm) {
        BuiltInAlarm kind = BuiltInAlarm.of(alarm).orElse(null);
        if (kind == null
                || kind.subject() == BuiltInAlarm.Subject.OTHER
                || (spec.sources().isEmpty() && kind.subject() != BuiltInAlarm.Subject.DETAIL)) {
            return false;
        }
        Stream<String> subjects = switch (kind.subject()) {
            case DETAIL -> spec.details().stream().map(DetailSpec::id);
            case CHANNEL -> spec.sources().stream().flatMap(feed -> feed.channelIds().stream());
            case SOURCE -> spec.sources().stream().map(SiteSpec.Feed::id);
            case OTHER -> Stream.empty();
        };
        return subjects.noneMatch(
                subject -> journal.alarms().builtInId(kind.id(subject)).equals(alarm));
    }
}
