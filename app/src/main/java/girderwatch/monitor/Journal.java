package girderwatch.monitor;

import girderwatch.alarm.Alarms;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Collects what has happened since the last commit. Only the monitor's thread may call it. */
final class Journal {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);

    private final List<Event> events = new ArrayList<>();
    private final List<LogEntry> entries = new ArrayList<>();
    private final Alarms alarms = new Alarms(alarm -> events.add(new Event.AlarmChanged(alarm)));

    Alarms alarms() {
        return alarms;
    }

    void passage(Passage passage, @Nullable Waveform waveform) {
        events.add(new Event.TrainPassed(passage, waveform));
    }

    void log(Stamp stamp, String kind, String subject, String message) {
        LOG.info("{}: {}", subject, message);
        entries.add(new LogEntry(stamp.time(), stamp.clockSet(), kind, subject, message));
    }

    /** Raises or clears a built-in alarm. Saying again what already holds is no event. */
    void condition(String id, boolean holds, Severity severity, double value, String message, Stamp stamp) {
        alarms.builtIn(id, holds, severity, value, message, stamp);
    }

    boolean hasEvents() {
        return !events.isEmpty();
    }

    boolean hasEntries() {
        return !entries.isEmpty();
    }

    List<Event> takeEvents() {
        List<Event> taken = List.copyOf(events);
        events.clear();
        return taken;
    }

    List<LogEntry> takeEntries() {
        List<LogEntry> taken = List.copyOf(entries);
        entries.clear();
        return taken;
    }
}
