package girderwatch.benchmarks;

import girderwatch.cli.setup.ScratchPostgres;
import girderwatch.common.DaemonThreads;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetDatabase;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/**
 * Many sites on three RabbitMQ nodes, with two collectors and PostgreSQL. Half-way, the node that both collectors are on
 * is killed, and so is one of them. The arguments are the number of sites (1000) and of trains at each (60).
 */
public final class ClusterBenchmark {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private ClusterBenchmark() {}

    public static void main(String[] args) throws Exception {
        int sites = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        int trains = args.length > 1 ? Integer.parseInt(args[1]) : 60;
        Verdicts verdicts = new Verdicts();
        try (Scratch scratch = Scratch.create();
                ScratchPostgres postgres = ScratchPostgres.start(LocalBroker.freePort());
                RabbitCluster cluster = new RabbitCluster(scratch)) {
            cluster.start();
            verdicts.note("three nodes are up");
            try (CountingProxy balancer = new CountingProxy(cluster.ports())) {
                String file = scratch.write(
                        "fleet.yaml",
                        postgres.configuration() + "mqtt: {url: \"tcp://127.0.0.1:" + balancer.port()
                                + "\", longest-retry: 2 s}\n");
                try (Product first = new Product(scratch, Product.girderwatch("collect", file));
                        Product second = new Product(scratch, Product.girderwatch("collect", file))) {
                    first.awaitLog("collecting from");
                    second.awaitLog("collecting from");
                    try (FleetDatabase database = FleetDatabase.forWriting(
                            FleetConfig.load(Path.of(file), warning -> {}).database())) {
                        run(cluster, first, database, sites, trains, verdicts);
                    }
                }
            }
        }
        verdicts.exit();
    }

    private static void run(
            RabbitCluster cluster, Product victim, FleetDatabase database, int count, int trains, Verdicts verdicts)
            throws Exception {
        AtomicInteger released = new AtomicInteger();
        List<ClusterSite> sites = IntStream.range(0, count)
                .mapToObj(number -> new ClusterSite(number, cluster.ports(), released::get))
                .toList();
        for (ClusterSite site : sites) {
            DaemonThreads.start("site", site);
            Thread.sleep(10);
        }
        await(() -> count(database, "count(*) FROM sites") == count);
        verdicts.note("%d sites are connected", count(database, "count(*) FROM sites"));
        long events = (long) count * trains;
        long start = System.nanoTime();
        released.set(trains);
        await(() -> delivered(sites) >= events / 2);
        cluster.kill(0);
        victim.kill();
        verdicts.note(
                "killed a node and a collector with %d events confirmed and %d stored",
                delivered(sites), count(database, "count(*) FROM events"));
        await(() -> delivered(sites) == events && count(database, "count(*) FROM events") >= events);
        double seconds = (System.nanoTime() - start) / 1e9;

        long rows = count(database, "count(*) FROM events");
        long distinct = count(database, "count(DISTINCT (site, epoch, seq)) FROM events");
        long counted = count(database, "sum(trains) FROM tonnage");
        verdicts.note(
                "%.0f s in all; %d events were asked for and sent again",
                seconds, sites.stream().mapToLong(ClusterSite::resent).sum());
        verdicts.target(
                rows == events && distinct == events && counted == events,
                "%d events: %d rows, %d distinct, %d in the tonnage (each exactly once)",
                events,
                rows,
                distinct,
                counted);
        long faults = count(database, "count(*) FROM gaps") + count(database, "count(*) FROM rejected");
        verdicts.target(faults == 0, "%d gaps or rejected messages (none)", faults);
    }

    private static long delivered(List<ClusterSite> sites) {
        return sites.stream().mapToLong(ClusterSite::delivered).sum();
    }

    /** Gives up without a word: the figures then show what is missing. */
    private static void await(Callable<Boolean> done) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!done.call() && deadline - System.nanoTime() > 0) {
            Thread.sleep(250);
        }
    }

    private static long count(FleetDatabase database, String what) throws SQLException {
        long count = database.one("SELECT " + what, row -> row.getLong(1));
        database.commit();
        return count;
    }
}
