package girderwatch.mqtt.sparkplug;

import girderwatch.monitor.status.SiteStatus;
import girderwatch.mqtt.client.Cooldown;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;

/**
 * The changes of a site's metrics that a broker has not yet been seen to take, oldest first. They are held in memory, and
 * past the bound the oldest go. Any thread may call it.
 */
final class SparkplugChanges {
    static final int MAX_CHANGES = 20_000;

    private final Map<String, SparkplugMetric> latest = new HashMap<>();
    private final Deque<Change> waiting = new ArrayDeque<>();
    private final Cooldown offlineNumbers;
    private long count;
    private boolean live;

    /** @param number rises from one change to the next */
    record Change(long number, SparkplugMetric metric, long millis) {}

    /** The state to declare, and the number of the last change that is history to it. */
    record Birth(List<SparkplugMetric> metrics, long lastHistorical) {}

    /** @param offlineInterval how often numbers are noted while nobody listens; every other change always is */
    SparkplugChanges(Duration offlineInterval) {
        this.offlineNumbers = new Cooldown(offlineInterval);
    }

    synchronized void note(SiteStatus status) {
        // A time from a clock that is not set would misplace the value in the host's history.
        if (!live && !status.clock().set()) {
            return;
        }
        boolean numbers = live || offlineNumbers.over();
        if (numbers) {
            offlineNumbers.restart();
        }
        boolean first = latest.isEmpty();
        for (SparkplugMetric metric : SparkplugMetric.of(status)) {
            if (numbers || metric.type() != DataType.Double) {
                SparkplugMetric before = latest.put(metric.name(), metric);
                if (!metric.equals(before) && !first) {
                    waiting.add(new Change(++count, metric, status.time().toEpochMilli()));
                }
            }
        }
        while (waiting.size() > MAX_CHANGES) {
            waiting.remove();
        }
    }

    synchronized Birth birth(SiteStatus status) {
        List<SparkplugMetric> metrics = SparkplugMetric.of(status);
        metrics.forEach(metric -> latest.put(metric.name(), metric));
        live = true;
        return new Birth(metrics, count);
    }

    synchronized void death() {
        live = false;
    }

    synchronized List<Change> oldest(int max) {
        return waiting.stream().limit(max).toList();
    }

    /** The broker has every change up to this one. */
    synchronized void taken(long number) {
        while (!waiting.isEmpty() && waiting.element().number() <= number) {
            waiting.remove();
        }
    }
}
