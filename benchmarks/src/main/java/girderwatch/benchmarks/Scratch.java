package girderwatch.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;

/** A folder for one benchmark's inputs, which closing deletes. */
record Scratch(Path folder) implements AutoCloseable {
    static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory("girderwatch"));
    }

    /** Writes a text file, and gives its path. */
    String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    Wiring wire(String yaml) throws IOException {
        return Wiring.forService(SiteConfig.load(Path.of(write("wired.yaml", yaml))));
    }

    /** Writes a float64 array, whose values are numbered row by row, and gives its path. */
    String npy(String name, long rows, int columns, LongToDoubleFunction values) throws IOException {
        Path file = folder.resolve(name);
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            String shape = columns == 1 ? rows + "," : rows + ", " + columns;
            String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }";
            out.write(
                    ("\u0093NUMPY\1\0v\0" + String.format(Locale.ROOT, "%-117s", header) + "\n").getBytes(ISO_8859_1));
            ByteBuffer value = ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            for (long i = 0; i < rows * columns; i++) {
                out.write(value.putDouble(0, values.applyAsDouble(i)).array());
            }
        }
        return file.toString();
    }

    /** The stress at midspan under thirty heavy-axle trains 30 s apart, at 200 Hz, with ringing and noise. */
    double[] traffic() throws IOException {
        Wiring wiring = wire("""
                site: traffic
                sources: [{id: track, type: simulator, count: 30, ringing: 8 Hz, load-scatter: 0.1}]
                """ + Sites.channels(1, "start", c -> "mid") + Sites.details(1));
        SampleBlock block = new SampleBlock(1, 1 << 20);
        try (Source source = wiring.feeds().get(0).plan().opener().open(null)) {
            source.read(block);
        }
        return Arrays.copyOf(block.values(0), block.length());
    }

    double megabytes(String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(name))) {
            return (double) files.mapToLong(file -> file.toFile().length()).sum() / 1e6;
        }
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
