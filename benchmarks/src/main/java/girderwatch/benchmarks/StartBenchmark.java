package girderwatch.benchmarks;

import java.io.IOException;

/** The time of the quickest commands through the launcher: the median of eleven runs. */
public final class StartBenchmark {
    private static final int RUNS = 11;

    private StartBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Verdicts verdicts = new Verdicts();
        try (Scratch scratch = Scratch.create()) {
            Product.run(scratch, Product.girderwatch("simulate", "--train", "hal-315", "--out", "train.csv"));
            double version = Product.median(scratch, RUNS, Product.girderwatch("--version"))
                    .seconds();
            verdicts.target(version < 0.5, "--version: %.2f s (under 0.5)", version);
            double count = Product.median(scratch, RUNS, Product.girderwatch("count", "train.csv", "--curve=arema:D"))
                    .seconds();
            verdicts.target(count < 0.5, "count of one train's CSV: %.2f s (under 0.5)", count);
        }
        verdicts.exit();
    }
}
