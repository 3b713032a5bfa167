package girderwatch.bridge.ads1263;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.SpiWiring;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.DataRate;
import girderwatch.bridge.scan.DataRateTable;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.PacedScans;
import girderwatch.bridge.scan.PinPair;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.List;
import java.util.OptionalInt;

/** An ADS1263 that reads bridges as a ratio to their excitation. */
public record Ads1263Settings(
        SpiWiring wiring,
        ScannedInputs<PinPair> inputs,
        double rateHz,
        DataRate dataRate,
        int gain,
        Reference reference) {
    public static final int PINS = 10;
    /** The Waveshare High-Precision AD HAT, with reset on GPIO 18. */
    public static final SpiWiring WAVESHARE = new SpiWiring(0, 0, OptionalInt.of(22), List.of(18));

    private static final int SPI_HZ = 2_000_000;
    /** Assumed, not measured: reading a result and switching the multiplexer. */
    private static final double HOST_SECONDS = 0.1e-3;

    public static final DataRateTable SPEEDS = new DataRateTable(
            "ADS1263",
            HOST_SECONDS,
            List.of(
                    sinc1(0x7, 100, 10.35),
                    sinc1(0x8, 400, 2.855),
                    sinc1(0x9, 1200, 1.188),
                    sinc1(0xA, 2400, 0.771),
                    sinc1(0xB, 4800, 0.563),
                    sinc1(0xC, 7200, 0.494),
                    sinc1(0xD, 14400, 0.424),
                    sinc1(0xE, 19200, 0.337),
                    sinc1(0xF, 38400, 0.207)));

    /** Where the chip senses the excitation. */
    public enum Reference {
        AIN0_AIN1(1),
        AIN2_AIN3(2),
        AIN4_AIN5(3),
        SUPPLY(4);

        private final int code;

        Reference(int code) {
            this.code = code;
        }

        int refmux() {
            return code << 3 | code;
        }

        boolean uses(int pin) {
            return this != SUPPLY && pin / 2 == code - 1;
        }
    }

    public Ads1263Settings {
        ConverterCodes.gainCode(gain, 32);
        for (PinPair input : inputs.scanned()) {
            if (reference.uses(input.positive()) || reference.uses(input.negative())) {
                throw new IllegalArgumentException("input " + input + " shares a pin with the reference");
            }
        }
    }

    /** The latencies are those of the data sheet (TI SBAS661); the internal oscillator may be 2% slow. */
    private static DataRate sinc1(int code, double hz, double latencyMillis) {
        return new DataRate(code, hz, 1.02e-3 * latencyMillis);
    }

    /** Touches the chip only when read. */
    public Source source(Buses buses) {
        return new LiveSource(rateHz, inputs, buses.ticker(), () -> {
            Ads1263 chip = new Ads1263(this, buses.spi(wiring, SPI_HZ), buses.ticker());
            chip.start();
            return new PacedScans(chip, rateHz, buses.ticker());
        });
    }
}
