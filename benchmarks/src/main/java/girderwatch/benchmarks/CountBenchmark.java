package girderwatch.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * The speed of {@code girderwatch count} as a user meets it: a new process with a 64 MB heap, start-up included, on files
 * in the page cache. Each kind of file is counted at a quarter, half and all of the size, to show that time grows in
 * proportion.
 *
 * <p>Arguments: the size in MB (default 2000), and the kinds (default all): {@code seconds} and {@code dates} are CSV with
 * four gauges, and {@code narrow} is CSV with one.
 */
public final class CountBenchmark {
    private static final int RUNS = 3;
    private static final int RATE = 200;
    private static final DateTimeFormatter SECOND = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

    private final SplittableRandom noise = new SplittableRandom(1);
    private final StringBuilder line = new StringBuilder();
    private final String kind;
    private final Scratch scratch;
    private String second = "";
    private long row;

    private CountBenchmark(Scratch scratch, String kind) {
        this.scratch = scratch;
        this.kind = kind;
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Verdicts verdicts = new Verdicts();
        long bytes = 1_000_000 * (args.length > 0 ? Long.parseLong(args[0]) : 2000);
        for (String kind : (args.length > 1 ? args[1] : "seconds,dates,narrow").split(",", -1)) {
            try (Scratch scratch = Scratch.create()) {
                CountBenchmark benchmark = new CountBenchmark(scratch, kind);
                for (long size = bytes / 4; size <= bytes; size *= 2) {
                    benchmark.measure(size, size * 2 > bytes, verdicts);
                }
            }
        }
        verdicts.exit();
    }

    private void measure(long size, boolean judged, Verdicts verdicts) throws IOException, InterruptedException {
        Path file = scratch.folder().resolve("record.csv");
        extend(file, size);
        Product.run(scratch, List.of("sync", file.toString()));
        List<String> count = Product.girderwatch(
                "count", file.toString(), "--column=2", "--gate=1 MPa", "--curve=en1993:71", "--json");
        Product.Run run = Product.median(
                scratch,
                RUNS,
                Stream.concat(Stream.of("env", "GIRDERWATCH_OPTS=-Xmx64m"), count.stream())
                        .toList());
        if (!run.out().contains("\"samples\":" + row + ",")) {
            throw new IllegalStateException("count did not read all " + row + " rows: " + run.out());
        }
        double megabytes = scratch.megabytes("record.csv");
        double speed = megabytes / run.seconds();
        String format = "count, CSV (%s), %.0f MB: %.1f s, %.0f MB/s, %.0f MiB resident";
        if (judged) {
            verdicts.target(
                    speed >= 150,
                    format + " (at least 150 MB/s)",
                    kind,
                    megabytes,
                    run.seconds(),
                    speed,
                    run.peakMib());
        } else {
            verdicts.note(format, kind, megabytes, run.seconds(), speed, run.peakMib());
        }
    }

    private void extend(Path file, long size) throws IOException {
        int gauges = kind.equals("narrow") ? 1 : 4;
        if (row == 0) {
            Files.writeString(file, gauges == 1 ? "time,g1\n" : "time,g1,g2,g3,g4\n");
        }
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.APPEND), 1 << 20)) {
            for (long written = Files.size(file); written < size; written += line.length(), row++) {
                out.write(line(gauges).getBytes(ISO_8859_1));
            }
        }
    }

    private String line(int gauges) {
        line.setLength(0);
        if (row % RATE == 0) {
            second = kind.equals("dates")
                    ? LocalDateTime.of(2024, 1, 1, 0, 0).plusSeconds(row / RATE).format(SECOND)
                    : String.valueOf(row / RATE);
        }
        fraction(line.append(second), row % RATE * (1000 / RATE), 1000);
        for (int gauge = 0; gauge < gauges; gauge++) {
            long stress = Math.round(1e4 * stress());
            fraction(
                    line.append(stress < 0 ? ",-" : ",").append(Math.abs(stress) / 10_000),
                    Math.abs(stress) % 10_000,
                    10_000);
        }
        return line.append('\n').toString();
    }

    private static void fraction(StringBuilder text, long parts, int whole) {
        int point = text.length();
        text.append(whole + parts).setCharAt(point, '.');
    }

    /** A train for one minute in five, with an axle each half second, and noise of 0.3 MPa. */
    private double stress() {
        long phase = row % (RATE / 2);
        double load = row / (60 * RATE) % 5 == 0 ? 20 + 0.8 * Math.min(phase, RATE / 2 - phase) : 0;
        return load + 0.6 * (noise.nextDouble() + noise.nextDouble() + noise.nextDouble() - 1.5);
    }
}
