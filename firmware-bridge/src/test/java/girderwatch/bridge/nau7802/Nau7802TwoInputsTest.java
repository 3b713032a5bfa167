package girderwatch.bridge.nau7802;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.scan.ConverterContract;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;

class Nau7802TwoInputsTest extends ConverterContract<Nau7802Emulator> {
    @Override
    protected Nau7802Emulator board(GaugeBridges bridges) {
        return new Nau7802Emulator(bridges);
    }

    @Override
    protected Source source(Nau7802Emulator board) {
        return new Nau7802Settings(1, new ScannedInputs<>(inputs()), Nau7802Settings.MAX_HZ_FOR_TWO, 32, 3)
                .source(board);
    }

    @Override
    protected List<Integer> inputs() {
        return List.of(2, 1);
    }

    @Override
    protected double resolution() {
        return 1 / (32 * 0x1p24);
    }
}
