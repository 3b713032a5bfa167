package girderwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.benchmarks.Product.Run;
import girderwatch.common.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * {@code girderwatch count} on a float64 array beside a counter in C, run in turn on the same files in the page cache.
 * Each one's time on a file of 1000 samples is taken off; the time for which Java compiles stays in.
 *
 * <p>The argument is the C source, by default {@code baseline/rainflow.c} in the folder that {@code GIRDERWATCH_SHARED}
 * names. It takes {@code FILE.npy GATE}, and prints {@code cycles} and {@code damage} on {@code en1993:71} as JSON.
 */
public final class RainflowBenchmark {
    private static final long SAMPLES = 100_000_000;
    private static final int RUNS = 5;

    private final Verdicts verdicts = new Verdicts();
    private final Scratch scratch;
    private final @Nullable String baseline;

    private RainflowBenchmark(Scratch scratch, Path source) throws IOException, InterruptedException {
        this.scratch = scratch;
        baseline = Files.exists(source) ? scratch.folder().resolve("baseline").toString() : null;
        if (baseline == null) {
            verdicts.note("not compared: there is no baseline in C; give its source as the argument");
        } else {
            Product.run(scratch, List.of("cc", "-O3", "-march=native", source.toString(), "-o", baseline, "-lm"));
        }
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        String shared = System.getenv().getOrDefault("GIRDERWATCH_SHARED", "");
        Path source = args.length > 0 ? Path.of(args[0]) : Path.of(shared, "baseline", "rainflow.c");
        RainflowBenchmark benchmark;
        try (Scratch scratch = Scratch.create()) {
            benchmark = new RainflowBenchmark(scratch, source.toAbsolutePath());
            SplittableRandom random = new SplittableRandom(1);
            benchmark.compare("white noise, no gate", 0, i -> 20 * random.nextGaussian());
            double[] traffic = scratch.traffic();
            benchmark.compare("trains, 1 MPa gate", 1, i -> traffic[(int) (i % traffic.length)]);
        }
        benchmark.verdicts.exit();
    }

    private void compare(String name, int gate, LongToDoubleFunction stress) throws IOException, InterruptedException {
        String small = scratch.npy("small.npy", 1000, 1, stress);
        String large = scratch.npy("large.npy", SAMPLES, 1, stress);
        Product.run(scratch, List.of("sync", large));
        double[] ours = new double[RUNS];
        double[] theirs = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            Run count = count(large, gate);
            ours[i] = count.seconds() - count(small, gate).seconds();
            if (baseline != null) {
                Run other = Product.run(scratch, List.of(baseline, large, String.valueOf(gate)));
                theirs[i] = other.seconds()
                        - Product.run(scratch, List.of(baseline, small, "0")).seconds();
                requireSame(count, other);
            }
        }
        if (baseline == null) {
            verdicts.note("count, %s: %.0f million samples/s", name, speed(ours));
            return;
        }
        double ratio = speed(ours) / speed(theirs);
        verdicts.target(
                ratio >= 0.8,
                "count, %s: %.0f million samples/s, %.2f of C's %.0f, with the same result (at least 0.8)",
                name,
                speed(ours),
                ratio,
                speed(theirs));
    }

    private Run count(String file, int gate) throws IOException, InterruptedException {
        return Product.run(
                scratch, Product.girderwatch("count", file, "--gate=" + gate + " MPa", "--curve=en1993:71", "--json"));
    }

    private static double speed(double[] seconds) {
        Arrays.sort(seconds);
        return SAMPLES / 1e6 / seconds[RUNS / 2];
    }

    private static void requireSame(Run ours, Run theirs) throws IOException {
        JsonNode a = Json.published().readTree(ours.out());
        JsonNode b = Json.published().readTree(theirs.out());
        if (a.path("cycles").asDouble() != b.path("cycles").asDouble()
                || !(Math.abs(a.path("damage").asDouble() / b.path("damage").asDouble() - 1) < 1e-9)) {
            throw new IllegalStateException("the counts differ: " + a + " and " + b);
        }
    }
}
