package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.InputException;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A binary file that is cut at any byte gives a prefix of each column's values, or is refused. {@code -Dcuts=N} tries more places. */
class CutFileTest {
    private static final int MAX_CUTS = Integer.getInteger("cuts", 0);

    @TempDir
    Path folder;

    static Stream<Named<Map.Entry<String, byte[]>>> samples() throws IOException {
        return RecordSamples.binary().entrySet().stream().map(sample -> Named.of(sample.getKey(), sample));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void madeFiles(Map.Entry<String, byte[]> sample) throws IOException {
        assertPrefixes(
                folder.resolve(sample.getKey()),
                sample.getValue(),
                sample.getKey().contains(".") ? 30 : 400);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tdms/raw1.tdms",
                "tdms/big_endian.tdms",
                "tob1/TOB1_full10.dat",
                "tob3/TOB3_long19.dat",
                "rpc3/test1.rsp",
                "catman-bin/2byteJob1_2022_04_12_13_32_10.bin",
                "catman-bin/8byteJob1_2022_04_12_13_31_23.bin",
                "uff58/time-history-not-all-columns-filled.uff"
            })
    void realFiles(String name) throws IOException {
        assertPrefixes(folder.resolve("file"), Files.readAllBytes(Needs.shared("formats/" + name)), 30);
    }

    private static void assertPrefixes(Path file, byte[] bytes, int cuts) throws IOException {
        Map<String, double[]> whole = columns(Files.write(file, bytes));
        assertThat(whole).isNotEmpty();
        int step = Math.max(1, bytes.length / Math.max(cuts, MAX_CUTS)) | 1;
        for (int length = bytes.length - 1; length >= 0; length -= step) {
            Map<String, double[]> cut;
            try {
                cut = columns(Files.write(file, Arrays.copyOf(bytes, length)));
            } catch (InputException | NoDataException | IOException refusal) {
                continue;
            }
            for (Map.Entry<String, double[]> column : cut.entrySet()) {
                double[] all = whole.getOrDefault(column.getKey(), new double[0]);
                assertThat(column.getValue())
                        .as("%s, cut to %d bytes", column.getKey(), length)
                        .isEqualTo(Arrays.copyOf(all, Math.min(all.length, column.getValue().length)));
            }
        }
    }

    private static Map<String, double[]> columns(Path file) throws IOException {
        Map<String, double[]> columns = new HashMap<>();
        for (RecordInput input : Unpacker.unpack(RecordInput.of(file))) {
            OpenedRecord record = RecordFormats.open(input, ReadOptions.DETECT);
            for (int i = 0; i < record.columns().size(); i++) {
                if (record.columns().get(i).holdsValues()) {
                    columns.put(record.label(i), RecordSamples.values(record, i));
                }
            }
        }
        return columns;
    }
}
