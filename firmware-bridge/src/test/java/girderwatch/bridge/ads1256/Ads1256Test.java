package girderwatch.bridge.ads1256;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.scan.ConverterContract;
import girderwatch.bridge.scan.PinPair;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class Ads1256Test extends ConverterContract<Ads1256Emulator> {
    @Override
    protected Ads1256Emulator board(GaugeBridges bridges) {
        return new Ads1256Emulator(bridges, 5);
    }

    @Override
    protected Source source(Ads1256Emulator board) {
        return source(board, 250);
    }

    private Source source(Ads1256Emulator board, double rateHz) {
        ScannedInputs<PinPair> pins =
                new ScannedInputs<>(List.of(new PinPair(0, 1, 8), new PinPair(2, 3, 8), new PinPair(7, 8, 8)));
        return new Ads1256Settings(
                        Ads1256Settings.WAVESHARE, pins, rateHz, Ads1256Settings.SPEEDS.choose(3, rateHz), 64, 2.5, 5)
                .source(board);
    }

    @Override
    protected List<Integer> inputs() {
        return List.of(0, 2, 7);
    }

    @Override
    protected double resolution() {
        return 1 / (64 * 0x1p23);
    }

    @Test
    void turnsTheBufferOnAndTheClockOutputOff() {
        Ads1256Emulator board = board(LEVELS);
        record(board).run(board.time(), 0.1);
        assertThat(List.of(0, 2, 3).stream().map(board::register)).containsExactly(0x32, 0x06, 0xB0);
    }

    @Test
    void deliversTheHighestRateThatItOffersAndRefusesMore() {
        Ads1256Emulator board = board(LEVELS);
        assertThatThrownBy(() -> source(board, 725)).hasMessageContaining("the most is 724 Hz");
        CapturedReadings recording = new CapturedReadings(source(board, 724), 3).run(board.time(), 2);
        assertThat(recording.missed()).isZero();
        assertLevels(recording);
    }

    @Test
    void keepsNoResultThatWasReadAcrossAnUpdate() {
        Ads1256Emulator board = board(LEVELS);
        Random random = new Random(1256);
        board.hostDelay(() -> random.nextInt(4) == 0 ? 0.4e-3 * random.nextDouble() : 0);
        CapturedReadings recording = new CapturedReadings(source(board, 500), 3).run(board.time(), 2);
        assertThat(recording.failures).isEmpty();
        assertLevels(recording);
    }

    @Test
    void saysSoWhenTheHostIsAlwaysTooSlow() {
        Ads1256Emulator board = board(LEVELS);
        board.hostDelay(() -> 0.2e-3);
        CapturedReadings recording = new CapturedReadings(source(board, 724), 3).run(board.time(), 0.5);
        assertThat(recording.rows).isEmpty();
        assertThat(recording.failures.get(0)).contains("lower the rate");
    }

    @Test
    void theEmulatorRejectsAReplyClockedWithoutThePause() {
        Ads1256Emulator board = board(LEVELS);
        board.spi(Ads1256Settings.WAVESHARE, 1_000_000);
        board.select();
        assertThatThrownBy(() -> board.transfer(new byte[] {0x01, 0, 0, 0}, 4)).hasMessageContaining("t6");
    }
}
