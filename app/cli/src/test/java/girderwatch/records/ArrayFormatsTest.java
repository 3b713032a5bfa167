package girderwatch.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrayFormatsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            matrices.mat       | M(1) 300 100Hz 0..3; M(2) 300 100Hz -100..100; M(3) 300 100Hz -950..-850; N(1) 300 100Hz -100..100; N(2) 300 100Hz -950..-850; row(1) 200 100Hz -100..100; row(2) 200 100Hz -950..-850
            structures.mat     | time 300 100Hz 0..3; strain ue 300 100Hz -100..100; i 300 100Hz -100..100; c(1) 50 -28..100; c(2) 60 -942..-850
            version-7.3.mat    | M(1) 300 100Hz 0..3; M(2) MPa 300 100Hz -100..100; M(3) MPa 300 100Hz -950..-850; c(1) MPa 40 20Hz -900..-850; v MPa 100 20Hz -100..100
            arrays.npz         | t 300 100Hz 0..3; g 300 100Hz -100..100; m(1) 300 100Hz -100..100; m(2) 300 100Hz -950..-850
            excel-97.xls       | g MPa 50 1Hz -28..100
            dates-as-text.xlsx | A MPa 50 1Hz -28..100; B MPa 50 1Hz -914..-850
            """)
    void listsEveryColumnOfEveryArray(String name, String channels) throws IOException {
        byte[] bytes = RecordSamples.resource(name);

        assertThat(MadeRecords.channels(Files.write(folder.resolve(name), bytes)))
                .containsExactly(channels.split("; ", -1));
        assertThat(MadeRecords.channels(Files.write(folder.resolve(name + ".gz"), RecordSamples.gzip(bytes))))
                .containsExactly(channels.split("; ", -1));
    }

    @Test
    void hdf5InEachKindOfStorage() throws IOException {
        byte[] file = RecordSamples.resource("datasets.h5");
        double[] g = IntStream.range(0, 300)
                .mapToDouble(i -> MadeRecords.reading(0, i))
                .toArray();
        JsonNode info = Cli.run("info", Files.write(folder.resolve("a.h5"), file), "--json")
                .json();

        assertThat(info.findValuesAsText("name"))
                .containsExactly("a", "b", "packed", "part", "g1", "run/time", "tab/time", "s", "u");
        assertThat(info.findValuesAsText("missing")).containsExactly("0", "0", "2", "70", "0", "0", "0", "0", "0");
        assertThat(info.at("/channels/0/rate_hz").asDouble()).isEqualTo(50);
        assertThat(info.at("/channels/4/unit").asText()).isEqualTo("microstrain");
        assertThat(RecordSamples.column(folder, file, "/run/g1")).containsExactly(g, within(1e-9));
        assertThat(RecordSamples.column(folder, file, "a")).containsExactly(Arrays.copyOf(g, 250), within(1e-4));
        assertThat(RecordSamples.column(folder, file, "packed")[10]).isEqualTo(Math.floor(g[10]) * 0.5);
        assertThat(RecordSamples.column(folder, file, "u")).containsOnly(4e9);
    }

    @Test
    void saysWhatItLeavesOutAndAsksWhereTheChoiceIsOpen() throws IOException {
        Path file = Files.write(folder.resolve("a.mat"), RecordSamples.resource("matrices.mat"));

        assertThat(Cli.run("info", file).err()).contains("'z' is complex", "'cube'");
        assertThat(Cli.run("count", file, "--column=N").refusal()).contains("4 'N(1)', 5 'N(2)'");
    }

    @Test
    void rpc3InAscii() throws IOException {
        String asLines =
                "FORMAT ASCII\nNUM_HEADER_BLOCKS 1\nCHANNELS 2\nDELTA_T 0.5\nPTS_PER_FRAME 2\nPTS_PER_GROUP 2\nFRAMES 2\nDATA_TYPE FLOATING_POINT\n";

        assertThat(RecordSamples.column(folder, LoggerSamples.rpc3Text(), "b")).containsExactly(5, 10, 15, 20, 25, 30);
        assertThat(RecordSamples.column(folder, (asLines + "1.5\n2\n7\n8\n3\n4\n9\n-1e1\n").getBytes(UTF_8), "2"))
                .containsExactly(7, 8, 9, -10);
        assertThat(Cli.run("info", Files.writeString(folder.resolve("rows"), asLines + "1 7\n2 8\n3 9\n4 10\n"))
                        .refusal())
                .contains("may be a row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "a.bin~MULTI_STREAM_FILE_VER0200~DewesoftX",
                "a.dat~|CF,2,1,1;~imc FAMOS",
                "a.raw~|imc3,1;~imc FAMOS"
            })
    void namesDewesoftAndImcFilesWithHowToExportThem(String name, String start, String advice) throws IOException {
        assertThat(Cli.run("info", Files.writeString(folder.resolve(name), start))
                        .refusal())
                .contains(advice, "export");
    }
}
