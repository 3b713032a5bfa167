package girderwatch.bridge.nau7802;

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

class Nau7802Test extends ConverterContract<Nau7802Emulator> {
    @Override
    protected Nau7802Emulator board(GaugeBridges bridges) {
        return new Nau7802Emulator(bridges);
    }

    @Override
    protected Source source(Nau7802Emulator board) {
        return new Nau7802Settings(1, new ScannedInputs<>(inputs()), 320, 32, 3).source(board);
    }

    @Override
    protected List<Integer> inputs() {
        return List.of(1);
    }

    @Override
    protected double resolution() {
        return 1 / (32 * 0x1p24);
    }

    @ParameterizedTest
    @CsvSource({"10, 0x00", "20, 0x10", "40, 0x20", "80, 0x30", "320, 0x70"})
    void takesEveryConversionOnce(double rateHz, int ctrl2) {
        Nau7802Emulator board = board((input, seconds) -> seconds * 1e-4);
        Source source = new Nau7802Settings(1, new ScannedInputs<>(inputs()), rateHz, 32, 3).source(board);
        double[] values = new CapturedReadings(source, 1).run(board.time(), 10).values(0);
        assertThat(List.of(1, 2).stream().map(board::register)).containsExactly(0x2D, ctrl2);
        for (int i = 1; i < values.length; i++) {
            assertThat(values[i] - values[i - 1]).isCloseTo(1e-4 / rateHz, within(resolution()));
        }
    }

    @Test
    void readsNothingAfterAFailedCalibration() {
        Nau7802Emulator board = board(LEVELS);
        board.failCalibration(true);
        CapturedReadings recording = record(board).run(board.time(), 1);
        assertThat(recording.rows).isEmpty();
        assertThat(recording.failures).first().asString().contains("failed its calibration");
        board.failCalibration(false);
        assertLevels(recording.run(board.time(), 1));
    }

    @Test
    void theEmulatorRejectsSettingsBeforePowerUp() {
        assertThatThrownBy(() -> board(LEVELS).write(0x01, 0x07)).hasMessageContaining("PUR");
    }
}
