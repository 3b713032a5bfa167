package girderwatch.monitor.commit;

import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that has changed since the commit before, to be stored in one transaction. Immutable.
 *
 * @param parts each part of the state by its key, as a record that {@link SavedSite#part} gives back. A part that is not
 *     named keeps what is stored.
 * @param renamed details' old ids with their new ones, applied first: the part {@code detail/<id>}, the spectra and the
 *     history move to the new id
 * @param rewrite what a correction changes in the history, applied before the spectra are added
 */
public record Commit(
        SiteStatus status,
        Map<String, Object> parts,
        List<SiteEvent> events,
        List<SpectrumSlice> spectra,
        List<LogEntry> log,
        Map<String, String> renamed,
        @Nullable HistoryRewrite rewrite) {

    /** One with no correction. */
    public Commit(
            SiteStatus status,
            Map<String, Object> parts,
            List<SiteEvent> events,
            List<SpectrumSlice> spectra,
            List<LogEntry> log,
            Map<String, String> renamed) {
        this(status, parts, events, spectra, log, renamed, null);
    }

    public Commit with(SiteStatus newStatus) {
        return new Commit(newStatus, parts, events, spectra, log, renamed, rewrite);
    }

    /** This commit with one more part, which is not the monitor's. */
    public Commit withPart(String key, Object part) {
        Map<String, Object> more = new LinkedHashMap<>(parts);
        more.put(key, part);
        return new Commit(status, more, events, spectra, log, renamed, rewrite);
    }

    /** The trains among the events. */
    public List<Passage> passages() {
        return events.stream()
                .filter(SiteEvent.TrainPassed.class::isInstance)
                .map(event -> ((SiteEvent.TrainPassed) event).passage())
                .toList();
    }
}
