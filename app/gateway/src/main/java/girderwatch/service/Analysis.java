package girderwatch.service;

import girderwatch.config.Wiring;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.util.function.Consumer;

/** Runs records through the service's own pipeline, with no store and no network. */
public final class Analysis {
    private Analysis() {}

    /** Reads every source to its end and gives the final status. Each commit goes to the consumer, on this thread. */
    public static SiteStatus run(Wiring wiring, Consumer<Commit> commits) throws IOException, InterruptedException {
        try (Engine engine = new Engine(wiring, Persistence.none(commits), SystemClocks.INSTANCE)) {
            engine.start(false);
            engine.runToEnd();
            RuntimeException failure = engine.failure();
            if (failure != null) {
                throw failure;
            }
            return engine.status();
        }
    }
}
