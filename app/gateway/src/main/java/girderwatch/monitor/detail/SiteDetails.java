package girderwatch.monitor.detail;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Threshold;
import girderwatch.assessment.Finding;
import girderwatch.assessment.SiteFindings;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.DetailStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The configured details, each joined to its stored history. A detail that is new, renamed, removed or back again is
 * logged, and a change that might be a rename is refused until the configuration says which it is.
 */
public final class SiteDetails {
    private static final String PART = "site";

    /** Two sources on one growing folder may stop this far apart. */
    private static final Duration IN_STEP = Duration.ofSeconds(5);

    private final SiteSpec spec;
    private final Journal journal;
    private final Function<String, Optional<SourceProgress>> sources;

    /** The time of the start, which is when all changes are found. */
    private final Stamp now;

    private final Map<String, MonitoredDetail> details = new LinkedHashMap<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Map<String, Entry> entries = new TreeMap<>();
    private final Map<String, String> formerSources = new HashMap<>();
    private final Set<String> formerIds = new TreeSet<>();

    /** A detail with its state and its alarms. */
    public record MonitoredDetail(
            DetailSpec spec, DetailTracker tracker, List<Threshold> sampleAlarms, FatigueAlarms fatigueAlarms) {}

    /**
     * A detail that has a history.
     *
     * @param removed when it left the configuration, or null while it is in it
     * @param progress how far its source had come then
     */
    record Entry(
            @JsonProperty("source") @Nullable String source,
            @JsonProperty("removed") @Nullable Stamp removed,
            @JsonProperty("progress") @Nullable SourceProgress progress) {}

    /** What survives a restart: the details that have a history, and the ids that were removed or renamed. */
    record State(
            @JsonProperty("details") Map<String, Entry> details,
            @JsonProperty("former_ids") List<String> formerIds) {
        static final State NEW = new State(Map.of(), List.of());

        State {
            formerIds = Objects.requireNonNullElse(formerIds, List.of());
        }
    }

    /** Throws an {@link InputException} if the configuration would reset or overwrite a history. */
    public SiteDetails(
            SiteSpec spec,
            SavedSite saved,
            Journal journal,
            Stamp now,
            Function<String, Optional<SourceProgress>> sources) {
        this.spec = spec;
        this.sources = sources;
        this.journal = journal;
        this.now = now;
        State before = saved.part(PART, State.class).orElse(State.NEW);
        entries.putAll(before.details());
        formerIds.addAll(before.formerIds());
        formerIds.addAll(entries.keySet());
        spec.details().forEach(detail -> formerIds.remove(detail.id()));
        spec.details().forEach(this::rename);
        refuseUnexplainedSwap();
        List<String> usedSources = entries.values().stream()
                .filter(entry -> entry.removed() == null)
                .map(Entry::source)
                .filter(Objects::nonNull)
                .toList();
        for (DetailSpec detail : spec.details()) {
            DetailTracker tracker = new DetailTracker(detail);
            if (entries.containsKey(detail.id())) {
                restore(tracker, saved);
            } else if (!before.details().isEmpty()) {
                log(detail.id(), "New detail: it counts from now, and has no share in earlier traffic.");
            }
            details.put(detail.id(), withAlarms(tracker));
            enter(tracker);
        }
        // A source that was already being counted has a position of its own, and is no other's new name.
        usedSources.forEach(formerSources::remove);
        entries.replaceAll(this::markIfRemoved);
    }

    public Collection<MonitoredDetail> details() {
        return details.values();
    }

    /** Throws an {@link IllegalArgumentException} if there is none. */
    public MonitoredDetail detail(String id) {
        MonitoredDetail detail = details.get(id);
        if (detail == null) {
            throw new IllegalArgumentException(NameHints.noSuch("detail", id, details.keySet()));
        }
        return detail;
    }

    /** Each detail's status, whose verdict includes what these alarms show. A note, by detail, stands ahead of its own. */
    public List<DetailStatus> status(List<AlarmStatus> alarms, Map<String, String> notes) {
        // The alarms that pass a verdict on are no evidence for it.
        List<AlarmStatus> evidence = alarms.stream()
                .filter(alarm -> !journal.alarms().followsVerdict(alarm.id()))
                .toList();
        return details.values().stream()
                .map(detail -> {
                    String id = detail.spec().id();
                    String source = Objects.requireNonNull(entries.get(id)).source();
                    List<Finding> findings =
                            SiteFindings.of(id, detail.spec().channels().keySet(), source, evidence);
                    return detail.tracker()
                            .status()
                            .onSite(findings, Stream.ofNullable(notes.get(id)).toList());
                })
                .toList();
    }

    /** Brings the alarms that follow the verdicts up to date. */
    public void judgeVerdicts(Stamp stamp) {
        details.values()
                .forEach(detail -> VerdictAlarms.judge(detail.tracker(), journal.alarms(), spec.units(), stamp));
    }

    /** The source from whose position this one goes on, since it has taken over its details, as when it is renamed. */
    public Optional<String> predecessor(String source) {
        return Optional.ofNullable(formerSources.get(source));
    }

    /** The ids that details once had, and none has now. They never change, so any thread may ask. */
    public List<String> formerIds() {
        return List.copyOf(formerIds);
    }

    /** The new id of each detail that is renamed at this start, by its old one. */
    public Map<String, String> renamed() {
        return Map.copyOf(renamed);
    }

    /** The renames that no commit has carried yet. */
    public Map<String, String> takeRenamed() {
        Map<String, String> taken = Map.copyOf(renamed);
        renamed.clear();
        return taken;
    }

    public void addParts(Map<String, Object> parts) {
        parts.put(PART, new State(new TreeMap<>(entries), formerIds()));
        details.forEach((id, detail) ->
                parts.put(DetailTracker.partKey(id), detail.tracker().state()));
    }

    private void rename(DetailSpec detail) {
        String old = detail.renamedFrom();
        if (old == null || !entries.containsKey(old)) {
            return;
        }
        boolean hasHistory = entries.containsKey(detail.id());
        if (hasHistory || spec.details().stream().anyMatch(other -> other.id().equals(old))) {
            throw spec.refusal()
                    .apply(
                            detail.id(),
                            "detail '" + detail.id() + "' is renamed from '" + old + "', but "
                                    + (hasHistory ? "each has a history of its own" : "that is still configured")
                                    + "; remove 'renamed-from', or choose an id that has not been used");
        }
        entries.put(detail.id(), entries.remove(old));
        renamed.put(old, detail.id());
        log(detail.id(), "Detail renamed from " + old + "; its history continues.");
    }

    private void refuseUnexplainedSwap() {
        List<String> added =
                new ArrayList<>(spec.details().stream().map(DetailSpec::id).toList());
        List<String> gone = new ArrayList<>();
        entries.forEach((id, entry) -> {
            if (!added.remove(id) && entry.removed() == null && !spec.retired().contains(id)) {
                gone.add(id);
            }
        });
        if (!added.isEmpty() && !gone.isEmpty()) {
            throw spec.refusal()
                    .apply(
                            added.get(0),
                            "detail '" + gone.get(0)
                                    + "' has a stored history but is no longer configured, and '" + added.get(0)
                                    + "' is new, so it would start from zero. If it is the same detail, give it 'renamed-from: "
                                    + gone.get(0) + "'; if not, add 'retired: [" + String.join(", ", gone)
                                    + "]' at the top level");
        }
    }

    private void restore(DetailTracker tracker, SavedSite saved) {
        String id = tracker.spec().id();
        tracker.restore(saved, cause -> spec.refusal().apply(id, cause)).forEach(note -> log(id, note));
        tracker.forecastBriefly(now.time());
    }

    private MonitoredDetail withAlarms(DetailTracker tracker) {
        List<Threshold> alarms = spec.alarms().stream()
                .filter(rule -> rule.detail().equals(tracker.spec().id()))
                .map(journal.alarms()::add)
                .toList();
        List<Threshold> perSample = alarms.stream()
                .filter(alarm -> alarm.rule().watch().perSample())
                .toList();
        return new MonitoredDetail(tracker.spec(), tracker, perSample, new FatigueAlarms(tracker, alarms));
    }

    /**
     * Notes which source feeds a detail now, and accounts for the time for which it was not configured. A command that
     * opens the state with no source leaves both to the next start of the service.
     */
    private void enter(DetailTracker tracker) {
        String id = tracker.spec().id();
        Entry before = entries.computeIfAbsent(id, key -> new Entry(null, null, null));
        SiteSpec.Feed feed = spec.sources().stream()
                .filter(source -> source.feeds(tracker.spec()))
                .findFirst()
                .orElse(null);
        if (feed == null) {
            return;
        }
        entries.put(id, new Entry(feed.id(), null, null));
        String former = before.source();
        if (former != null && !former.equals(feed.id())) {
            log(id, "Now fed by source " + feed.id() + " instead of " + former + "; its history continues.");
            boolean gone = spec.sources().stream().noneMatch(other -> other.id().equals(former));
            boolean newFileSource = isFile(feed)
                    && sources.apply(feed.id()).isEmpty()
                    && spec.sources().stream().anyMatch(other -> other.id().equals(former) && isFile(other));
            if (gone || newFileSource) {
                formerSources.putIfAbsent(feed.id(), former);
            }
        }
        if (former != null && !feed.live()) {
            joinRecord(tracker, before, former, feed.id());
        }
        Stamp removed = before.removed();
        if (removed != null) {
            log(id, "Detail configured again; it was not monitored since " + Wording.time(removed.time()) + ".");
            if (feed.live() && removed.clockSet() && now.clockSet()) {
                tracker.notCovered(
                        (double) Duration.between(removed.time(), now.time()).toMillis() / 1e3);
            }
        }
    }

    private static boolean isFile(SiteSpec.Feed feed) {
        return feed.type().equals("file");
    }

    /** A record goes on whether or not a detail is there to count it. What it has read meanwhile is estimated, and nothing is counted twice. */
    private void joinRecord(DetailTracker tracker, Entry before, String former, String source) {
        boolean moved = !former.equals(source) && sources.apply(source).isPresent();
        SourceProgress reached = sources.apply(moved ? source : former).orElse(null);
        SourceProgress left = before.removed() == null ? sources.apply(former).orElse(null) : before.progress();
        if (reached == null || (!moved && before.removed() == null)) {
            return;
        } else if (!moved) {
            // Format 1 did not note how far the source had come, so the detail is taken to have been there from the
            // start.
            MonitoredTime.Coverage own = tracker.figures().coverage();
            tracker.notCovered(
                    reached.seconds() - (left != null ? left.seconds() : own.monitored() + own.unmonitored()));
        } else if (left != null && left.until() != null && reached.until() != null) {
            String id = tracker.spec().id();
            if (reached.until().isBefore(left.until().minus(IN_STEP))) {
                throw spec.refusal()
                        .apply(
                                id,
                                "detail '" + id + "' has been counted up to " + Wording.time(left.until())
                                        + ", and source '" + source
                                        + "' only up to " + Wording.time(reached.until())
                                        + ", so the time between would be counted twice. Let that source catch up first,"
                                        + " or give the detail a source with a new id, which goes on from where '"
                                        + former + "' stands");
            }
            tracker.notCovered(Duration.between(left.until(), reached.until()).toMillis() / 1e3);
        }
    }

    private Entry markIfRemoved(String id, Entry entry) {
        if (details.containsKey(id) || entry.removed() != null) {
            return entry;
        }
        log(id, "Detail removed. Its history is kept, and continues if it is configured again.");
        return new Entry(
                entry.source(),
                now,
                Optional.ofNullable(entry.source()).flatMap(sources).orElse(null));
    }

    private void log(String detail, String message) {
        journal.log(now, "configuration", detail, message);
    }
}
