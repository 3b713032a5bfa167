package girderwatch.benchmarks;

import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.store.archive.SampleCodec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The bytes that the archive takes for a sample, beside {@code xz -9} and {@code flac -8}, and its speed. The field records
 * are read from the folder that {@code GIRDERWATCH_SHARED} names.
 *
 * <p>xz gets each channel as doubles and as whole numbers, and its better result counts. FLAC takes only whole numbers, so it
 * gets the converter's codes, and is spared what turns them into the exact values; where there are no codes, each value's rank.
 */
public final class ArchiveBenchmark {
    /** As a source of up to two channels is cut. */
    private static final int CHUNK = 32_768;

    /** A 24-bit converter with a gain of 128, on a quarter bridge with a gauge factor of 2 in steel. */
    private static final double RATIO_PER_CODE = 1 / (128 * 0x1p23);

    private static final double RATIO_PER_MPA = 2 / 4.0 / 210_000;

    private final Verdicts verdicts = new Verdicts();
    private final Scratch scratch;

    private ArchiveBenchmark(Scratch scratch) {
        this.scratch = scratch;
    }

    public static void main(String[] args) throws IOException {
        ArchiveBenchmark benchmark;
        try (Scratch scratch = Scratch.create()) {
            benchmark = new ArchiveBenchmark(scratch);
            benchmark.run();
        }
        benchmark.verdicts.exit();
    }

    private void run() throws IOException {
        double[] converter = Arrays.stream(scratch.traffic())
                .map(mpa -> ConverterCodes.scaled(
                        Math.round((mpa * RATIO_PER_MPA + 2e-4) / RATIO_PER_CODE), 24, RATIO_PER_CODE))
                .toArray();
        compare(
                "a 24-bit converter under simulated trains",
                List.of(converter),
                values -> value -> value / RATIO_PER_CODE);
        String shared = System.getenv("GIRDERWATCH_SHARED");
        if (shared == null) {
            verdicts.note("the field records are skipped: GIRDERWATCH_SHARED is not set");
        } else {
            Path field = Path.of(shared, "field");
            compare("Lerelva, a train", columns(field.resolve("lerelva-train.txt"), 2, 1, 4), ArchiveBenchmark::codes);
            compare("Lerelva, quiet", columns(field.resolve("lerelva-quiet.txt"), 2, 1, 4), ArchiveBenchmark::codes);

            compare(
                    "RDSO, 20 gauges",
                    columns(field.resolve("rdso-truss-40kmh.txt"), 1, 5, 25),
                    values -> ArchiveBenchmark::sevenDigits);
        }
        speed(Arrays.copyOf(converter, CHUNK));
    }

    /** {@code numbering} gives each of a channel's values a whole number of its own, in their order. */
    private void compare(String name, List<double[]> channels, Function<double[], DoubleUnaryOperator> numbering)
            throws IOException {
        double samples = 0;
        double archive = 0;
        double xz = 0;
        double flac = 0;
        for (double[] values : channels) {
            samples += values.length;
            for (int from = 0; from < values.length; from += CHUNK) {
                double[] chunk = Arrays.copyOfRange(values, from, Math.min(values.length, from + CHUNK));
                byte[] packed = SampleCodec.pack(chunk);
                if (!Arrays.equals(chunk, SampleCodec.unpack(packed, chunk.length))) {
                    throw new IllegalStateException(name + " did not come back as it was");
                }
                archive += packed.length;
            }
            ByteBuffer doubles = ByteBuffer.allocate(Double.BYTES * values.length);
            ByteBuffer codes = ByteBuffer.allocate(Integer.BYTES * values.length);
            DoubleUnaryOperator number = numbering.apply(values);
            for (double value : values) {
                doubles.putDouble(value);
                codes.putInt(Math.toIntExact(Math.round(number.applyAsDouble(value))));
            }
            xz += Math.min(bytes(doubles.array(), "xz -9 -c"), bytes(codes.array(), "xz -9 -c"));
            flac += bytes(
                    codes.array(),
                    "flac -8 -s -c --no-padding --no-seektable --force-raw-format --endian=big --sign=signed --channels=1 --bps=32 --sample-rate=1000");
        }
        verdicts.target(
                archive < Math.min(xz, flac),
                "%s: %.3f bytes a sample (xz %.3f, flac %.3f)",
                name,
                archive / samples,
                xz / samples,
                flac / samples);
    }

    private void speed(double[] chunk) {
        double packing = Double.POSITIVE_INFINITY;
        double unpacking = Double.POSITIVE_INFINITY;
        for (int round = 0; round < 100; round++) {
            long start = System.nanoTime();
            byte[] packed = SampleCodec.pack(chunk);
            long middle = System.nanoTime();
            Objects.requireNonNull(SampleCodec.unpack(packed, chunk.length));
            packing = Math.min(packing, (double) (middle - start));
            unpacking = Math.min(unpacking, (double) (System.nanoTime() - middle));
        }
        verdicts.note(
                "packs %.1f and unpacks %.1f million samples/s",
                1e3 * chunk.length / packing, 1e3 * chunk.length / unpacking);
    }

    private int bytes(byte[] input, String command) throws IOException {
        List<String> words = new ArrayList<>(List.of(command.split(" ", -1)));
        words.add(Files.write(scratch.folder().resolve("input"), input).toString());
        Process process = new ProcessBuilder(words)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        int length = process.getInputStream().readAllBytes().length;
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(command + " failed");
        }
        return length;
    }

    /** The rank among numbers of seven significant digits, from 1e-15 up. */
    private static double sevenDigits(double value) {
        String[] parts = String.format(Locale.ROOT, "%.6e", Math.abs(value)).split("e", -1);
        return Math.signum(value) * ((Integer.parseInt(parts[1]) + 15) * 9e6 + Double.parseDouble(parts[0]) * 1e6);
    }

    /** The converter's codes, but for a constant. */
    private static DoubleUnaryOperator codes(double[] values) {
        double[] levels = Arrays.stream(values).sorted().distinct().toArray();
        double step = IntStream.range(1, levels.length)
                .mapToDouble(i -> levels[i] - levels[i - 1])
                .min()
                .orElse(1);
        return value -> (value - levels[0]) / step;
    }

    private static List<double[]> columns(Path file, int headerLines, int from, int to) throws IOException {
        List<String[]> rows = Files.readAllLines(file).stream()
                .skip(headerLines)
                .map(line -> line.split("[ \\t]", -1))
                .toList();
        return IntStream.range(from, to)
                .mapToObj(column -> rows.stream()
                        .mapToDouble(row -> Double.parseDouble(row[column]))
                        .toArray())
                .toList();
    }
}
