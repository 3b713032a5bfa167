package girderwatch.bridge.scan;

import girderwatch.bridge.bus.Ticker;
import java.io.IOException;

/**
 * Scans a multiplexed converter once in each interval of the host's clock, so the rate does not depend on the chip's
 * oscillator. An interval in which no scan could begin is missed.
 */
public final class PacedScans implements Scans {
    /** A converter that reads its inputs in turn when asked. */
    @FunctionalInterface
    public interface Multiplexer {
        void scan(double[] values) throws IOException;
    }

    private final Multiplexer chip;
    private final Ticker ticker;
    private final double periodNanos;
    private final long origin;
    private long interval;

    public PacedScans(Multiplexer chip, double rateHz, Ticker ticker) {
        this.chip = chip;
        this.ticker = ticker;
        this.periodNanos = 1e9 / rateHz;
        this.origin = ticker.nanos();
    }

    @Override
    public long next(double[] values) throws IOException {
        long due = origin + (long) Math.ceil(interval * periodNanos);
        if (ticker.secondsSince(due) < -WAIT_SECONDS) {
            ticker.sleep(WAIT_SECONDS);
            return NONE;
        }
        ticker.sleepUntil(due);
        long missed = (long) ((ticker.nanos() - due) / periodNanos);
        interval += missed + 1;
        chip.scan(values);
        return missed;
    }
}
