package girderwatch.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import girderwatch.cli.Main;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.SplittableRandom;

/**
 * The speed of {@code girderwatch count} as a user meets it: a new process with a 64 MB heap, start-up included, on files
 * in the page cache. Each kind of file is counted at a quarter, half and all of the size, to show that time grows in
 * proportion.
 *
 * <p>Arguments: a folder with room for one file, the size in MB (default 2000), and the kinds (default all): {@code
 * seconds} and {@code dates} are CSV with four gauges, {@code narrow} is CSV with one, and {@code npy} is float64.
 */
public final class CountBenchmark {
    private static final int RUNS = 3;
    private static final int RATE = 200;
    private static final DateTimeFormatter SECOND = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss");

    private final SplittableRandom noise = new SplittableRandom(1);
    private final StringBuilder line = new StringBuilder();
    private final String kind;
    private final Path file;
    private String second = "";
    private long row;

    private CountBenchmark(Path folder, String kind) {
        this.kind = kind;
        this.file = folder.resolve(kind);
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        long bytes = 1_000_000 * (args.length > 1 ? Long.parseLong(args[1]) : 2000);
        System.out.println("kind      MB     million rows  seconds  MB/s");
        for (String kind : (args.length > 2 ? args[2] : "seconds,dates,narrow,npy").split(",", -1)) {
            for (long size = bytes / 4; size <= bytes; size *= 2) {
                new CountBenchmark(folder, kind).measure(size);
            }
        }
    }

    private void measure(long size) throws IOException, InterruptedException {
        try {
            write(size);
            double best = Double.POSITIVE_INFINITY;
            for (int run = 0; run < RUNS; run++) {
                best = Math.min(best, count());
            }
            double megabytes = Files.size(file) / 1e6;
            System.out.printf(
                    Locale.ROOT,
                    "%-9s %-6.0f %-13.1f %-8.2f %.0f%n",
                    kind,
                    megabytes,
                    row / 1e6,
                    best,
                    megabytes / best);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private double count() throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx64m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "count",
                        file.toString(),
                        "--column=" + (kind.equals("npy") ? 1 : 2),
                        "--unit=MPa",
                        "--gate=1 MPa",
                        "--curve=en1993:71",
                        "--json")
                .redirectErrorStream(true)
                .start();
        String result = new String(process.getInputStream().readAllBytes(), ISO_8859_1);
        if (process.waitFor() != 0 || !result.contains("\"samples\":" + row + ",")) {
            throw new IllegalStateException("count did not read all " + row + " rows: " + result);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void write(long size) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            if (kind.equals("npy")) {
                writeArray(out, size / Double.BYTES);
                return;
            }
            int gauges = kind.equals("narrow") ? 1 : 4;
            out.write((gauges == 1 ? "time,g1\n" : "time,g1,g2,g3,g4\n").getBytes(ISO_8859_1));
            for (long written = 0; written < size; written += line.length(), row++) {
                out.write(line(gauges).getBytes(ISO_8859_1));
            }
        }
    }

    private void writeArray(OutputStream out, long count) throws IOException {
        String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + count + ",), }";
        out.write(("\u0093NUMPY\1\0v\0" + String.format(Locale.ROOT, "%-117s", header) + "\n").getBytes(ISO_8859_1));
        ByteBuffer value = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (; row < count; row++) {
            out.write(value.putDouble(0, stress()).array());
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
