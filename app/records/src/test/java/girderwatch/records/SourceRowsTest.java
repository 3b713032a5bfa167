package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.column.TableHints;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file source needs of a text file beyond what {@code count} does. */
class SourceRowsTest {
    private static final ReadOptions OF_A_SOURCE =
            new ReadOptions(null, null, ZoneOffset.UTC, null, TableHints.NONE, true);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"20", "20,2.21,3,4", "20,1.2.3", "20,1time,g", "20,1\0\0\0\0\0001"})
    void aLoneTornLineIsLeftOut(String torn) throws IOException {
        String text = "time,g\n" + rows(0, 20) + torn + "\n" + rows(21, 40);

        assertThat(RecordSamples.values(open(text, OF_A_SOURCE), 1)).hasSize(39);
        assertThatThrownBy(() -> RecordSamples.values(open(text, ReadOptions.DETECT), 1))
                .hasMessageContaining("line 22");
        assertThatThrownBy(() -> RecordSamples.values(
                        open(text.replace(torn + "\n21", (torn + "\n").repeat(3) + "21"), OF_A_SOURCE), 1))
                .hasMessageContaining("line 24");
    }

    @Test
    void theGaugesOfAGrowingTableWaitForEachOther() throws IOException {
        OpenedRecord record = open("time,sensor,v\n0,a,1\n0,b,91\n1,a,2\n1,b,92\n2,a,3\n", OF_A_SOURCE);
        RowChunk chunk = new RowChunk(2);

        try (RowReader rows = record.open(record.choose("a", ""), record.choose("b", ""))) {
            rows.holdUnfinished(true);
            assertThat(rows.read(chunk)).isEqualTo(2);
            Files.writeString(folder.resolve("file"), "2,b,93\n3,a,4\n3,b,9", StandardOpenOption.APPEND);
            assertThat(rows.read(chunk)).isEqualTo(1);
            assertThat(new double[] {chunk.values[0][0], chunk.values[1][0]}).containsExactly(3, 93);
        }
    }

    /** The last number is the second row's time, in seconds, as release 0.2.0 read it; -1 where it found no time. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            _start,_time,g/2025-01-01T00:00:00Z,2025-03-14T09:30:00Z,1/2025-01-01T00:00:00Z,2025-03-14T09:30:01Z,2 | 1735689600
            timestamp,g/0,1/10000,2/20000,1/30000,2       | 10000
            time_usec,g/0,1/10000,2/20000,1/30000,2       | 10000
            CH Name,g/Unit,ue/0.0,1/0.1,2/0.2,1/0.3,2     | -1
            """)
    void rowsThatWereCountedWithOtherTimesAreStillKnown(String lines, long formerSeconds) throws IOException {
        OpenedRecord record = open(lines.replace('/', '\n') + "\n", OF_A_SOURCE);
        List<Long> seconds = new ArrayList<>();
        for (OpenedRecord.Opener reading : record.readings()) {
            RowChunk chunk = new RowChunk(1);
            try (RowReader rows = reading.open(new int[] {record.firstData()})) {
                rows.read(chunk);
                seconds.add(rows.timing() == Timing.NONE ? -1 : chunk.times[1] / 1_000_000_000);
            }
        }

        assertThat(seconds).contains(formerSeconds).first().isNotEqualTo(formerSeconds);
    }

    private OpenedRecord open(String text, ReadOptions options) throws IOException {
        return RecordFormats.open(RecordInput.of(Files.writeString(folder.resolve("file"), text)), options);
    }

    private static String rows(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> i + "," + i % 3 + ".5\n").collect(Collectors.joining());
    }
}
