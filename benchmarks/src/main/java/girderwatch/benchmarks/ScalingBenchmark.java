package girderwatch.benchmarks;

import girderwatch.benchmarks.Product.Run;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** How {@code analyze} uses the cores, and what ten times the samples, channels or history cost. Start-up is included. */
public final class ScalingBenchmark {
    private static final double MOST_TIME = 11;
    private static final double MOST_MEMORY = 1.25;

    private final Verdicts verdicts = new Verdicts();
    private final Scratch scratch;
    private final double[] traffic;

    private ScalingBenchmark(Scratch scratch) throws IOException {
        this.scratch = scratch;
        traffic = scratch.traffic();
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        ScalingBenchmark benchmark;
        try (Scratch scratch = Scratch.create()) {
            benchmark = new ScalingBenchmark(scratch);
            benchmark.samples();
            benchmark.channels();
            benchmark.history();
        }
        benchmark.verdicts.exit();
    }

    private void samples() throws IOException, InterruptedException {
        Run few = Product.run(scratch, analyze(1, 10_000_000));
        double start = Product.median(scratch, 3, onOneCore(analyze(1, 1000))).seconds();
        List<String> many = analyze(1, 100_000_000);
        compare("analyze, 10 and 100 million samples", few, Product.run(scratch, many), true);
        double speed = 100 / (Product.median(scratch, 3, onOneCore(many)).seconds() - start);
        verdicts.target(
                speed >= 20, "analyze on one core, start-up taken off: %.0f million samples/s (at least 20)", speed);
    }

    private void channels() throws IOException, InterruptedException {
        Run few = Product.run(scratch, analyze(6, 3_000_000));
        List<String> command = analyze(60, 3_000_000);
        Run all = Product.run(scratch, command);
        compare("analyze, 6 and 60 channels", few, all, false);
        Run one = Product.run(scratch, onOneCore(command));
        int cores = Runtime.getRuntime().availableProcessors();
        boolean same = undated(one).equals(undated(all));
        double busy = all.cpuSeconds() / all.seconds();
        verdicts.target(
                same && busy >= 0.75 * cores,
                "analyze, 60 channels: %.1f s with %.1f of %d cores busy, %.1f s on one; the results are %s",
                all.seconds(),
                busy,
                cores,
                one.seconds(),
                same ? "the same to the last digit" : "DIFFERENT");
    }

    private void history() throws IOException, InterruptedException {
        String young = store(1000);
        String old = store(10_000);
        for (List<String> command : List.of(List.of("status", "--json"), List.of("run", "--exit-at-end"))) {
            compare(
                    command.get(0) + " on a store of 1,000 and 10,000 trains",
                    Product.median(scratch, 3, Product.girderwatch(command.get(0), young, command.get(1))),
                    Product.median(scratch, 3, Product.girderwatch(command.get(0), old, command.get(1))),
                    true);
        }
    }

    private void compare(String name, Run small, Run large, boolean flatMemory) {
        double time = large.seconds() / small.seconds();
        verdicts.target(
                time <= MOST_TIME && (!flatMemory || large.peakMib() <= MOST_MEMORY * small.peakMib()),
                "%s: %.1f and %.1f s (%.1f times), %.0f and %.0f MiB",
                name,
                small.seconds(),
                large.seconds(),
                time,
                small.peakMib(),
                large.peakMib());
    }

    private List<String> analyze(int channels, long rows) throws IOException, InterruptedException {
        String file = scratch.npy(
                "record.npy",
                rows,
                channels,
                i -> (1 - 0.002 * (double) (i % channels)) * traffic[(int) (i / channels % traffic.length)]);
        Product.run(scratch, List.of("sync", file));
        String site = "site: scaling\nsources: [{id: record, type: file, path: record.npy, rate: 200 Hz}]\n"
                + Sites.channels(channels, "start", c -> c + 1)
                + Sites.details(channels)
                + Sites.stressAlarms(channels, "above: 64 MPa");
        return Product.girderwatch("analyze", scratch.write("site.yaml", site), "--json");
    }

    private String store(int trains) throws IOException, InterruptedException {
        String site = scratch.write(
                trains + ".yaml",
                """
                site: history
                data-dir: after-%s
                sources: [{id: track, type: simulator, rate: 10 Hz, quiet: 1336 s, load-scatter: 0.1, count: %s, pace: max}]
                """.formatted(trains, trains) + Sites.channels(1, "start", c -> "mid") + Sites.details(1));
        Product.run(scratch, Product.girderwatch("run", site, "--exit-at-end"));
        return site;
    }

    private static List<String> onOneCore(List<String> command) {
        return Stream.concat(Stream.of("taskset", "-c", "0"), command.stream()).toList();
    }

    /** A record without dates is labelled from the start of its replay. */
    private static String undated(Run run) {
        return run.out().replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z", "");
    }
}
