package girderwatch.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A restart on a folder of 50,000 counted files, and an analysis of 60,000 triggered trains with 16 details. */
public final class FolderBenchmark {
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    /** Four seconds at 10 Hz: a second at rest, two pulses, and a second at rest. */
    private static final int ROWS = 40;

    private FolderBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Verdicts verdicts = new Verdicts();
        try (Scratch scratch = Scratch.create()) {
            restart(scratch, args.length > 0 ? Integer.parseInt(args[0]) : 50_000, verdicts);
            analyze(scratch, args.length > 1 ? Integer.parseInt(args[1]) : 60_000, verdicts);
        }
        verdicts.exit();
    }

    private static void restart(Scratch scratch, int files, Verdicts verdicts)
            throws IOException, InterruptedException {
        Path folder = Files.createDirectory(scratch.folder().resolve("in"));
        for (int i = 0; i < files; i++) {
            Files.writeString(folder.resolve(i + ".csv"), "time,g1 (MPa)\n" + segment(i));
        }
        writeSite(scratch, "folder.yaml", "in", 1);
        Product.Run first = Product.run(scratch, Product.girderwatch("run", "folder.yaml", "--exit-at-end"));
        verdicts.note(
                "the first count of %d files: %.0f s, %.0f s of processor time, %.0f MiB",
                files, first.seconds(), first.cpuSeconds(), first.peakMib());

        long start = System.nanoTime();
        try (Product service = new Product(scratch, Product.girderwatch("run", "folder.yaml"))) {
            service.awaitStart();
            double seconds = (System.nanoTime() - start) / 1e9;
            verdicts.target(
                    seconds < 5,
                    "ready after a restart: %.1f s (under 5), %.1f s of processor time",
                    seconds,
                    service.cpuSeconds());
        }
        Product.Run again = Product.run(scratch, Product.girderwatch("run", "folder.yaml", "--exit-at-end"));
        verdicts.note(
                "a whole run that finds nothing new: %.1f s, %.1f s of processor time, %.0f MiB",
                again.seconds(), again.cpuSeconds(), again.peakMib());
    }

    private static void analyze(Scratch scratch, int trains, Verdicts verdicts)
            throws IOException, InterruptedException {
        try (Writer out = Files.newBufferedWriter(scratch.folder().resolve("trains.csv"))) {
            out.write("time,g1 (MPa)\n");
            for (int i = 0; i < trains; i++) {
                out.write(segment(i));
            }
        }
        writeSite(scratch, "trains.yaml", "trains.csv", 16);
        Product.Run run = Product.run(scratch, Product.girderwatch("analyze", "trains.yaml", "--json"));
        int found = run.out().split("\"speed_kmh\"", -1).length - 1;
        verdicts.target(
                found == trains,
                "analyze --json lists %d of %d trains: %.0f s, %.0f s of processor time, %.0f MiB",
                found,
                trains,
                run.seconds(),
                run.cpuSeconds(),
                run.peakMib());
    }

    private static void writeSite(Scratch scratch, String name, String path, int details) throws IOException {
        Files.writeString(scratch.folder().resolve(name), """
                site: bench
                sources: [{id: logger, type: file, path: %s, pace: max}]
                channels: [{id: g1}]
                details: [%s]
                """.formatted(
                        path,
                        IntStream.range(0, details)
                                .mapToObj(i -> "{id: d" + i + ", channel: g1, sn: {curve: 'arema:D'}}")
                                .collect(Collectors.joining(", "))));
    }

    /** A train every half hour. */
    private static String segment(int number) {
        StringBuilder rows = new StringBuilder();
        for (int i = 0; i < ROWS; i++) {
            double stress = i < 10 || i > 30 ? 0 : (20 + number % 10) * (1 - Math.cos(Math.PI * i / 5));
            rows.append(START.plusMillis(1_800_000L * number + 100L * i))
                    .append(',')
                    .append(Math.round(stress * 100) / 100.0)
                    .append('\n');
        }
        return rows.toString();
    }
}
