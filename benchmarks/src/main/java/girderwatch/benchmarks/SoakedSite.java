package girderwatch.benchmarks;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.Json;
import girderwatch.config.Wiring;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.Clocks;
import girderwatch.monitor.Commit;
import girderwatch.monitor.Event;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.SiteSpec;
import girderwatch.monitor.Status;
import girderwatch.store.Outbox;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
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
 * and a month without the broker; and about 50 faults of gauge {@code c1}. Gauge {@code c0} stays sound, and is also
 * counted apart.
 */
final class SoakedSite implements Clocks, AutoCloseable {
    private static final int RATE = 1;
    private static final int BLOCK_SECONDS = 6 * 3600;
    private static final int BLOCKS_A_DAY = 4;
    private static final int BLOCKS_A_YEAR = 1461;
    private static final int BLOCKS_A_QUARTER = 366;
    private static final String SOURCE = "track";

    private final SplittableRandom random = new SplittableRandom(1);
    private final SampleBlock block = new SampleBlock(2, RATE * BLOCK_SECONDS);
    private final List<Runnable> forecasts = new ArrayList<>();
    private final Map<String, Double> damageOfTrains = new HashMap<>();
    private final Miner offline = new Miner(SnCurve.of("arema:D"));
    private final Rainflow offlineCount = new Rainflow(1, offline);
    private final Path state;
    private final SiteSpec spec;
    private final Source source;
    private Store store;
    private Monitor monitor;
    private CompletableFuture<Void> stored = CompletableFuture.completedFuture(null);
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

    void runYear() throws IOException {
        for (int n = 0; n < BLOCKS_A_YEAR; n++) {
            int day = n / BLOCKS_A_DAY;
            read();
            if (day == 200) {
                monitor.lane(SOURCE).lost((n % BLOCKS_A_DAY + 1.0) * BLOCK_SECONDS, "the converter does not answer");
            } else if (n % BLOCKS_A_QUARTER == BLOCKS_A_QUARTER / 2) {
                restart(n / BLOCKS_A_QUARTER % 2 == 0);
                continue;
            } else {
                block.setMissedBefore(n == 201 * BLOCKS_A_DAY ? (long) BLOCKS_A_DAY * block.capacity() : 0);
                count();
            }
            if (n % BLOCKS_A_QUARTER == 0) {
                forecasts.forEach(Runnable::run);
                forecasts.clear();
            }
            commit();
            if (day < 30 || day >= 60) {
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
    Status storedStatus() {
        monitor.lane(SOURCE).ended();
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

    /** Of all the samples of {@code c0} that were not lost. Call it once, at the end. */
    double offlineDamage() {
        offlineCount.residue(offline);
        return offline.damage();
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
        if (random.nextInt(7 * BLOCKS_A_DAY) == 0) {
            spoil(block.values(1), random.nextInt(block.length()));
        }
    }

    /** A stuck gauge, an open one, a dropout, a clipped converter or a spike. */
    private void spoil(double[] values, int from) {
        double[] readings = {values[from], 1e5, Double.NaN, Double.POSITIVE_INFINITY, 900};
        int kind = random.nextInt(readings.length);
        Arrays.fill(values, from, kind == readings.length - 1 ? from + 1 : values.length, readings[kind]);
    }

    private void count() {
        monitor.lane(SOURCE).accept(block, false);
        offlineCount.accept(block.values(0), 0, block.length());
    }

    /** The service is down for the block that was just read; a power cut comes after counting it, but before its commit. */
    private void restart(boolean powerCut) {
        if (powerCut) {
            monitor.lane(SOURCE).accept(block, false);
        }
        store.close();
        store = openStore();
        forecasts.clear();
        monitor = newMonitor();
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
        for (Event event : commit.events()) {
            if (event instanceof Event.AlarmChanged change
                    && change.alarm().active()
                    && change.alarm().id().startsWith("sensor-")) {
                faultAlarms++;
            } else if (event instanceof Event.TrainPassed train) {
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
