package girderwatch.bridge.ads1263;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.scan.ConverterContract;
import girderwatch.bridge.scan.PinPair;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Ads1263Test extends ConverterContract<Ads1263Emulator> {
    @Override
    protected Ads1263Emulator board(GaugeBridges bridges) {
        return new Ads1263Emulator(bridges);
    }

    @Override
    protected Source source(Ads1263Emulator board) {
        return settings(250, OptionalDouble.empty(), "AIN0-AIN1", "2-3", "9", "AIN0-AIN1")
                .source(board);
    }

    @Override
    protected List<Integer> inputs() {
        return List.of(0, 2, 9, 0);
    }

    @Override
    protected double resolution() {
        return 1 / (32 * 0x1p31);
    }

    private static Ads1263Settings settings(double rateHz, OptionalDouble dataRate, String... pins) {
        ScannedInputs<PinPair> inputs = new ScannedInputs<>(
                List.of(pins).stream().map(text -> PinPair.parse(text, 10)).toList());
        return new Ads1263Settings(
                Ads1263Settings.WAVESHARE,
                inputs,
                rateHz,
                (dataRate.isPresent() ? Ads1263Settings.SPEEDS.only(dataRate.getAsDouble()) : Ads1263Settings.SPEEDS)
                        .choose(inputs.scanned().size(), rateHz),
                32,
                Ads1263Settings.Reference.SUPPLY);
    }

    @Test
    void setsTheRegistersOfARatiometricBridgeAndScalesItsCode() {
        Ads1263Emulator board = board((input, seconds) -> -0.0004995005);
        CapturedReadings recording = new CapturedReadings(
                        settings(200, OptionalDouble.of(7200), "0-1").source(board), 1)
                .run(board.time(), 0.1);
        assertThat(List.of(1, 2, 3, 4, 5, 6, 0x0F).stream().map(board::register))
                .containsExactly(0x01, 0x05, 0x00, 0x00, 0x5C, 0x01, 0x24);
        assertThat(recording.last()[0]).isEqualTo(-34_325_413 / (32 * 0x1p31));
    }

    @Test
    void theEmulatorsChecksumIsTheWorkedOne() throws Exception {
        Ads1263Emulator board = board((input, seconds) -> 0x12345678 / (32 * 0x1p31));
        record(board).run(board.time(), 0.1);
        board.time().advance(0.01);
        byte[] frame = {0x12, 0, 0, 0, 0, 0, 0};
        board.exchange(frame, 7);
        assertThat(frame).endsWith(0x40, 0x12, 0x34, 0x56, 0x78, 0xAF);
    }

    @Test
    void theEmulatorRejectsWrongSequences() {
        Ads1263Emulator early = board(LEVELS);
        early.spi(Ads1263Settings.WAVESHARE, 2_000_000);
        assertThatThrownBy(() -> early.exchange(new byte[] {0x06}, 1)).hasMessageContaining("9 ms");
        Ads1263Emulator cut = board(LEVELS);
        cut.time().advance(1);
        assertThatThrownBy(() -> cut.exchange(new byte[] {0x45, 0}, 2)).hasMessageContaining("aborts");
        assertThatThrownBy(() -> cut.spi(Ads1263Settings.WAVESHARE, 10_000_000)).hasMessageContaining("SCLK");
    }

    @Test
    void passesOverResultsWithABadChecksum() {
        Ads1263Emulator board = board(LEVELS);
        CapturedReadings recording = record(board).run(board.time(), 0.2);
        board.corrupt(3);
        assertLevels(recording.run(board.time(), 0.2));
        assertThat(recording.failures).isEmpty();
    }

    @Test
    void switchesAgainWhenTheMultiplexersValueIsGarbled() {
        Ads1263Emulator board = board(LEVELS);
        CapturedReadings recording = record(board).run(board.time(), 0.2);
        board.garbleMux();
        assertLevels(recording.run(board.time(), 0.2));
        assertThat(recording.failures).isEmpty();
    }

    @Test
    void rejectsReadingsThatTheChipFlags() {
        Ads1263Emulator board = board(LEVELS);
        CapturedReadings recording = record(board);
        board.alarms(0x10);
        assertThat(recording.run(board.time(), 0.2).last()[0]).isNaN();
        board.alarms(0x04);
        assertThat(recording.run(board.time(), 0.2).last()[0]).isInfinite();
    }

    @ParameterizedTest
    @CsvSource({"7200, 413", "38400, 803"})
    void deliversTheHighestRateThatItOffersAndRefusesMore(double dataRate, int most) {
        String[] pins = {"0-1", "2-3", "4-5", "6-7"};
        assertThatThrownBy(() -> settings(most + 1, OptionalDouble.of(dataRate), pins))
                .hasMessageContaining("the most is " + most + " Hz");
        Ads1263Emulator board = board(LEVELS);
        board.oscillator(1 / 1.02);
        CapturedReadings recording = new CapturedReadings(
                        settings(most, OptionalDouble.of(dataRate), pins).source(board), 4)
                .run(board.time(), 2);
        assertThat(recording.missed()).isZero();
        assertThat((double) recording.rows.size()).isCloseTo(2 * most, within(0.03 * most));
    }

    @Test
    void answersWithinASecondAtTheLowestRate() {
        Ads1263Emulator board = board(LEVELS);
        CapturedReadings recording =
                new CapturedReadings(settings(1, OptionalDouble.empty(), "0-1").source(board), 1);
        while (recording.rows.size() < 5) {
            double start = board.time().seconds();
            recording.read();
            assertThat(board.time().seconds() - start).isLessThan(0.5);
        }
        assertThat(board.time().seconds()).isCloseTo(4, within(0.1));
    }
}
