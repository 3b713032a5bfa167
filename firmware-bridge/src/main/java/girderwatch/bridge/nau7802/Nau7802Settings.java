package girderwatch.bridge.nau7802;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.PacedScans;
import girderwatch.bridge.scan.PlainNumbers;
import girderwatch.bridge.scan.PolledScans;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;

/**
 * A NAU7802 whose regulator feeds both the bridge and the reference.
 *
 * @param inputs 1 or 2
 * @param excitationVolts the regulator's setting
 */
public record Nau7802Settings(int bus, ScannedInputs<Integer> inputs, double rateHz, int gain, double excitationVolts) {
    /** Two inputs share the 320 SPS, less five conversions at each switch, 3% for the oscillator, and the bus's time. */
    public static final double MAX_HZ_FOR_TWO = 23;

    public static final double FASTEST_HZ = 320;

    private static final int ADDRESS = 0x2A;
    private static final List<Double> RATES = List.of(10.0, 20.0, 40.0, 80.0);

    public Nau7802Settings {
        ConverterCodes.gainCode(gain, 128);
        rateCode(inputs.scanned().size(), rateHz);
        ldoCode(excitationVolts);
        if (gain >= 64 && excitationVolts < 3) {
            throw new IllegalArgumentException("at gains of 64 and 128 the NAU7802 needs an excitation of 3 V or more");
        }
    }

    /** The rate field of CTRL2. */
    public static int rateCode(int inputs, double rateHz) {
        if (inputs > 1 && rateHz > MAX_HZ_FOR_TWO) {
            throw new IllegalArgumentException("the NAU7802 reads its inputs in turn, and cannot deliver "
                    + PlainNumbers.plain(rateHz) + " Hz on 2 inputs: the most is " + PlainNumbers.plain(MAX_HZ_FOR_TWO)
                    + " Hz. With one input it can do 320 Hz");
        }
        if (inputs > 1 || rateHz == FASTEST_HZ) {
            return 7;
        }
        if (!RATES.contains(rateHz)) {
            throw new IllegalArgumentException("the NAU7802 cannot deliver " + PlainNumbers.plain(rateHz)
                    + " Hz: it can do 10, 20, 40, 80 or 320 Hz");
        }
        return RATES.indexOf(rateHz);
    }

    /** The regulator gives 4.5 V − 0.3 V × code. */
    static int ldoCode(double volts) {
        double code = (4.5 - volts) / 0.3;
        if (Math.abs(code - Math.rint(code)) > 1e-6 || code < -0.5 || code > 7.5) {
            throw new IllegalArgumentException("the NAU7802's excitation is 2.4 V to 4.5 V, in steps of 0.3 V");
        }
        return (int) Math.round(code);
    }

    /** Touches the chip only when read. */
    public Source source(Buses buses) {
        return new LiveSource(rateHz, inputs, buses.ticker(), () -> {
            Nau7802 chip = new Nau7802(this, buses.i2c(bus, ADDRESS), buses.ticker());
            chip.start();
            return inputs.scanned().size() > 1
                    ? new PacedScans(chip, rateHz, buses.ticker())
                    : new PolledScans("NAU7802", chip, 1, rateHz, buses.ticker());
        });
    }
}
