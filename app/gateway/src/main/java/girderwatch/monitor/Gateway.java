package girderwatch.monitor;

import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The running monitor as other threads see it. Any thread may call it, and no call waits for the monitor's thread. */
public interface Gateway {
    /** The latest snapshot, renewed a few times a second and at each alarm change. */
    SiteStatus status();

    /** The last minutes of a detail's stress; empty for an unknown id. */
    Optional<StressTrace> trace(String detail);

    /** Queues a request. The reply comes once its effect is committed. */
    CompletableFuture<CommandReply> submit(CommandRequest request);

    /** Queues a line for the site's log, on a command that was refused before it became a request. */
    default void refused(String what) {}

    /** Queues word that a way out has stopped delivering, or works again, which raises or clears its alarm. */
    default void outletChecked(String alarm, boolean failing, String message) {}

    /** The id of each channel's source. */
    default Map<String, String> channelSources() {
        return Map.of();
    }

    /** Every correction that is stored, in order. */
    default List<Correction> corrections() {
        return List.of();
    }

    /** The ids of details that were removed or renamed, and that subscribers should forget. */
    default List<String> formerDetails() {
        return List.of();
    }
}
