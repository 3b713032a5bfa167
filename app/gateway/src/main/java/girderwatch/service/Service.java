package girderwatch.service;

import girderwatch.coap.CoapSettings;
import girderwatch.coap.CoapStatusServer;
import girderwatch.config.FlatSettings;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.outlet.Outlets;
import girderwatch.correction.Corrector;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.commit.Commit;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.publish.SitePublisher;
import girderwatch.service.control.ControlServer;
import girderwatch.service.control.SiteMarker;
import girderwatch.store.Store;
import girderwatch.web.HttpSettings;
import girderwatch.web.WebServer;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole gateway: sources, monitor, store and the outlets, started in order and stopped in reverse. */
public final class Service {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration BROKER_WAIT_AT_END = Duration.ofSeconds(10);
    private static final Duration BROKER_WAIT_AT_STOP = Duration.ofSeconds(2);
    private static final Duration MIN_BROKER_WAIT = Duration.ofSeconds(1);
    private static final long STOP_TIMEOUT_SECONDS = 30;

    private final SiteConfig config;
    private final Wiring wiring;
    private final Outlets outlets;
    private final Consumer<Commit> observer;
    private final CountDownLatch stopped = new CountDownLatch(1);
    private volatile @Nullable Engine running;
    private volatile boolean stopping;
    private volatile boolean clean;
    private boolean simulatedTime;

    /**
     * Checks the whole configuration, and touches nothing.
     *
     * @param observer sees each commit, on the monitor's thread
     */
    public Service(SiteConfig config, Consumer<Commit> observer) {
        this.config = config;
        this.observer = observer;
        wiring = Wiring.forService(config);
        outlets = config.outlets();
    }

    /** Before {@link #run}: dates everything by the sources' own time, for a simulation that runs faster than the clock. */
    public Service onSimulatedTime() {
        simulatedTime = true;
        return this;
    }

    /**
     * Runs on the calling thread, which becomes the monitor's, until {@link #stop} is called.
     *
     * @param exitAtEnd also stop once every source has ended and the broker has all events, or has been waited for
     */
    public void run(boolean exitAtEnd) throws IOException, InterruptedException {
        wiring.warnings().forEach(LOG::warn);
        outlets.warnings().forEach(LOG::warn);
        config.remoteWarnings().forEach(LOG::warn);
        try {
            Store store = Store.open(config.dataDir(), config.site());
            try (store) {
                store.announceIfNew();
                serve(store, exitAtEnd);
            }
            if (!store.health().ok()) {
                throw new IOException(
                        "the latest state was not saved: " + store.health().problem());
            }
            clean = true;
        } finally {
            stopped.countDown();
        }
    }

    /** Asks the service to stop, waits until it has, and says whether all was saved. Any other thread may call it. */
    public boolean stop() throws InterruptedException {
        stopping = true;
        Engine engine = running;
        if (engine != null) {
            engine.stop();
        }
        return stopped.await(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS) && clean;
    }

    @SuppressWarnings("try") // Some resources need only be closed.
    private void serve(Store store, boolean exitAtEnd) throws IOException, InterruptedException {

        MqttSettings mqtt = outlets.mqtt();
        HttpSettings http = outlets.http();
        CoapSettings coap = outlets.coap();
        try (SiteNotifier notifier = new SiteNotifier(config, store.saved());
                Engine engine =
                        new Engine(wiring, notifier.joinedTo(Persistence.in(store, observer)), SystemClocks.INSTANCE);
                RemoteChanges changes = new RemoteChanges(config, wiring, engine, notifier);
                SitePublisher publisher = mqtt == null
                        ? null
                        : new SitePublisher(mqtt, config.site(), engine, store.outbox(), config.dataDir());
                WebServer web = http == null
                        ? null
                        : WebServer.start(
                                http,
                                engine,
                                config.dataDir(),
                                config.details(),
                                changes.rules(),
                                config.units(),
                                config.calendar(),
                                store.outbox()::backlog);
                CoapStatusServer coapServer = coap == null ? null : CoapStatusServer.start(coap, engine);
                ControlServer control = ControlServer.start(config.dataDir(), engine);
                SystemdWatchdog watchdog = new SystemdWatchdog(System.getenv(), engine::aliveNanos)) {
            running = engine;
            if (stopping) {
                return;
            }
            if (simulatedTime) {
                engine.execute(Monitor::keepSimulatedTime);
            }
            notifier.start(engine);
            SiteMarker marker = new SiteMarker(config);
            checkMarker(marker, store, engine);
            engine.execute(monitor -> monitor.noteSettings(FlatSettings.of(config)));
            changes.start();
            engine.correctWith(
                    request -> Corrector.carryOut(request, new RunningCorrection(engine, store), config.dataDir()));
            if (config.archiveBytes() > 0) {
                engine.recordInto(store.openArchive(config.archiveBytes()));
            }
            engine.start(true);
            if (publisher != null) {
                publisher.start();
            }
            watchdog.start();
            marker.write(Instant.now());
            LOG.info("Monitoring {}, with its store in {}", config.site(), config.dataDir());
            outlets.urls().forEach((key, url) -> LOG.info("{} is at {}", key, url));
            monitor(engine, publisher, notifier, exitAtEnd);
        }
    }

    private static void checkMarker(SiteMarker marker, Store store, Engine engine) {
        marker.firstRun().filter(since -> store.startedEmpty()).ifPresent(since -> {
            String message =
                    marker.storeIsGone(since) + " The sums have started again from zero, and the inspections are"
                            + " lost. Stop the service, and mount the disk or restore a backup.";
            LOG.error(message);
            engine.historyLost(since, message);
        });
    }

    /** After a fault in the monitor itself nothing more is committed, since its state may be half changed. */
    private void monitor(Engine engine, @Nullable SitePublisher publisher, SiteNotifier notifier, boolean exitAtEnd)
            throws InterruptedException {
        engine.runToEnd();
        if (!stopping && !exitAtEnd && engine.failure() == null) {
            LOG.info("Every source has ended; the service goes on answering until it is stopped");
            engine.runUntil(() -> false);
        }
        engine.finish();
        long deadline = System.nanoTime() + (stopping ? BROKER_WAIT_AT_STOP : BROKER_WAIT_AT_END).toNanos();
        if (!notifier.flush(Duration.ofNanos(deadline - System.nanoTime()))) {
            LOG.warn("Not every notification has been sent; the rest are tried at the next start");
        }
        if (notifier.hasRoutes()) {
            // Who has been told meanwhile is stored too, so that they are not told again at the next start.
            engine.finish();
        }
        Duration left = Duration.ofNanos(Math.max(deadline - System.nanoTime(), MIN_BROKER_WAIT.toNanos()));
        if (publisher != null && !publisher.awaitDrained(left)) {
            LOG.warn("The broker has not taken everything; the events stay in the outbox for the next run");
        }
        RuntimeException failure = engine.failure();
        if (failure != null) {
            throw failure;
        }
    }
}
