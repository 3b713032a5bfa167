package girderwatch.bridge.iio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.Programs;
import girderwatch.bridge.scan.ScannedInputs;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IioTest {
    private static final ScannedInputs<String> INPUTS =
            new ScannedInputs<>(List.of("voltage3", "voltage0", "voltage1"));

    @TempDir
    Path root;

    private IioEmulator device = new IioEmulator((input, seconds) -> input == 0 ? seconds * 1e-5 : -1e-3 * input, true);
    private Source source;

    private CapturedReadings record(IioSettings settings) {
        source = settings.source(() -> device, device.time());
        return new CapturedReadings(source, settings.inputs().ofChannels().size());
    }

    private CapturedReadings record() {
        return record(new IioSettings(INPUTS, 250, null)).run(device.time(), 1);
    }

    /** Input 0 is a clock, so each row must lie where its reading says. */
    private static void assertTimeIsTrue(CapturedReadings recording, double intervals) {
        for (int i = 0; i < recording.rows.size(); i++) {
            double[] row = recording.rows.get(i);
            if (row != null) {
                assertThat(row[1] / 2.5e-5 * 250).as("row %d", i).isCloseTo(i + 1, within(intervals));
            }
        }
    }

    @AfterEach
    void close() throws IOException {
        if (source != null) {
            source.close();
        }
    }

    @Test
    void capturesItsInputsInVoltsAndTurnsTheBufferOffAtTheEnd() throws IOException {
        CapturedReadings recording = record();
        assertThat(recording.last()[0]).isCloseTo(-7.5e-3, within(2e-9));
        assertThat(recording.last()[2]).isCloseTo(-2.5e-3, within(2e-9));
        assertThat(recording.missed()).isZero();
        assertTimeIsTrue(recording, 0.1);
        assertThat(device.read("current_timestamp_clock")).isEqualTo("monotonic");
        source.close();
        assertThat(device.read("buffer/enable")).isEqualTo("0");
    }

    @Test
    void findsTheScansThatAFullBufferDropped() {
        CapturedReadings recording = record();
        device.time().advance(30);
        recording.run(device.time(), 2);
        assertThat((double) recording.missed()).isCloseTo(26 * 250, within(2.0));
        assertThat(recording.failures).isEmpty();
        assertTimeIsTrue(recording, 0.1);
    }

    @Test
    void withoutTimestampsAPauseLongerThanTheBufferIsAGap() {
        device = new IioEmulator((input, seconds) -> seconds * 1e-5, false);
        CapturedReadings recording = record();
        device.time().advance(30);
        recording.run(device.time(), 2);
        assertThat(recording.failures).containsExactly("the IIO buffer overflowed");
        assertTimeIsTrue(recording, 6);
    }

    @ParameterizedTest
    @CsvSource({"0.98, 0", "1.02, 0", "1, 0.7", "1, 0.99"})
    void keepsItsRateWithAnOscillatorThatIsOffOrLateInterrupts(double oscillator, double late) {
        device.oscillator = oscillator;
        device.lateByIntervals = late;
        CapturedReadings recording = record().run(device.time(), 30);
        assertThat(recording.failures).isEmpty();
        assertTimeIsTrue(recording, 3);
    }

    @ParameterizedTest
    @ValueSource(longs = {-3_600_000_000_000L, 3_600_000_000_000L})
    void aStepOfTheClockIsNotTakenForAGap(long step) {
        CapturedReadings recording = record();
        device.clockStepNanos = step;
        recording.run(device.time(), 1);
        assertThat(recording.failures).singleElement().asString().contains("jumped");
        assertTimeIsTrue(recording, 6);
    }

    @Test
    void recoversFromSilenceAndFromRemoval() throws Exception {
        CapturedReadings recording = record();
        device.halted = true;
        recording.until("the silence is noticed", () -> !recording.failures.isEmpty());
        assertThat(recording.failures.get(0)).contains("silent");
        recording.run(device.time(), 1);
        device.removed = true;
        recording.run(device.time(), 1);
        device.removed = false;
        recording.run(device.time(), 1);
        assertThat((double) recording.rows.size()).isCloseTo(250 * device.time().seconds(), within(12.0));
    }

    @Test
    void keepsTrueTimeOnAConverterWhoseInputsShareItsRate() {
        device = new IioEmulator((input, seconds) -> seconds * 1e-5, false).convertingInTurn();
        ScannedInputs<String> two = new ScannedInputs<>(List.of("voltage0", "voltage1"));
        CapturedReadings recording = record(new IioSettings(two, 125, null)).run(device.time(), 4);
        assertThat(recording.failures).isEmpty();
        assertThat((double) recording.rows.size()).isCloseTo(125 * device.time().seconds(), within(3.0));
    }

    @Test
    void aTriggeredConverterRepeatsNoSample() throws IOException {
        device.triggered();
        CapturedReadings recording = record();
        assertThat(recording.values(1)).hasSizeGreaterThan(200).doesNotHaveDuplicates();
        assertThat(device.read("sampling_frequency")).isEqualTo("1024");
    }

    @Test
    void saysWhatTheDeviceOffers() {
        assertThat(record(new IioSettings(INPUTS, 200, null)).run(device.time(), 0.05).failures)
                .containsExactly("the IIO device cannot be set to 200 Hz and reports 10; it offers 10 250 1024");
        assertThat(record(new IioSettings(new ScannedInputs<>(List.of("voltage7")), 250, null))
                        .run(device.time(), 0.05)
                        .failures)
                .containsExactly(
                        "the IIO device has no voltage7; it has timestamp, voltage0, voltage1, voltage2, voltage3");
    }

    @ParameterizedTest
    @CsvSource({
        "le:s24/32>>0, FEFFFF00, -2",
        "be:s24/32>>8, 123456FF, 1193046",
        "le:u12/16>>4, 3F80, 2051",
        "be:s12/16>>2, E007, -2047",
        "le:s16/16X2>>0, 05000600, 5",
        "le:f32/32>>0, 0000C0BF, -1.5",
        "be:s16/16, 7FFF, Infinity",
        "le:u12/16>>0, 00F0, -Infinity"
    })
    void readsEachKindOfWord(String type, String hex, double raw) throws IOException {
        assertThat(ScanType.parse(type).raw(ByteBuffer.wrap(HexFormat.of().parseHex(hex)), 0))
                .isEqualTo(raw);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "le:s24/16>>0", "le:s0/8", "le:s24/32>>9", "le:f16/16", "le:s8/8X0"})
    void refusesAnImpossibleType(String type) {
        assertThatThrownBy(() -> ScanType.parse(type)).isInstanceOf(IOException.class);
    }

    /** A 32-bit word and a 16-bit one make a scan of 8 bytes. */
    @Test
    void readsThroughRealFilesWithATriggerAndAWaitingReadEnds() throws Exception {
        Path devices = root.resolve("sys/bus/iio/devices");
        for (String line : """
                iio:device3/name ad7124
                iio:device3/buffer/enable 0
                iio:device3/buffer/length 2
                iio:device3/trigger/current_trigger none
                iio:device3/scan_elements/in_voltage0-voltage1_en 0
                iio:device3/scan_elements/in_voltage0-voltage1_index 2
                iio:device3/scan_elements/in_voltage0-voltage1_type le:u24/32>>0
                iio:device3/scan_elements/in_voltage4_en 0
                iio:device3/scan_elements/in_voltage4_index 10
                iio:device3/scan_elements/in_voltage4_type be:s16/16>>0
                iio:device3/in_voltage-voltage_scale 0.5
                iio:device3/in_voltage0-voltage1_offset -8388608
                iio:device3/in_voltage4_scale 2
                trigger0/name timer
                trigger0/sampling_frequency 100
                """.lines().toList()) {
            Path file = devices.resolve(line.substring(0, line.indexOf(' ')));
            Files.createDirectories(file.getParent());
            Files.writeString(file, line.substring(line.indexOf(' ') + 1) + "\n");
        }
        Path stream = Files.createDirectory(root.resolve("dev")).resolve("iio:device3");
        Programs.run(Programs.command("mkfifo", stream));
        assertThatThrownBy(() -> SysfsDevice.find(root, "ad7768")).hasMessageContaining("has iio:device3 (ad7124)");
        assertThat(SysfsDevice.find(root, "iio:device3").problem()).isEmpty();
        source = new IioSettings(new ScannedInputs<>(List.of("voltage4", IioSettings.element("0-1"))), 500, "timer")
                .source(() -> SysfsDevice.find(root, "ad7124"), device.time());
        try (RandomAccessFile kernel = new RandomAccessFile(stream.toFile(), "rw")) {
            kernel.write(HexFormat.of().parseHex("D0078000" + "FE0CAAAA" + "60F07F00" + "03E8AAAA"));
            CapturedReadings recording = new CapturedReadings(source, 2).untilRows(2);
            assertThat(recording.rows).containsExactly(new double[] {-1, 1}, new double[] {2, -2});
            assertThat(recording.read()).isTrue();
            source.close();
        }
        assertThat(devices.resolve("trigger0/sampling_frequency")).hasContent("500");
        assertThat(devices.resolve("iio:device3/buffer/enable")).hasContent("0");
    }
}
