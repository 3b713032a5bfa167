package girderwatch.bridge.scan;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.bus.Ticker;
import java.io.IOException;

/**
 * Takes every conversion of a chip that runs by itself. The chip does not say when it overwrote one, so that is worked
 * out from when its conversions end, which each poll that finds nothing pins down anew.
 */
public final class PolledScans implements Scans {
    /** A converter that runs by itself. */
    public interface Chip extends Converter {
        /** Reads the oldest unread conversion, if there is one. */
        boolean poll(double[] values) throws IOException;
    }

    private static final double SILENCE_SECONDS = 0.25;
    /** In periods: when to start asking for the next conversion, and how often. */
    private static final double FIRST_POLL = 0.75;

    private static final double NEXT_POLL = 0.2;

    private final String name;
    private final Chip chip;
    private final int depth;
    private final Ticker ticker;
    private final double periodNanos;
    private final RateKeeper keeper;

    /** When the conversion that was last read ended, to within a poll. */
    private long ended;

    private boolean repeat;

    /** Begins with a chip that holds no unread conversion, and can hold {@code depth}. */
    public PolledScans(String name, Chip chip, int depth, double rateHz, Ticker ticker) {
        this.name = name;
        this.chip = chip;
        this.depth = depth;
        this.ticker = ticker;
        this.periodNanos = 1e9 / rateHz;
        this.keeper = new RateKeeper(rateHz);
        this.ended = ticker.nanos();
    }

    /** A repeated scan is the one that is still in {@code values}. */
    @Override
    public long next(double[] values) throws IOException {
        if (repeat) {
            repeat = false;
            return 0;
        }
        while (true) {
            long missed = await(values);
            int copies = keeper.copies(ended, missed);
            if (copies > 0) {
                repeat = copies == 2;
                return missed;
            }
        }
    }

    @Override
    public DeviceReport report() {
        return new DeviceReport(chip.identity(), chip.checksumErrors(), keeper.repeatedScans(), null);
    }

    private long await(double[] values) throws IOException {
        ticker.sleepUntil(ended + (long) (FIRST_POLL * periodNanos));
        long deadline = ticker.after(SILENCE_SECONDS + 2e-9 * periodNanos);
        long asked = ticker.nanos();
        long emptyAt = ended;
        while (!chip.poll(values)) {
            if (asked - deadline > 0) {
                throw new IOException("the " + name + " has stopped converting");
            }
            emptyAt = asked;
            ticker.sleepUntil(asked + (long) (NEXT_POLL * periodNanos));
            asked = ticker.nanos();
        }
        double periods = (asked - ended) / periodNanos;
        if (emptyAt != ended && asked - emptyAt < periodNanos / 2) {
            ended = emptyAt + (asked - emptyAt) / 2;
            return Math.max(0, Math.round(periods) - 1);
        }
        long missed = Math.max(0, (long) periods - depth);
        ended = periods < 1 ? asked : ended + (long) ((missed + 1) * periodNanos);
        return missed;
    }
}
