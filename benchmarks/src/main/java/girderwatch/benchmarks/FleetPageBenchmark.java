package girderwatch.benchmarks;

import girderwatch.cli.setup.ScratchPostgres;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

/**
 * How long the fleet's page takes to load with 1,000 bridges. A real gateway with 16 details sends its trains through Mosquitto
 * and {@code collect}, and its rows are then copied under other names. Needs PostgreSQL and {@code chromedriver}.
 */
public final class FleetPageBenchmark {
    private static final int BRIDGES = 1000;
    private static final int DETAILS = 16;
    private static final int TRAINS = 3;
    private static final long TARGET_MILLIS = 1000;

    private FleetPageBenchmark() {}

    @SuppressWarnings("try") // The collector need only be closed.
    public static void main(String[] args) throws IOException, InterruptedException, SQLException {
        Verdicts verdicts = new Verdicts();
        int port = LocalBroker.freePort();
        try (Scratch scratch = Scratch.create();
                LocalBroker broker = new LocalBroker(scratch);
                ScratchPostgres postgres = ScratchPostgres.start(LocalBroker.freePort())) {
            String mqtt = "mqtt: {url: \"" + broker.url() + "\", longest-retry: 1 s}\n";
            String file = scratch.write("fleet.yaml", postgres.configuration() + mqtt + "http: {port: " + port + "}\n");
            try (Product collector = new Product(scratch, Product.girderwatch("collect", file));
                    FleetDatabase database = FleetDatabase.forWriting(
                            FleetConfig.load(Path.of(file), warning -> {}).database())) {
                await(database, "sessions", 1);
                String site = scratch.write(
                        "site.yaml",
                        """
                        site: bridge
                        sources: [{id: track, type: simulator, count: %d, pace: max}]
                        alarms: [{id: overload, detail: g1, watch: stress, above: 30 MPa}]
                        """.formatted(TRAINS)
                                + Sites.channels(DETAILS, "start", c -> "mid")
                                + Sites.details(DETAILS)
                                + mqtt);
                Product.run(scratch, Product.girderwatch("run", site, "--exit-at-end"));
                await(database, "details", DETAILS);
                await(database, "events WHERE topic = 'trains'", TRAINS);
                multiply(database);
                time("http://127.0.0.1:" + port + "/", verdicts);
            }
        }
        verdicts.exit();
    }

    private static void time(String url, Verdicts verdicts) throws IOException, InterruptedException {
        String lastRow = ".bridges > :nth-child(20) tbody tr:nth-child(50)";
        try (PageTimer timer = new PageTimer()) {
            report(verdicts, "all 1,000 rows, 1280 px wide", timer.millis(url, lastRow, 1280));
            report(verdicts, "all 1,000 rows, 390 px wide", timer.millis(url, lastRow, 390));
            report(verdicts, "one bridge with its chart", timer.millis(url + "#/bridges/bridge", ".plot canvas", 1280));
        }
    }

    private static void report(Verdicts verdicts, String what, long[] millis) {
        long median = Arrays.stream(millis).sorted().toArray()[millis.length / 2];
        verdicts.target(
                median < TARGET_MILLIS,
                "%s: median %d ms of %s; the target is under %d",
                what,
                median,
                Arrays.toString(millis),
                TARGET_MILLIS);
    }

    private static void multiply(FleetDatabase database) throws SQLException {
        for (String table : List.of("sites", "details", "events")) {
            database.update("""
                    INSERT INTO %1$s SELECT copy.* FROM %1$s original, generate_series(2, ?) AS n,
                        jsonb_populate_record(original, jsonb_build_object('site', 'bridge-' || n)) AS copy""".formatted(table), BRIDGES);
        }
        database.update("ANALYZE");
        database.commit();
    }

    private static void await(FleetDatabase database, String table, int rows)
            throws SQLException, InterruptedException {
        for (int tries = 0; database.one("SELECT count(*) FROM " + table, row -> row.getLong(1)) < rows; tries++) {
            database.commit();
            if (tries == 600) {
                throw new IllegalStateException(table + " never had " + rows + " rows");
            }
            Thread.sleep(100);
        }
    }
}
