package girderwatch.web;

import girderwatch.monitor.Gateway;
import girderwatch.monitor.status.SiteStatus;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * Times how long ago the monitor last gave a snapshot, and each source a sample. It reads no time of day, since that of a
 * replayed record may lie anywhere. Any thread may call it.
 */
final class Liveness {
    /** Twenty snapshots' time, and more than a slow card takes for a commit. */
    private static final double STALLED_SECONDS = 5;

    private final Gateway gateway;
    private final LongSupplier nanos;
    private final Map<String, Progress> sources = new HashMap<>();
    private SiteStatus latest;
    private long latestNanos;

    private record Progress(double monitoredS, long nanos) {}

    Liveness(Gateway gateway, LongSupplier nanos) {
        this.gateway = gateway;
        this.nanos = nanos;
        latest = gateway.status();
        latestNanos = nanos.getAsLong();
    }

    /** Gives the latest snapshot, and notes what has moved in it. Call it about twice a second. */
    @SuppressWarnings("ReferenceEquality") // A new snapshot is a sign of life even if it says the same.
    synchronized SiteStatus take() {
        SiteStatus status = gateway.status();
        long now = nanos.getAsLong();
        if (status != latest) {
            latest = status;
            latestNanos = now;
        }
        for (SiteStatus.Feed source : status.sources()) {
            sources.merge(
                    source.id(),
                    new Progress(source.monitoredS(), now),
                    (before, after) -> before.monitoredS() == after.monitoredS() ? before : after);
        }
        return status;
    }

    synchronized boolean stalled() {
        return since(latestNanos) > STALLED_SECONDS;
    }

    /** The seconds since each source's last sample, or since the start if it has given none. */
    synchronized Map<String, Double> silentSeconds() {
        Map<String, Double> silent = new HashMap<>();
        sources.forEach((id, progress) -> silent.put(id, since(progress.nanos())));
        return silent;
    }

    private double since(long earlier) {
        return Math.rint((double) (nanos.getAsLong() - earlier) / 1e8) / 10;
    }
}
