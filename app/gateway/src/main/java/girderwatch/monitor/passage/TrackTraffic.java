package girderwatch.monitor.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.traffic.passage.LoadShareWatch;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One source's trains by track: their number and tonnage, and how the gauges share their load, which is another for each
 * track. Only the monitor's thread may call it.
 */
final class TrackTraffic {
    private final String sourceId;
    private final Journal journal;

    /** For a source with no named tracks. */
    private final LoadShareWatch shares;

    private final Map<String, Tally> tracks = new LinkedHashMap<>();

    record TrackState(
            @JsonProperty("count") long count,
            @JsonProperty("weighed") long weighed,
            @JsonProperty("tonnes") double tonnes,
            @JsonProperty("shares") LoadShareWatch.State shares) {}

    private static final class Tally {
        final LoadShareWatch shares;
        long count;
        long weighed;
        double tonnes;

        Tally(LoadShareWatch shares) {
            this.shares = shares;
        }
    }

    TrackTraffic(
            PassageSettings settings,
            String sourceId,
            List<String> channelIds,
            List<String> trackIds,
            Journal journal) {
        this.sourceId = sourceId;
        this.journal = journal;
        shares = new LoadShareWatch(channelIds, settings.shareShift(), settings.baseline());
        trackIds.forEach(id ->
                tracks.put(id, new Tally(new LoadShareWatch(channelIds, settings.shareShift(), settings.baseline()))));
    }

    /** Learns from one train how the gauges share the load, and raises the alarm if that has shifted. A meeting teaches nothing. */
    void judgeShares(@Nullable String track, List<LoadShareWatch.Area> areas, Stamp stamp) {
        Tally tally = track == null ? null : tracks.get(track);
        if (tally != null) {
            tally.shares.accept(areas);
        } else if (tracks.isEmpty()) {
            shares.accept(areas);
        }
        Map<String, LoadShareWatch.Shift> shifts = new LinkedHashMap<>();
        shares.shifts().stream().filter(shift -> tracks.isEmpty()).forEach(shift -> shifts.put(words(shift), shift));
        tracks.forEach((id, each) ->
                each.shares.shifts().forEach(shift -> shifts.put(words(shift) + " on track " + id, shift)));
        String id = BuiltInAlarm.BEHAVIOUR.id(sourceId);
        if (shifts.isEmpty()) {
            journal.condition(
                    id, false, Severity.WARNING, Double.NaN, "The gauges share the load as they used to.", stamp);
            return;
        }
        String message =
                "The gauges share the load differently than they used to: " + String.join(", ", shifts.keySet())
                        + " against the others. Inspect for a crack or loose rivets near them, and check the gauges.";
        journal.condition(
                id, true, Severity.WARNING, shifts.values().iterator().next().change(), message, stamp);
    }

    /** Counts a passage once its weight is known, or known to be unknown. */
    void add(Passage passage) {
        Tally tally = tracks.get(passage.track());
        if (tally != null) {
            tally.count++;
            if (Double.isFinite(passage.grossTonnes())) {
                tally.weighed++;
                tally.tonnes += passage.grossTonnes();
            }
        }
    }

    List<PassageTotals.Track> totals() {
        return tracks.entrySet().stream()
                .map(each -> new PassageTotals.Track(
                        each.getKey(), each.getValue().count, each.getValue().weighed, each.getValue().tonnes))
                .toList();
    }

    LoadShareWatch.State sharesState() {
        return shares.state();
    }

    Map<String, TrackState> state() {
        Map<String, TrackState> state = new LinkedHashMap<>();
        tracks.forEach((id, tally) ->
                state.put(id, new TrackState(tally.count, tally.weighed, tally.tonnes, tally.shares.state())));
        return state;
    }

    void restore(LoadShareWatch.State unnamed, @Nullable Map<String, TrackState> named) {
        shares.restore(unnamed);
        tracks.forEach((id, tally) -> {
            TrackState saved = named == null ? null : named.get(id);
            if (saved != null) {
                tally.count = saved.count;
                tally.weighed = saved.weighed;
                tally.tonnes = saved.tonnes;
                tally.shares.restore(saved.shares);
            }
        });
    }

    private static String words(LoadShareWatch.Shift shift) {
        return String.format(Locale.ROOT, "%s %+.0f%%", shift.channel(), 100 * shift.change());
    }
}
