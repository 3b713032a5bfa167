package girderwatch.monitor;

import girderwatch.alarm.Threshold;
import girderwatch.common.InputException;
import girderwatch.common.Stamp;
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
import org.jspecify.annotations.Nullable;

/**
 * The configured details, each joined to its stored history. A detail that is new, renamed, removed or back again is
 * logged, and a change that might be a rename is refused until the configuration says which it is.
 */
final class Site {
    private static final String DETAIL = "detail/";

    private final Map<String, Detail> details = new LinkedHashMap<>();
    private final Map<String, String> renamed = new HashMap<>();
    private final Map<String, Entry> entries = new TreeMap<>();
    private final Map<String, String> formerSources = new HashMap<>();
    private final Set<String> formerIds = new TreeSet<>();

    /** A detail with its state and its alarms. */
    record Detail(DetailSpec spec, DetailTracker tracker, List<Threshold> sampleAlarms, SlowAlarms slowAlarms) {}

    /**
     * A detail that has a history.
     *
     * @param removed when it left the configuration, or null while it is in it
     */
    record Entry(@Nullable String source, @Nullable Stamp removed) {}

    /** What survives a restart: the details that have a history, and the ids that were removed or renamed. */
    record State(Map<String, Entry> details, List<String> formerIds) {
        static final State NEW = new State(Map.of(), List.of());

        State {
            formerIds = Objects.requireNonNullElse(formerIds, List.of());
        }
    }

    Site(SiteSpec spec, Saved saved, Journal journal, Stamp now) {
        State before = saved.part("site", State.class).orElse(State.NEW);
        entries.putAll(before.details());
        formerIds.addAll(before.formerIds());
        formerIds.addAll(entries.keySet());
        spec.details().forEach(detail -> formerIds.remove(detail.id()));
        boolean firstStart = entries.isEmpty();
        spec.details().forEach(detail -> rename(detail, spec, journal, now));
        refuseUnexplainedSwap(spec);
        List<String> usedSources = entries.values().stream()
                .filter(entry -> entry.removed() == null)
                .map(Entry::source)
                .filter(Objects::nonNull)
                .toList();
        for (DetailSpec detail : spec.details()) {
            DetailTracker tracker = new DetailTracker(detail);
            Entry entry = entries.get(detail.id());
            if (entry != null) {
                tracker.restore(saved, storedId(detail.id()))
                        .forEach(note -> journal.log(now, "configuration", detail.id(), note));
                tracker.forecastBriefly(now.time());
            } else if (!firstStart) {
                journal.log(
                        now,
                        "configuration",
                        detail.id(),
                        "New detail: it counts from now, and has no share in earlier traffic.");
            }
            List<Threshold> alarms = spec.alarms().stream()
                    .filter(rule -> rule.detail().equals(detail.id()))
                    .map(journal.alarms()::add)
                    .toList();
            List<Threshold> perSample = alarms.stream()
                    .filter(alarm -> alarm.rule().watch().perSample())
                    .toList();
            details.put(detail.id(), new Detail(detail, tracker, perSample, new SlowAlarms(tracker, alarms)));
            enter(detail, entry, spec, journal, now);
        }
        // A source that was already being counted has a position of its own, and is no other's new name.
        usedSources.forEach(formerSources::remove);
        entries.replaceAll((id, entry) -> {
            if (details.containsKey(id) || entry.removed() != null) {
                return entry;
            }
            journal.log(
                    now,
                    "configuration",
                    id,
                    "Detail removed. Its history is kept, and continues if it is configured again.");
            return new Entry(entry.source(), now);
        });
    }

    Collection<Detail> details() {
        return details.values();
    }

    Optional<Detail> detail(String id) {
        return Optional.ofNullable(details.get(id));
    }

    /** The source that is no longer configured and whose details this one has taken over, as when it is renamed. */
    Optional<String> predecessor(String source) {
        return Optional.ofNullable(formerSources.get(source));
    }

    /** The ids that details once had, and none has now. They never change, so any thread may ask. */
    List<String> formerIds() {
        return List.copyOf(formerIds);
    }

    /** The renames that no commit has carried yet. */
    Map<String, String> takeRenamed() {
        Map<String, String> taken = Map.copyOf(renamed);
        renamed.clear();
        return taken;
    }

    void addParts(Map<String, Object> parts) {
        parts.put("site", new State(new TreeMap<>(entries), formerIds()));
        details.forEach((id, detail) -> parts.put(DETAIL + id, detail.tracker().state()));
    }

    private void rename(DetailSpec detail, SiteSpec spec, Journal journal, Stamp now) {
        String old = detail.renamedFrom();
        if (old == null || !entries.containsKey(old)) {
            return;
        }
        if (entries.containsKey(detail.id())
                || spec.details().stream().anyMatch(other -> other.id().equals(old))) {
            throw new InputException("detail '" + detail.id() + "' is renamed from '" + old + "', but "
                    + (entries.containsKey(detail.id()) ? "each has a history of its own" : "that is still configured")
                    + "; remove 'renamed-from', or choose an id that has not been used");
        }
        entries.put(detail.id(), entries.remove(old));
        renamed.put(old, detail.id());
        journal.log(now, "configuration", detail.id(), "Detail renamed from " + old + "; its history continues.");
    }

    private String storedId(String id) {
        return renamed.entrySet().stream()
                .filter(rename -> rename.getValue().equals(id))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(id);
    }

    private void refuseUnexplainedSwap(SiteSpec spec) {
        List<String> added =
                new ArrayList<>(spec.details().stream().map(DetailSpec::id).toList());
        List<String> gone = new ArrayList<>();
        entries.forEach((id, entry) -> {
            if (!added.remove(id) && entry.removed() == null && !spec.retired().contains(id)) {
                gone.add(id);
            }
        });
        if (!added.isEmpty() && !gone.isEmpty()) {
            throw new InputException("detail '" + gone.get(0)
                    + "' has a stored history but is no longer configured, and '"
                    + added.get(0)
                    + "' is new, so it would start from zero. If it is the same detail, give it 'renamed-from: "
                    + gone.get(0) + "'; if not, add 'retired: [" + String.join(", ", gone) + "]' at the top level");
        }
    }

    /** Notes which source feeds a detail now, and accounts for the time for which it was not configured. */
    private void enter(DetailSpec detail, @Nullable Entry entry, SiteSpec spec, Journal journal, Stamp now) {
        String former = entry == null ? null : entry.source();
        Optional<SiteSpec.Feed> feed =
                spec.sources().stream().filter(source -> source.feeds(detail)).findFirst();
        String source = feed.map(SiteSpec.Feed::id).orElse(former);
        entries.put(detail.id(), new Entry(source, null));
        if (former != null && source != null && !former.equals(source)) {
            journal.log(
                    now,
                    "configuration",
                    detail.id(),
                    "Now fed by source " + source + " instead of " + former + "; its history continues.");
            if (spec.sources().stream().noneMatch(other -> other.id().equals(former))) {
                formerSources.putIfAbsent(source, former);
            }
        }
        Stamp removed = entry == null ? null : entry.removed();
        if (removed != null) {
            journal.log(
                    now,
                    "configuration",
                    detail.id(),
                    "Detail configured again; it was not monitored since " + removed.time() + ".");
            if (feed.map(SiteSpec.Feed::live).orElse(false) && removed.clockSet() && now.clockSet()) {
                double away = (now.time().toEpochMilli() - removed.time().toEpochMilli()) / 1e3;
                detail(detail.id()).orElseThrow().tracker().notCovered(Math.max(0, away));
            }
        }
    }
}
