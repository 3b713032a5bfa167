package girderwatch.benchmarks;

import girderwatch.alarm.BuiltInAlarm;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.Json;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.outbox.Outbox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;

/**
 * The real monitor and store in virtual time, on a live source of 60 trains a day, at 1 Hz, with a commit every six hours
 * and forecasts four times a year.
 *
 * <p>Each year brings four restarts, two of them power cuts that lose the block being counted; a day without the source
 * and a month without the broker; and about 50 faults of gauge {@code c1}. Gauge {@code c0} stays sound. A
 * {@link SoakAudit} gets every sound sample that was not lost.
 */
final class SoakedSite implements Clocks, AutoCloseable {
    private static final int RATE = 1;
    private static final int BLOCK_SECONDS = 6 * 3600;
    private static final int BLOCKS_A_DAY = 4;
    private static final int BLOCKS_A_YEAR = 1461;
    private static final int BLOCKS_A_QUARTER = 366;
    private static final int DAY_WITHOUT_SOURCE = 200;
    private static final int MONTH_WITHOUT_BROKER = 1;
    private static final String SOURCE = "track";

    private final SplittableRandom random = new SplittableRandom(1);
    private final SampleBlock block = new SampleBlock(2, RATE * BLOCK_SECONDS);
    private final List<Runnable> forecasts = new ArrayList<>();
    private final Map<String, Double> damageOfTrains = new HashMap<>();
    private final SoakAudit audit = new SoakAudit(RATE);
    private final Path state;
    private final SiteSpec spec;
    private final Source source;
    private Store store;
    private Monitor monitor;
    private CompletableFuture<Void> stored = CompletableFuture.completedFuture(null);

    /** The samples of {@code c1} in this block that a fault has spoiled. */
    private int spoiledFrom;

    private int spoiledTo;
    private long seconds;
    private int restarts;
    private int faultAlarms;
    private long events;
    private long delivered;
    private boolean inOrder = true;

    SoakedSite(Scratch scratch) throws IOException {
        Wiring wiring = scratch.wire("""
                site: soak
                sources: [{id: track, type: simulator, rate: 1 Hz, quiet: 1336 s, speed: [30 mph, 50 mph], load-scatter: 0.1}]
                alarms: [{id: heavy, detail: g0, watch: stress, above: 60 MPa}]
                """ + Sites.channels(2, "none", c -> c == 0 ? "mid" : "q1") + Sites.details(2));
        state = scratch.folder().resolve("state");
        source = wiring.feeds().get(0).plan().opener().open(null);
        SiteSpec read = wiring.spec();
        SiteSpec.Feed live = new SiteSpec.Feed(
                SOURCE,
                "simulator",
                RATE,
                true,
                block.capacity(),
                read.sources().get(0).channels());
        spec = read.withSources(List.of(live));
        store = openStore();
        monitor = newMonitor();
    }

    @Override
    public Instant now() {
        return SimulatedSite.START.plusSeconds(seconds);
    }

    @Override
    public long nanos() {
        return seconds * 1_000_000_000;
    }

    /** Lives through a year, or through the first part of one. */
    void run(double years) throws IOException {
        for (int n = 0; n < years * BLOCKS_A_YEAR; n++) {
            int day = n / BLOCKS_A_DAY;
            read();
            if (day == DAY_WITHOUT_SOURCE) {
                monitor.pipeline(SOURCE)
                        .lost((n % BLOCKS_A_DAY + 1.0) * BLOCK_SECONDS, "the converter does not answer");
                audit.interrupt();
            } else if (n % BLOCKS_A_QUARTER == BLOCKS_A_QUARTER / 2) {
                restart(n / BLOCKS_A_QUARTER % 2 == 0);
                continue;
            } else {
                block.setMissedBefore(
                        n == (DAY_WITHOUT_SOURCE + 1) * BLOCKS_A_DAY ? (long) BLOCKS_A_DAY * block.capacity() : 0);
                count();
            }
            if (n % BLOCKS_A_QUARTER == 0) {
                forecasts.forEach(Runnable::run);
                forecasts.clear();
            }
            commit();
            if (day / 30 != MONTH_WITHOUT_BROKER) {
                deliver();
            }
        }
        stored.join();
    }

    /** The most open reversals of a detail. */
    int residue() {
        return commit().parts().values().stream()
                .mapToInt(part ->
                        Json.published().valueToTree(part).at("/residue/points").size())
                .max()
                .orElseThrow();
    }

    /** Ends the source, and reads back what the store holds. */
    SiteStatus storedStatus() {
        monitor.pipeline(SOURCE).ended();
        audit.interrupt();
        commit();
        stored.join();
        deliver();
        try (StoreReader reader = StoreReader.open(state)) {
            return reader.status().orElseThrow();
        }
    }

    double damageOfTrains(String detail) {
        return damageOfTrains.getOrDefault(detail, 0.0);
    }

    SoakAudit audit() {
        return audit;
    }

    boolean deliveredInOrder() {
        return inOrder && delivered == events;
    }

    int restarts() {
        return restarts;
    }

    int faultAlarms() {
        return faultAlarms;
    }

    @Override
    public void close() throws IOException {
        store.close();
        source.close();
    }

    private void read() throws IOException {
        block.clear();
        source.read(block);
        seconds += BLOCK_SECONDS;
        spoiledTo = 0;
        if (random.nextInt(7 * BLOCKS_A_DAY) == 0) {
            spoil(block.values(1), random.nextInt(block.length()));
        }
    }

    /** A stuck gauge, an open one, a dropout, a clipped converter or a spike. */
    private void spoil(double[] values, int from) {
        double[] readings = {values[from], 1e5, Double.NaN, Double.POSITIVE_INFINITY, 900};
        int kind = random.nextInt(readings.length);
        spoiledFrom = from;
        spoiledTo = kind == readings.length - 1 ? from + 1 : values.length;
        Arrays.fill(values, spoiledFrom, spoiledTo, readings[kind]);
    }

    private void count() {
        monitor.pipeline(SOURCE).accept(block, false);
        for (int i = 0; i < block.length(); i++) {
            audit.accept(block.values(0)[i], i >= spoiledFrom && i < spoiledTo ? Double.NaN : block.values(1)[i]);
        }
    }

    /** The service is down for the block that was just read; a power cut comes after counting it, but before its commit. */
    private void restart(boolean powerCut) {
        if (powerCut) {
            monitor.pipeline(SOURCE).accept(block, false);
        }
        store.close();
        store = openStore();
        forecasts.clear();
        monitor = newMonitor();
        audit.interrupt();
        restarts++;
        commit();
    }

    /** The store's own clock stands still, so it takes snapshots only as it opens and closes. */
    private Store openStore() {
        return Store.open(state, spec.site(), () -> 0);
    }

    private Monitor newMonitor() {
        return new Monitor(spec, store.saved(), this, Runnable::run, forecasts::add);
    }

    private Commit commit() {
        monitor.housekeep(store.health());
        Commit commit = monitor.commit();
        stored.join();
        stored = store.commit(commit);
        events += commit.events().size();
        for (SiteEvent event : commit.events()) {
            if (event instanceof SiteEvent.AlarmChanged change
                    && change.alarm().active()
                    && change.alarm().id().equals(BuiltInAlarm.SENSOR.id("c1"))) {
                faultAlarms++;
            } else if (event instanceof SiteEvent.TrainPassed train) {
                train.passage().details().stream()
                        .filter(detail -> !Double.isNaN(detail.damage()))
                        .forEach(detail -> damageOfTrains.merge(detail.id(), detail.damage(), Double::sum));
            }
        }
        return commit;
    }

    private void deliver() {
        Outbox outbox = store.outbox();
        for (List<Outbox.Entry> due = outbox.after(0, 100); !due.isEmpty(); due = outbox.after(0, 100)) {
            for (Outbox.Entry entry : due) {
                delivered++;
                inOrder &= entry.json().contains("\"seq\":" + delivered + ",")
                        || entry.json().endsWith("\"seq\":" + delivered + "}");
                outbox.delivered(entry.id());
            }
        }
    }
}
