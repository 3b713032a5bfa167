package girderwatch.store.outbox;

import girderwatch.common.Json;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events that the broker has not yet confirmed, in order. An event appears here once it is durable, so its number is
 * never given to another; or, while the disk cannot be written, from memory under a new epoch. Any thread may call it.
 */
public final class Outbox {
    static final String TRAINS = "trains";

    private static final Logger LOG = LoggerFactory.getLogger(Outbox.class);

    /** So many of the newest events stay in memory, so that an alarm need not be read back before it is sent. */
    private static final int CACHED_EVENTS = 8;

    /**
     * One message: an event, or a marker that names the numbers of events that were forced out.
     *
     * @param id the event's {@code seq}, or the last number that a marker names
     * @param topic relative to the site: {@code trains} or {@code alarms/<id>}
     */
    public record Entry(long id, String topic, boolean retained, String json) {}

    public record Delivered(String epoch, long firstSeq, long lastSeq) {}

    private record Marker(String epoch, Dropped dropped) {}

    private record Dropped(long firstSeq, long lastSeq) {}

    private final ReadConnection reads;
    private final long maxHeldBytes;
    private final Consumer<StoreException> unreadable;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final NavigableMap<Long, StoredEvent> unwritten = new TreeMap<>();
    private final NavigableMap<Long, StoredEvent> justWritten = new TreeMap<>();
    private final Map<String, StoredEvent> latestAlarms = new HashMap<>();
    private Epochs epochs;
    private long heldBytes;
    private boolean epochIsUnwritten;
    private boolean warned;

    // Each is a seq: delivered <= released <= numbered, and written <= released.
    private long numbered;
    private long released;
    private long written;
    private long delivered;

    public Outbox(ReadConnection reads, StoreHeader head, long mostHeldBytes, Consumer<StoreException> unreadable) {
        this.reads = reads;
        this.maxHeldBytes = mostHeldBytes;
        this.unreadable = unreadable;
        numbered = head.seq();
        released = head.seq();
        written = head.seq();
        delivered = head.delivered();
        Epochs stored = reads.read(Epochs::read);
        epochs = head.renewEpoch() || stored.byFirstSeq().isEmpty() ? stored.renewedFrom(numbered + 1) : stored;
        reads.read(StoredEvent::latestAlarms).forEach(this::noteAlarm);
    }

    /** The oldest undelivered entries after this id; 0 gives the start of the backlog. */
    public List<Entry> after(long id, int limit) {
        long from;
        long onDisk;
        Epochs known;
        List<StoredEvent> events;
        List<StoredEvent> inMemory;
        synchronized (this) {
            from = Math.max(id, delivered);
            if (from >= released || limit <= 0) {
                return List.of();
            }
            onDisk = written;
            known = epochs;
            events = new ArrayList<>(justWritten.tailMap(from, false).values());
            inMemory = unwritten.subMap(from, false, released, true).values().stream()
                    .limit(limit)
                    .toList();
        }
        try {
            if (events.size() < onDisk - from) {
                events = new ArrayList<>(reads.read(sql -> StoredEvent.between(sql, from, onDisk, limit)));
            }
            long complete = events.size() < limit ? onDisk : from;
            inMemory.stream().limit(Math.max(0, limit - events.size())).forEach(events::add);
            List<Entry> entries = entries(events, from, complete, known);
            return entries.subList(0, Math.min(limit, entries.size()));
        } catch (StoreException e) {
            report(e);
            return List.of();
        }
    }

    /** The first entries from one number to another, delivered or not, as far as the disk has them. */
    public List<Entry> again(long first, long last, int limit) {
        long end;
        Epochs known;
        synchronized (this) {
            end = Math.min(last, written);
            known = epochs;
        }
        if (first > end || limit <= 0) {
            return List.of();
        }
        try {
            List<StoredEvent> events = reads.read(sql -> StoredEvent.between(sql, first - 1, end, limit));
            return entries(events, first - 1, events.size() < limit ? end : 0, known);
        } catch (StoreException e) {
            report(e);
            return List.of();
        }
    }

    /** The newest number that the broker has confirmed, with its epoch and that epoch's first number. */
    public synchronized Delivered deliveredSoFar() {
        return new Delivered(
                epochs.of(delivered),
                Objects.requireNonNullElse(epochs.byFirstSeq().floorKey(delivered), 1L),
                delivered);
    }

    /** The broker has every entry up to and including this one. */
    public synchronized void delivered(long id) {
        delivered = Math.max(delivered, Math.min(id, released));
    }

    /** The newest change of each alarm, delivered or not, in order. */
    public synchronized List<Entry> latestAlarms() {
        return latestAlarms.values().stream()
                .sorted(Comparator.comparingLong(StoredEvent::seq))
                .flatMap(event -> event.entry(epochs.of(event.seq())).stream())
                .toList();
    }

    /** The number of events that have been neither delivered nor named in a delivered marker. */
    public synchronized long backlog() {
        return numbered - delivered;
    }

    /** The epoch of the next event. */
    public synchronized String epoch() {
        return epochs.of(Long.MAX_VALUE);
    }

    /** The number of the newest event that can be published; 0 before the first. */
    public synchronized long seq() {
        return released;
    }

    /** Calls the listener, which must not block, whenever there may be new entries. */
    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Numbers an event, which stays out of sight until it is written or released. */
    public synchronized long add(SiteEvent event, Instant now) {
        StoredEvent stored = StoredEvent.of(numbered + 1, event, now);
        unwritten.put(stored.seq(), stored);
        heldBytes += stored.bytes();
        return ++numbered;
    }

    public synchronized long numbered() {
        return numbered;
    }

    public synchronized long lastDelivered() {
        return delivered;
    }

    public synchronized Epochs epochs() {
        return epochs;
    }

    public synchronized List<StoredEvent> unwritten(long last) {
        return List.copyOf(unwritten.headMap(last, true).values());
    }

    public synchronized void written(long last) {
        release(last);
        written = Math.max(written, last);
        Map<Long, StoredEvent> done = unwritten.headMap(last, true);
        done.values().forEach(event -> heldBytes -= event.bytes());
        justWritten.putAll(done);
        justWritten.headMap(last - CACHED_EVENTS, true).clear();
        done.clear();
    }

    /** Publishes from memory. A restart would use these numbers again, so they take an epoch that the disk has not. */
    public synchronized void releaseUnwritten() {
        if (released < numbered && !epochIsUnwritten) {
            epochs = epochs.renewedFrom(released + 1);
            epochIsUnwritten = true;
        }
        release(numbered);
        Iterator<StoredEvent> oldest =
                unwritten.headMap(numbered, false).values().iterator();
        while (heldBytes > maxHeldBytes && oldest.hasNext()) {
            StoredEvent event = oldest.next();
            if (event.alarm() == null || (event.seq() <= delivered && !isLatest(event))) {
                oldest.remove();
                heldBytes -= event.bytes();
            }
        }
    }

    /** The disk works again and has all that was released. */
    public synchronized void caughtUp() {
        epochIsUnwritten = false;
        warned = false;
    }

    /** Not to be called under a lock. */
    public void announce() {
        listeners.forEach(Runnable::run);
    }

    private void release(long last) {
        if (last > released) {
            unwritten.subMap(released, false, last, true).values().forEach(this::noteAlarm);
            released = last;
        }
    }

    private void noteAlarm(StoredEvent event) {
        if (event.alarm() != null) {
            latestAlarms.put(event.alarm(), event);
        }
    }

    private boolean isLatest(StoredEvent event) {
        StoredEvent latest = latestAlarms.get(event.alarm());
        return latest != null && latest.seq() == event.seq();
    }

    private void report(StoreException e) {
        synchronized (this) {
            if (!warned) {
                LOG.warn("the outbox cannot be read: {}", e.getMessage());
            }
            warned = true;
        }
        unreadable.accept(e);
    }

    /** The events, with markers for the numbers that are missing before each, and up to {@code complete}. */
    private static List<Entry> entries(List<StoredEvent> events, long from, long complete, Epochs epochs) {
        List<Entry> entries = new ArrayList<>();
        long previous = from;
        for (StoredEvent event : events) {
            Optional<Entry> entry = event.entry(epochs.of(event.seq()));
            mark(entries, previous + 1, entry.isPresent() ? event.seq() - 1 : event.seq(), epochs);
            entry.ifPresent(entries::add);
            previous = event.seq();
        }
        mark(entries, previous + 1, complete, epochs);
        return entries;
    }

    private static void mark(List<Entry> entries, long first, long last, Epochs epochs) {
        long start = first;
        while (start <= last) {
            long end = Math.min(last, epochs.lastOf(start));
            entries.add(
                    new Entry(end, TRAINS, false, Json.write(new Marker(epochs.of(start), new Dropped(start, end)))));
            start = end + 1;
        }
    }
}
