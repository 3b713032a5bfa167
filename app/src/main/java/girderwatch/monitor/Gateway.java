package girderwatch.monitor;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The running monitor as other threads see it. Any thread may call it, and no call waits for the monitor's thread. */
public interface Gateway {
    /** The latest snapshot, renewed a few times a second and at each alarm change. */
    Status status();

    /** The last minutes of a detail's stress; empty for an unknown id. */
    Optional<Trace> trace(String detail);

    /** Queues a request. The reply comes once its effect is committed. */
    CompletableFuture<Reply> submit(Request request);
}
