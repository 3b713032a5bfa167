package girderwatch.query;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.alarm.AlarmStatus;
import girderwatch.notify.DeliveryRecord;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The changes of a site's alarms, each raising with who was told of it. */
public final class AlarmHistory {
    private AlarmHistory() {}

    /** A change. For a raising, {@code told} has the messages about it, its repeats and its higher peaks, oldest first. */
    public record Entry(long seq, @JsonUnwrapped AlarmStatus alarm, List<DeliveryRecord> told) {}

    public static List<Entry> read(StoreReader store, RowSelection selection) {
        List<Entry> entries = store.alarms(selection).stream()
                .map(change -> new Entry(change.seq(), change.value(), new ArrayList<>()))
                .toList();
        Map<String, NavigableMap<Long, Entry>> raisings = new HashMap<>();
        Map<String, Long> lastRevisions = new HashMap<>();
        entries.stream().sorted(Comparator.comparingLong(Entry::seq)).forEach(entry -> {
            AlarmStatus alarm = entry.alarm();
            lastRevisions.put(alarm.id(), alarm.revision());
            // A raising while the alarm was shelved is not in the history, so the end of the shelving stands for it.
            if (alarm.change() == AlarmStatus.Change.RAISED
                    || (alarm.change() == AlarmStatus.Change.UNSHELVED && alarm.unanswered() != null)) {
                raisings.computeIfAbsent(alarm.id(), id -> new TreeMap<>()).put(alarm.revision(), entry);
            }
        });
        // Where the selection stops short of the present, later messages may be those of a raising that it leaves out.
        boolean reachesNow = selection.to() == null
                && (selection.order() != RowSelection.Order.OLDEST || entries.size() < selection.limit());
        store.logOfKind(
                DeliveryRecord.LOG_KIND,
                line -> DeliveryRecord.parse(line.time(), line.message())
                        .filter(delivery ->
                                reachesNow || delivery.revision() <= lastRevisions.getOrDefault(line.subject(), 0L))
                        .ifPresent(delivery -> {
                            Map.Entry<Long, Entry> raising = raisings.getOrDefault(
                                            line.subject(), Collections.emptyNavigableMap())
                                    .floorEntry(delivery.revision());
                            if (raising != null) {
                                raising.getValue().told().add(delivery);
                            }
                        }));
        return entries;
    }
}
