package girderwatch.bridge.ads131m04;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.SpiWiring;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.PlainNumbers;
import girderwatch.bridge.scan.PolledScans;
import girderwatch.bridge.scan.ScannedInputs;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * An ADS131M04. Its reference is internal, so its volts are divided by a stated or a measured excitation.
 *
 * @param clockHz the frequency at CLKIN
 */
public record Ads131m04Settings(
        SpiWiring wiring,
        ScannedInputs<Integer> inputs,
        double rateHz,
        double clockHz,
        int gain,
        double excitationVolts,
        @Nullable Sense sense) {
    public static final int CHANNELS = 4;
    /** On the controller's first chip select, with SYNC/RESET tied high. */
    public static final SpiWiring PLAIN = new SpiWiring(0, 0, OptionalInt.empty(), List.of());

    public static final double REFERENCE_VOLTS = 1.2;
    private static final int SPI_HZ = 4_000_000;
    /** Faster rates leave Linux under half a millisecond before the chip's two slots overflow. */
    private static final double MAX_HZ = 4000;
    /** Code 7 is left out: the data sheet gives it two different ratios. */
    private static final int SLOWEST_OSR_CODE = 6;

    /** A spare channel that reads the excitation, divided by {@code divider}. */
    public record Sense(int channel, double divider) {}

    public Ads131m04Settings {
        ConverterCodes.gainCode(gain, 128);
        osrCode(clockHz, rateHz);
        if (gain >= 8 && excitationVolts > 3) {
            throw new IllegalArgumentException("at gains of 8 and more the ADS131M04's inputs reach only 1.5 V,"
                    + " so the excitation may be at most 3 V; use 2.5 V");
        }
        if (sense != null && inputs.scanned().contains(sense.channel)) {
            throw new IllegalArgumentException("input " + sense.channel + " cannot read a gauge and the excitation");
        }
        if (sense != null && excitationVolts / sense.divider >= REFERENCE_VOLTS) {
            throw new IllegalArgumentException("the divided excitation must be below the converter's 1.2 V");
        }
    }

    /** The OSR field for a rate: rate = CLKIN / (2 × 128 × 2^code). */
    public static int osrCode(double clockHz, double rateHz) {
        List<String> offered = new ArrayList<>();
        for (int code = SLOWEST_OSR_CODE; code >= 0 && rateHz(clockHz, code) <= MAX_HZ; code--) {
            if (Math.abs(rateHz(clockHz, code) / rateHz - 1) < 1e-5) {
                return code;
            }
            offered.add(PlainNumbers.plain(rateHz(clockHz, code)));
        }
        throw new IllegalArgumentException("the ADS131M04 cannot deliver " + PlainNumbers.plain(rateHz) + " Hz: with a "
                + PlainNumbers.plain(clockHz / 1e6) + " MHz clock it can do " + String.join(", ", offered) + " Hz");
    }

    public static double slowestHz(double clockHz) {
        return rateHz(clockHz, SLOWEST_OSR_CODE);
    }

    private static double rateHz(double clockHz, int osrCode) {
        return clockHz / (256 << osrCode);
    }

    /** Touches the chip only when read. */
    public Source source(Buses buses) {
        return new LiveSource(rateHz, inputs, buses.ticker(), () -> {
            Ads131m04 chip = new Ads131m04(this, buses.spi(wiring, SPI_HZ), buses.ticker());
            chip.start();
            return new PolledScans("ADS131M04", chip, Ads131m04.FIFO_DEPTH, rateHz, buses.ticker());
        });
    }
}
