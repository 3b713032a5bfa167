package girderwatch.bridge.ads131m04;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.scan.ConverterContract;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Ads131m04Test extends ConverterContract<Ads131m04Emulator> {
    @Override
    protected Ads131m04Emulator board(GaugeBridges bridges) {
        return new Ads131m04Emulator(bridges, seconds -> 2.5);
    }

    @Override
    protected Source source(Ads131m04Emulator board) {
        return settings(1000, null).source(board);
    }

    private Ads131m04Settings settings(double rateHz, Ads131m04Settings.Sense sense) {
        return new Ads131m04Settings(
                Ads131m04Settings.PLAIN, new ScannedInputs<>(inputs()), rateHz, 8.192e6, 32, 2.5, sense);
    }

    @Override
    protected List<Integer> inputs() {
        return List.of(2, 0, 1);
    }

    @Override
    protected double resolution() {
        return 1.2 / (32 * 0x1p23 * 2.5);
    }

    @Test
    void bothCrcsGiveTheWorkedValue() {
        assertThat(Ads131m04.crc(new byte[] {0x05, 0x0F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 15))
                .isEqualTo(0xE0E0);
        assertThat(Ads131m04Emulator.crc(new int[] {0x05, 0x0F, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, 15))
                .isEqualTo(0xE0E0);
    }

    @ParameterizedTest
    @CsvSource({"500, 0x0F1A", "1000, 0x0F16", "2000, 0x0F12", "4000, 0x0F0E"})
    void takesEveryConversionOnceThoughAPollIsAPeriodLate(double rateHz, int clock) {
        Ads131m04Emulator board = board((input, seconds) -> seconds * 1e-3);
        CapturedReadings recording =
                new CapturedReadings(settings(rateHz, null).source(board), 3).run(board.time(), 0.5);
        board.time().advance(2.2 / rateHz);
        double[] values = recording.run(board.time(), 0.5).values(0);
        assertThat(board.register(3)).isEqualTo(clock);
        assertThat(recording.missed()).isZero();
        for (int i = 1; i < values.length; i++) {
            assertThat(values[i] - values[i - 1]).isCloseTo(1e-3 / rateHz, within(resolution()));
        }
    }

    @Test
    void aFrameWithABadCrcIsOneIntervalMissed() {
        Ads131m04Emulator board = board(LEVELS);
        CapturedReadings recording = record(board).run(board.time(), 0.2);
        board.corrupt(1);
        assertLevels(recording.run(board.time(), 0.2));
        assertThat(recording.missed()).isEqualTo(1);
        assertThat(recording.failures).isEmpty();
    }

    @Test
    void measuringTheExcitationCancelsItsDriftAndShowsItsLoss() {
        Ads131m04Emulator board = new Ads131m04Emulator(
                (input, seconds) -> input == 3 ? 1 / 3.0 : LEVELS.ratio(input, seconds),
                seconds -> seconds < 1.1 ? 2.6 - 0.2 * seconds : 0);
        CapturedReadings recording = new CapturedReadings(
                settings(1000, new Ads131m04Settings.Sense(3, 3)).source(board), 3);
        assertLevels(recording.run(board.time(), 1));
        assertThat(recording.run(board.time(), 0.5).last()[0]).isNaN();
    }

    @Test
    void saysSoWhenTheClockIsNotTheStatedOne() {
        Ads131m04Emulator board = board(LEVELS);
        board.oscillator(0.9);
        assertThat(record(board).run(board.time(), 1).failures)
                .first()
                .asString()
                .contains("not 1000 Hz: check its clock");
    }

    @Test
    void theEmulatorRejectsAShortFrame() {
        Ads131m04Emulator board = board(LEVELS);
        assertThatThrownBy(() -> board.exchange(new byte[] {0, 0x11, 0}, 3)).hasMessageContaining("whole frames");
    }
}
