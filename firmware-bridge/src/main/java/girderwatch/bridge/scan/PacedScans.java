package girderwatch.bridge.scan;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.bus.Ticker;
import java.io.IOException;

/**
 * Scans a multiplexed converter once in each interval of the host's clock, so the rate does not depend on the chip's
 * oscillator. An interval in which no scan could begin is missed.
 */
public final class PacedScans implements Scans {
    /** A converter that reads its inputs in turn when asked. */
    public interface Multiplexer extends Converter {
        void scan(double[] values) throws IOException;
    }

    private final Multiplexer chip;
    private final Ticker ticker;
    private final double periodNanos;
    private final long origin;
    private long interval;

    private long scans;
    private double lateSum;
    private double lateSquares;
    private double maxLateSeconds;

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
        long lateNanos = ticker.nanos() - due;
        long missed = (long) (lateNanos / periodNanos);
        tally((lateNanos - missed * periodNanos) / 1e9);
        interval += missed + 1;
        chip.scan(values);
        return missed;
    }

    private void tally(double lateSeconds) {
        scans++;
        lateSum += lateSeconds;
        lateSquares += lateSeconds * lateSeconds;
        maxLateSeconds = Math.max(maxLateSeconds, lateSeconds);
    }

    @Override
    public DeviceReport report() {
        double count = Math.max(1, scans);
        double mean = lateSum / count;
        double deviation = Math.sqrt(Math.max(0, lateSquares / count - mean * mean));
        return new DeviceReport(
                chip.identity(), chip.checksumErrors(), 0, new DeviceReport.Jitter(deviation, maxLateSeconds));
    }
}
