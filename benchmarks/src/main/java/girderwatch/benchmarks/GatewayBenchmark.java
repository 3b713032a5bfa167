package girderwatch.benchmarks;

import java.io.IOException;

/**
 * The processor time and resident memory of the service with 64 channels at 2 kHz in real time: a crack and an alarm on
 * each, a train on the span most of the time, the store, the dashboard and a broker. The simulator's own work is included.
 *
 * <p>It runs on a new store, and then on one that has seen mixed trains, whose histograms are full and whose forecasts
 * are at work. The argument is the seconds to measure each for (default 120, which holds two rounds of forecasts).
 */
public final class GatewayBenchmark {
    private static final int CHANNELS = 64;
    private static final String MIXED = "speed: [25 mph, 60 mph], load-scatter: 0.3, ringing: 8 Hz";

    private final Verdicts verdicts = new Verdicts();
    private final long seconds;

    private GatewayBenchmark(long seconds) {
        this.seconds = seconds;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        GatewayBenchmark benchmark = new GatewayBenchmark(args.length > 0 ? Long.parseLong(args[0]) : 120);
        try (Scratch scratch = Scratch.create();
                LocalBroker broker = new LocalBroker(scratch)) {
            String outlets = "mqtt: {url: \"" + broker.url() + "\"}\nhttp: {port: " + LocalBroker.freePort() + "}\n";
            benchmark.measure(scratch, "new store", site("new", "id: live, rate: 2 kHz") + outlets);
            String past = scratch.write("past.yaml", site("used", "id: past, rate: 50 Hz, count: 100, pace: max"));
            Product.run(scratch, Product.girderwatch("run", past, "--exit-at-end"));
            benchmark.measure(scratch, "after 100 trains", site("used", "id: live, rate: 2 kHz") + outlets);
        }
        benchmark.verdicts.exit();
    }

    private void measure(Scratch scratch, String name, String yaml) throws IOException, InterruptedException {
        long launched = System.nanoTime();
        try (Product service = new Product(scratch, Product.girderwatch("run", scratch.write("site.yaml", yaml)))) {
            service.awaitStart();
            double started = afterFirstForecasts(service);
            long start = System.nanoTime();
            Thread.sleep(1000 * seconds);
            double percent = 100 * (service.cpuSeconds() - started) / ((System.nanoTime() - start) / 1e9);
            verdicts.target(percent < 10, "64 channels at 2 kHz, %s: %.1f%% of a core (under 10)", name, percent);
            double peak = service.peakMib();
            verdicts.target(peak <= 128, "64 channels at 2 kHz, %s: %.0f MiB resident (at most 128)", name, peak);
            verdicts.note(
                    "its start, with a forecast of every detail: %.1f s of processor time in %.0f s",
                    started, (start - launched) / 1e9);
        }
    }

    /** Waits for the first second in which the service takes under a quarter of a core, and gives its time so far. */
    private double afterFirstForecasts(Product service) throws InterruptedException {
        double before = service.cpuSeconds();
        for (int waited = 0; waited < 5 * seconds; waited++) {
            Thread.sleep(1000);
            double now = service.cpuSeconds();
            if (now - before < 0.25) {
                return now;
            }
            before = now;
        }
        return before;
    }

    private static String site(String name, String source) {
        return "site: %s\ndata-dir: %s\nsources: [{type: simulator, %s, %s}]\n".formatted(name, name, source, MIXED)
                + Sites.channels(CHANNELS, "track", c -> (12 + 0.5 * c) + " ft")
                + Sites.details(CHANNELS)
                + Sites.stressAlarms(CHANNELS, "above: 120 MPa");
    }
}
