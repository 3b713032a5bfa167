package girderwatch.bridge.ads1256;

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

/** An ADS1256 with a 7.68 MHz clock, whose volts are divided by a stated excitation. */
public record Ads1256Settings(
        SpiWiring wiring,
        ScannedInputs<PinPair> inputs,
        double rateHz,
        DataRate dataRate,
        int gain,
        double referenceVolts,
        double excitationVolts) {
    public static final int PINS = 8;
    /** The Waveshare High-Precision AD/DA board: reset on GPIO 18, the DAC's select on 23, power-down on 27. */
    public static final SpiWiring WAVESHARE = new SpiWiring(0, 0, OptionalInt.of(22), List.of(18, 23, 27));

    /** Below the limit of a quarter of the chip's clock. */
    private static final int SPI_HZ = 1_800_000;
    /** Assumed, not measured: the eight transfers of a reading. */
    private static final double HOST_SECONDS = 0.25e-3;

    /** With the settling times of the data sheet (TI SBAS288). */
    public static final DataRateTable SPEEDS = new DataRateTable(
            "ADS1256",
            HOST_SECONDS,
            List.of(
                    new DataRate(0x82, 100, 10.18e-3),
                    new DataRate(0x92, 500, 2.18e-3),
                    new DataRate(0xA1, 1000, 1.18e-3),
                    new DataRate(0xB0, 2000, 0.68e-3),
                    new DataRate(0xC0, 3750, 0.44e-3),
                    new DataRate(0xD0, 7500, 0.31e-3),
                    new DataRate(0xE0, 15000, 0.25e-3),
                    new DataRate(0xF0, 30000, 0.21e-3)));

    public Ads1256Settings {
        ConverterCodes.gainCode(gain, 64);
        if (wiring.chipSelect().isEmpty()) {
            throw new IllegalArgumentException(
                    "the ADS1256 needs a GPIO as its chip select, which must stay low while the clock pauses");
        }
        if (referenceVolts > 2.6) {
            throw new IllegalArgumentException("the ADS1256's reference may be at most 2.6 V");
        }
        if (excitationVolts / 2 > 3) {
            throw new IllegalArgumentException(
                    "the ADS1256's buffered inputs reach 3 V, so the excitation may be at most 6 V");
        }
    }

    /** Touches the chip only when read. */
    public Source source(Buses buses) {
        return new LiveSource(rateHz, inputs, buses.ticker(), () -> {
            Ads1256 chip = new Ads1256(this, buses.spi(wiring, SPI_HZ), buses.ticker());
            chip.start();
            return new PacedScans(chip, rateHz, buses.ticker());
        });
    }
}
