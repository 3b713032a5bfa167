package girderwatch.records;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import girderwatch.common.InputException;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.table.SpectrumFile;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A damaged file is read or refused: never a crash or a huge allocation. {@code -Dfuzz.rounds=N} tries for longer. */
class DamagedRecordTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 150);
    private static final long MOST_ALLOCATED = 64 << 20;
    private static final byte[] TELLING = "\0\1\u007F\n\r\t ,;.:\"-+eE09#(/".getBytes(UTF_8);
    private static final String TEXT = """
            Span 4
            date;time;g1;g2
            ;;µε;MPa
            12/03/2024;23:59:59,5;1,5;"2"
            13/03/2024;00:00:00,0;-2,5e1;NAN
            13/03/2024;00:00:00,5;1.234,5;4
            """;

    @TempDir
    Path folder;

    static Stream<Named<byte[]>> samples() throws IOException {
        Map<String, byte[]> text = RecordSamples.text();
        return Stream.of(
                Named.of("settings", text.get("settings")),
                Named.of("long", text.get("long")),
                Named.of("pairs", text.get("pairs")),
                Named.of("points", text.get("points")),
                Named.of("rpc3 in ASCII", LoggerSamples.rpc3Text()),
                Named.of("text", TEXT.getBytes(UTF_8)),
                Named.of("utf-16", TEXT.getBytes(UTF_16)),
                Named.of("spaces", "# t g\n0 1.5\n0.5 2e1\n1.0 -3\n1.5 4".getBytes(UTF_8)),
                Named.of("spectrum", "min (ksi),max_mpa,cycles per day\n0,7.26,60\n1 ksi,9,3\n".getBytes(UTF_8)),
                Named.of(
                        "toa5",
                        "\"TOA5\",\"s\"\nTIMESTAMP,RECORD,g\nTS,RN,MPa\n,,Smp\n2024-03-05 10:00:00,1,2\n2024-03-05 10:00:01,2,3\n"
                                .getBytes(UTF_8)),
                Named.of("npy", RecordSamples.npy("'<f4'", true, "2, 2", new RecordSamples.Bytes().f32(1, 2, 3, 4))),
                Named.of("tob1", LoggerSamples.tob1()),
                Named.of("tob3", LoggerSamples.tob3()),
                Named.of("tdms", LoggerSamples.tdms()),
                Named.of("daqmx", LoggerSamples.daqmxStrain(10271, 1, 2, 3)),
                Named.of("lvm", LoggerSamples.lvm()),
                Named.of("catman text", LoggerSamples.catmanText()),
                Named.of("catman binary", LoggerSamples.catmanBinary()),
                Named.of("uff", LoggerSamples.uff()),
                Named.of("rpc3", LoggerSamples.rpc3()),
                Named.of("xlsx", LoggerSamples.workbook()),
                Named.of("gzip", RecordSamples.gzip(LoggerSamples.tdms())),
                Named.of(
                        "zip",
                        RecordSamples.zip(Map.of(
                                "a",
                                TEXT.getBytes(UTF_8),
                                "b",
                                TEXT.replace("2024", "2025").getBytes(UTF_8)))),
                Named.of("zip in gzip", RecordSamples.gzip(RecordSamples.zip(Map.of("a", TEXT.getBytes(UTF_8))))));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void survivesRandomDamage(byte[] sample) throws IOException {
        Random random = new Random(sample.length);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            refused += isRefused(damaged(sample, random)) ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void survivesDamageInsideAWorkbook() throws IOException {
        Random random = new Random(1);
        List<String> names =
                LoggerSamples.workbookParts().keySet().stream().sorted().toList();
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Map<String, byte[]> parts = LoggerSamples.workbookParts();
            parts.compute(names.get(round % names.size()), (name, xml) -> damaged(xml, random));
            refused += isRefused(RecordSamples.zip(parts)) ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void refusesWhatIsPastALimit() throws IOException {
        byte[] nested = "1\n2\n".getBytes(UTF_8);
        for (int depth = 0; depth < 4; depth++) {
            nested = RecordSamples.gzip(nested);
        }

        assertThat(refusal("1".repeat(3 << 20).getBytes(UTF_8))).contains("line 1", "limit");
        assertThat(refusal(("1\n".repeat(5000) + "1".repeat(3 << 20)).getBytes(UTF_8)))
                .contains("line 5001", "limit");
        assertThat(refusal(("1,".repeat(5000) + "1\n").getBytes(UTF_8))).contains("4096 columns");
        assertThat(refusal(RecordSamples.gzip(("1\n" + "\n".repeat(3 << 20)).getBytes(UTF_8))))
                .contains("lines in a row");
        assertThat(refusal(nested)).contains("3 times");
        assertThat(refusal(new RecordSamples.Bytes()
                        .i8(0x93)
                        .text("NUMPY")
                        .i8(2, 0)
                        .i32(1 << 30)
                        .done()))
                .contains("limit");
    }

    @Test
    void refusesAFileThatUnpacksOutOfProportion() throws IOException {
        byte[] megabyte = RecordSamples.gzip(new byte[1 << 20]);
        Path file = folder.resolve("large.gz");
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(RecordSamples.gzip(LoggerSamples.tdms()));
            for (int i = 0; i < 300; i++) {
                out.write(megabyte);
            }
        }

        assertThat(Cli.run("info", file).refusal()).contains("unpacks to more than the limit of 256 MB");
    }

    @Test
    void namesWhatItCannotRead() throws IOException {
        byte[] gzip = RecordSamples.gzip("1\n2\n3\n".repeat(99).getBytes(UTF_8));

        assertThat(refusal(HexFormat.of().parseHex("d0cf11e0a1b11ae1"))).contains("Excel", ".xlsx");
        assertThat(refusal(new byte[999])).contains("known format");
        assertThat(refusal(Arrays.copyOf(gzip, gzip.length - 9))).contains("cut short");
    }

    private String refusal(byte[] bytes) throws IOException {
        return Cli.run("info", Files.write(folder.resolve("file"), bytes)).refusal();
    }

    private boolean isRefused(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("file"), bytes);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        try {
            boolean refused =
                    isRefused(() -> RecordDescription.of(List.of(file), ReadOptions.DETECT, ReadProgress.NONE));
            isRefused(() -> SpectrumFile.read(file, ReadOptions.DETECT));
            assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(MOST_ALLOCATED);
            return refused;
        } catch (RuntimeException | AssertionError e) {
            throw new AssertionError(e + " on the file " + HexFormat.of().formatHex(bytes), e);
        }
    }

    private static boolean isRefused(Runnable reading) {
        try {
            reading.run();
            return false;
        } catch (InputException e) {
            assertThat(e.getMessage()).contains("file");
            return true;
        }
    }

    private static byte[] damaged(byte[] sample, Random random) {
        byte[] bytes = sample.clone();
        for (int faults = 1 + random.nextInt(3); faults > 0 && bytes.length > 0; faults--) {
            int at = random.nextInt(bytes.length);
            int end = Math.min(bytes.length, at + 1 + random.nextInt(12));
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 2 -> Arrays.fill(bytes, at, end, (byte) (random.nextBoolean() ? 0xFF : 0));
                case 3 -> Arrays.fill(bytes, at, end, (byte) '9');
                case 4 -> bytes = joined(bytes, at, end);
                case 5 -> bytes = joined(bytes, end, at);
                default -> bytes[at] = TELLING[random.nextInt(TELLING.length)];
            }
        }
        return bytes;
    }

    /** The bytes up to one place and then from another, which drops or repeats those between. */
    private static byte[] joined(byte[] bytes, int upTo, int from) {
        byte[] joined = Arrays.copyOf(bytes, upTo + bytes.length - from);
        System.arraycopy(bytes, from, joined, upTo, bytes.length - from);
        return joined;
    }
}
