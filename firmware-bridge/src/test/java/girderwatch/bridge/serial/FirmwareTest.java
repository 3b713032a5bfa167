package girderwatch.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.VirtualTime;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.ScannedInputs;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The C firmware against the Java reader. */
class FirmwareTest {
    private static final double BOARD_SCALE = 1.2 / (32 * 0x1p23 * 2.5);

    @TempDir
    static Path folder;

    private final Firmware firmware = new Firmware(folder);
    private final VirtualTime time = new VirtualTime();

    private CapturedReadings decode(byte[] bytes, int inputs, int rateHz) {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        SerialSettings settings = new SerialSettings(
                folder,
                2_000_000,
                new ScannedInputs<>(IntStream.range(0, inputs).boxed().toList()),
                rateHz);
        SerialLine line = buffer -> Math.max(0, in.read(buffer, 0, buffer.length));
        CapturedReadings recording = new CapturedReadings(
                new LiveSource(rateHz, settings.inputs(), time, () -> new FrameScans(settings, line, time)), inputs);
        do {
            assertThat(recording.read()).as("%s", recording.failures).isTrue();
        } while (recording.lastBlock().length() > 0);
        return recording;
    }

    private static List<String> ramp(int from, int to) {
        return IntStream.range(from, to).mapToObj(i -> i + " " + i + " " + -i).toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 10", "1, 4000", "3, 1000", "16, 1000"})
    void theCoreCarriesAnyCodesAndItsGaps(int inputs, int rateHz) throws Exception {
        Random random = new Random(inputs);
        List<String> scans = new ArrayList<>();
        List<double[]> expected = new ArrayList<>();
        for (int i = 0; i < 3000; i++) {
            boolean noZeros = i % 500 < 100;
            int[] codes = IntStream.range(0, inputs)
                    .map(unused ->
                            noZeros ? 0x010101 : random.nextInt(4) == 0 ? 0 : random.nextInt(-0x7FFFFF, 0x7FFFFF))
                    .toArray();
            boolean lost = i % 701 == 700;
            expected.add(
                    lost
                            ? null
                            : Arrays.stream(codes)
                                    .mapToDouble(code -> code * 0x1p-24)
                                    .toArray());
            if (!lost) {
                scans.add(
                        (0xFFFFFF00L + i) % (1L << 32) + Arrays.toString(codes).replaceAll("[\\[\\],]", " "));
            }
        }
        assertThat(decode(firmware.play(inputs, rateHz, 0x1p-24, scans), inputs, rateHz).rows)
                .containsExactlyElementsOf(expected);
    }

    @Test
    void theCoreReachesTheReaderOverAPseudoTerminalThatIsUnpluggedAndPluggedIn() throws Exception {
        Path device = folder.resolve("ttyUSB0");
        try (Source source =
                new SerialSettings(device, 500_000, new ScannedInputs<>(List.of(0, 1)), 1000).source(time)) {
            CapturedReadings recording = new CapturedReadings(source, 2);
            try (Cable cable = new Cable(device)) {
                assertThat(recording.read()).as("%s", recording.failures).isTrue();
                cable.send(firmware.play(2, 1000, 1, ramp(0, 20_000)));
                recording.untilRows(20_000);
            }
            assertThat(recording.values(0))
                    .isEqualTo(IntStream.range(0, 20_000).asDoubleStream().toArray());
            recording.until("the loss is noticed", () -> recording.failures.size() >= 2);
            assertThat(recording.failures.get(0)).contains("unplugged");
            assertThat(recording.failures.get(1)).contains("does not exist");
            time.advance(3);
            try (Cable cable = new Cable(device)) {
                assertThat(recording.read()).isTrue();
                cable.send(firmware.play(2, 1000, 1, ramp(0, 100)));
                recording.untilRows(23_099);
            }
            assertThat(recording.missed()).isEqualTo(2999);
            assertThat(recording.last()).containsExactly(99, -99);
        }
    }

    @ParameterizedTest
    @CsvSource({"500, 250000, none, 0", "1000, 500000, none, 0", "1000, 1000000, none, 0", "1000, 500000, crc, 1"})
    void theBoardsImageKeepsUpAndNumbersEveryConversion(int rateHz, int baud, String fault, int missed)
            throws Exception {
        CapturedReadings recording = decode(firmware.simulate(rateHz, baud, fault), 4, rateHz);
        assertThat(recording.missed()).isEqualTo(missed);
        assertThat(recording.rows).hasSizeGreaterThan(rateHz * 9 / 10);
        long first = Math.round(recording.rows.get(0)[0] / BOARD_SCALE);
        for (int i = 0; i < recording.rows.size(); i++) {
            if (recording.rows.get(i) != null) {
                long code = first + 4L * i;
                assertThat(Arrays.stream(recording.rows.get(i)).mapToLong(ratio -> Math.round(ratio / BOARD_SCALE)))
                        .containsExactly(code, -code - 1, code + 2, -code - 3);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reset", "silence"})
    void theBoardsImageRestartsItsConverterAndShowsTheGap(String fault) throws Exception {
        CapturedReadings recording = decode(firmware.simulate(1000, 500_000, fault), 4, 1000);
        int gap = recording.rows.indexOf(null);
        assertThat(gap).isBetween(450, 500);
        assertThat(recording.rows.subList(gap + 1, recording.rows.size()))
                .hasSizeGreaterThan(300)
                .doesNotContainNull();
        assertThat(recording.values(0)).isSorted().doesNotHaveDuplicates();
    }
}
