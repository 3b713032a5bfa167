package girderwatch.bridge.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.Board;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.GaugeBridges;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every converter's driver must do, whatever its chip does. */
public abstract class ConverterContract<B extends Board> {
    /** Each input has its own level, so a reading given to the wrong channel shows. */
    protected static final GaugeBridges LEVELS = (input, seconds) -> (input % 2 == 0 ? 1 : -1) * (input + 1) * 2e-4;

    protected abstract B board(GaugeBridges bridges);

    protected abstract Source source(B board);

    /** The input of each channel of {@link #source}. */
    protected abstract List<Integer> inputs();

    /** V/V per code. */
    protected abstract double resolution();

    protected CapturedReadings record(B board) {
        return new CapturedReadings(source(board), inputs().size());
    }

    protected void assertLevels(CapturedReadings recording) {
        for (int channel = 0; channel < inputs().size(); channel++) {
            double[] values = recording.values(channel);
            double level = LEVELS.ratio(inputs().get(channel), 0);
            assertThat(values).isNotEmpty();
            assertThat(Arrays.stream(values).filter(value -> !(Math.abs(value - level) <= resolution())))
                    .isEmpty();
        }
    }

    /** The rows are as many as the intervals that passed while the action ran. */
    private void assertTimeIsTrue(B board, CapturedReadings recording, Runnable action) {
        recording.run(board.time(), 1);
        double start = board.time().seconds();
        int before = recording.rows.size();
        action.run();
        recording.run(board.time(), 2);
        double intervals = (board.time().seconds() - start) * source(board).rateHz();
        assertThat((double) (recording.rows.size() - before)).isCloseTo(intervals, within(4.0));
    }

    @Test
    void givesEachChannelItsOwnInputWithoutGaps() {
        B board = board(LEVELS);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, () -> {});
        assertLevels(recording);
        assertThat(recording.failures).isEmpty();
        assertThat(recording.missed()).isZero();
    }

    @Test
    void givesAnInfinityWhereTheConverterClips() {
        B board = board((input, seconds) -> seconds < 2 ? 0.4 : -0.4);
        CapturedReadings recording = record(board).run(board.time(), 3);
        assertThat(recording.rows.get(0)).containsOnly(Double.POSITIVE_INFINITY);
        assertThat(recording.last()).containsOnly(Double.NEGATIVE_INFINITY);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.981, 1.02})
    void keepsItsStatedRateWhenTheChipsClockIsOff(double factor) {
        B board = board(LEVELS);
        board.oscillator(factor);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, () -> recording.run(board.time(), 20));
        assertThat(recording.failures).isEmpty();
        assertThat(recording.missed()).isZero();
    }

    @Test
    void reportsTheTimeForWhichTheHostStalled() {
        B board = board(LEVELS);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, () -> board.time().advance(0.5));
        assertThat((double) recording.missed()).isCloseTo(0.5 * source(board).rateHz(), within(3.0));
        assertLevels(recording);
    }

    @Test
    void aPauseBetweenAnyTwoTransfersNeverMixesInputsOrLosesTime() {
        B board = board(LEVELS);
        Random random = new Random(4);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, () -> {
            board.hostDelay(() -> random.nextInt(100) == 0 ? 0.08 * Math.pow(random.nextDouble(), 4) : 0);
            recording.run(board.time(), 20);
            board.hostDelay(() -> 0);
        });
        assertLevels(recording);
        assertThat(recording.failures).isEmpty();
        assertThat(recording.missed()).isPositive();
    }

    @Test
    void setsTheChipUpAgainAfterAReset() {
        B board = board(LEVELS);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, board::reset);
        assertThat(recording.failures).singleElement().asString().contains("reset");
        assertLevels(recording);
    }

    @Test
    void restartsAChipThatFallsSilent() {
        B board = board(LEVELS);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, board::halt);
        assertThat(recording.failures).singleElement().asString().contains("stopped converting");
        assertLevels(recording);
    }

    @ParameterizedTest
    @ValueSource(ints = {0x00, 0xFF})
    void recoversFromUnplugging(int idleByte) {
        B board = board(LEVELS);
        CapturedReadings recording = record(board);
        assertTimeIsTrue(board, recording, () -> {
            board.unplug(idleByte);
            recording.run(board.time(), 5);
            board.plugIn();
        });
        assertThat(recording.failures).hasSizeGreaterThan(5);
        assertThat((double) recording.missed())
                .isGreaterThan(4.9 * source(board).rateHz());
        assertLevels(recording);
    }

    @Test
    void takesNoReadingFromAChipUnpluggedBetweenAnyTwoTransfers() {
        for (int transfers = 0; transfers < 40; transfers++) {
            B board = board(LEVELS);
            CapturedReadings recording = record(board).run(board.time(), 0.8);
            int[] left = {transfers};
            board.hostDelay(() -> {
                if (left[0]-- == 0) {
                    board.unplug(0);
                }
                return 0;
            });
            assertLevels(recording.run(board.time(), 0.5));
        }
    }

    @Test
    void countsTheTimeBeforeAnAbsentChipFirstAnswers() {
        B board = board(LEVELS);
        board.unplug(0);
        CapturedReadings recording = record(board).run(board.time(), 3);
        assertThat(recording.rows).isEmpty();
        board.plugIn();
        recording.run(board.time(), 2);
        assertThat((double) recording.rows.size())
                .isCloseTo(board.time().seconds() * source(board).rateHz(), within(3.0));
    }

    @Test
    void endsOnceClosed() throws IOException {
        Source source = source(board(LEVELS));
        SampleBlock block = new SampleBlock(inputs().size(), 4);
        assertThat(source.read(block)).isTrue();
        source.close();
        block.clear();
        assertThat(source.read(block)).isFalse();
    }
}
