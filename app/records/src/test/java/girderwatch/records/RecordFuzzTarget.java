package girderwatch.records;

import girderwatch.common.InputException;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.table.SpectrumFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** What Jazzer calls: any bytes must be read or refused. {@code docs/validation.md} says how to run it. */
public final class RecordFuzzTarget {
    private static Path folder = Path.of("");

    private RecordFuzzTarget() {}

    /** Writes a sample of each format into the folder named, for Jazzer to start from. */
    public static void main(String[] args) throws IOException {
        Path corpus = Files.createDirectories(Path.of(args[0]));
        for (Map<String, byte[]> samples : List.of(RecordSamples.binary(), RecordSamples.text())) {
            for (Map.Entry<String, byte[]> sample : samples.entrySet()) {
                Files.write(corpus.resolve(sample.getKey()), sample.getValue());
            }
        }
    }

    public static void fuzzerInitialize() throws IOException {
        folder = Files.createTempDirectory("girderwatch-fuzz");
    }

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        // A zip file of arrays is known by its name.
        boolean arrays = new String(bytes, StandardCharsets.ISO_8859_1).contains(".npy");
        Path file = Files.write(folder.resolve(arrays ? "file.npz" : "file"), bytes);
        try {
            RecordDescription.of(List.of(file), ReadOptions.DETECT, ReadProgress.NONE);
        } catch (InputException refusal) {
            tryAsSpectrum(file);
        } finally {
            Files.delete(file);
        }
    }

    private static void tryAsSpectrum(Path file) {
        try {
            SpectrumFile.read(file, ReadOptions.DETECT);
        } catch (InputException refusal) {
            // A refusal is a right answer.
        }
    }
}
