package girderwatch.store;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The events that the broker has not yet confirmed, in order. Any thread may call it. */
public final class Outbox {
    /**
     * One message.
     *
     * @param id rises from one entry to the next
     * @param topic relative to the site: {@code trains} or {@code alarms/<id>}
     */
    public record Entry(long id, String topic, boolean retained, String json) {}

    private final NavigableMap<Long, Entry> waiting = new TreeMap<>();
    private final Map<String, Entry> alarms = new HashMap<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

    Outbox() {}

    /** The oldest undelivered entries after this id; 0 gives the start of the backlog. */
    public synchronized List<Entry> after(long id, int most) {
        return waiting.tailMap(id, false).values().stream().limit(most).toList();
    }

    /** The broker has every entry up to and including this one. */
    public synchronized void delivered(long id) {
        waiting.headMap(id, true).clear();
    }

    /** The newest change of each alarm, delivered or not, in order. */
    public synchronized List<Entry> latestAlarms() {
        return alarms.values().stream()
                .sorted(Comparator.comparingLong(Entry::id))
                .toList();
    }

    /** The number of events not yet delivered. */
    public synchronized long backlog() {
        return waiting.size();
    }

    /** Calls the listener, which must not block, whenever there are new entries. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    void add(Entry entry) {
        synchronized (this) {
            waiting.put(entry.id(), entry);
            if (entry.retained()) {
                alarms.put(entry.topic(), entry);
            }
        }
        listeners.forEach(Runnable::run);
    }
}
