package girderwatch.monitor.commit;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Alarms;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Collects what has happened since the last commit. Only the monitor's thread may call it, though the alarms of different
 * details may change side by side within one step.
 */
public final class Journal {
    private static final Comparator<AlarmStatus> BY_TIME = Comparator.comparing(
                    (AlarmStatus alarm) -> Objects.requireNonNull(alarm.time()))
            .thenComparing(AlarmStatus::id);

    private final List<SiteEvent> events = new ArrayList<>();
    private final List<LogEntry> entries = new ArrayList<>();
    private long alarmsRaised;
    private final Alarms alarms = new Alarms(this::published, this::suppressed);

    /** How often an alarm has been raised since the start, shelved or not. */
    public synchronized long alarmsRaised() {
        return alarmsRaised;
    }

    public Alarms alarms() {
        return alarms;
    }

    public void passage(Passage passage, @Nullable Waveform waveform) {
        events.add(new SiteEvent.TrainPassed(passage, waveform));
    }

    public void log(Stamp stamp, String kind, String subject, String message) {
        entries.add(new LogEntry(stamp.time(), stamp.clockSet(), kind, subject, message));
    }

    /** Raises or clears a built-in alarm. Saying again what already holds is no event. */
    public void condition(String id, boolean holds, Severity severity, double value, String message, Stamp stamp) {
        alarms.builtIn(id, holds, severity, value, message, stamp);
    }

    /** Where the events now end, for {@link #orderSince}. */
    public int mark() {
        return events.size();
    }

    /** Puts the alarm changes of one step, which its details made one after another or side by side, in order of time. */
    public void orderSince(int mark) {
        if (events.size() > mark + 1) {
            events.subList(mark, events.size())
                    .sort(Comparator.comparing(event -> ((SiteEvent.AlarmChanged) event).alarm(), BY_TIME));
        }
    }

    public boolean hasEvents() {
        return !events.isEmpty();
    }

    public boolean hasEntries() {
        return !entries.isEmpty();
    }

    public List<SiteEvent> takeEvents() {
        List<SiteEvent> taken = List.copyOf(events);
        events.clear();
        return taken;
    }

    public List<LogEntry> takeEntries() {
        List<LogEntry> taken = List.copyOf(entries);
        entries.clear();
        return taken;
    }

    private synchronized void published(AlarmStatus alarm) {
        alarmsRaised += alarm.change() == AlarmStatus.Change.RAISED ? 1 : 0;
        events.add(new SiteEvent.AlarmChanged(alarm));
    }

    private synchronized void suppressed(AlarmStatus alarm) {
        alarmsRaised += alarm.active() ? 1 : 0;
        String message = (alarm.active() ? "Raised" : "Cleared") + " while shelved: " + alarm.message();
        entries.add(new LogEntry(Objects.requireNonNull(alarm.time()), alarm.clockSet(), "alarm", alarm.id(), message));
    }
}
