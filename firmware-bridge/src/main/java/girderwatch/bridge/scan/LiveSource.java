package girderwatch.bridge.scan;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Gathers a device's scans into blocks, and sets the device up again after each failure.
 *
 * <p>Every sampling interval from the first scan or failure on is either a reading or part of a block's {@code
 * missedBefore}. An outage is measured on the monotonic clock, and reported with the first readings after it.
 */
public final class LiveSource implements Source {
    private static final double BLOCK_SECONDS = 0.02;

    private final double rateHz;
    private final Ticker ticker;
    private final Scans.Starter starter;
    private final int[] places;
    private final double[] scan;

    private volatile boolean closed;
    private @Nullable Scans device;
    private @Nullable IOException failure;
    /** The intervals missed before {@link #scan} while it waits for the next block, else {@link Scans#NONE}. */
    private long waiting = Scans.NONE;

    private boolean started;
    private boolean interrupted;
    private long lastScanNanos;

    public LiveSource(double rateHz, ScannedInputs<?> inputs, Ticker ticker, Scans.Starter starter) {
        this.rateHz = rateHz;
        this.ticker = ticker;
        this.starter = starter;
        this.places = inputs.places();
        this.scan = new double[inputs.scanned().size()];
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public synchronized boolean read(SampleBlock block) throws IOException {
        if (closed) {
            return false;
        }
        if (!started) {
            started = true;
            lastScanNanos = ticker.nanos();
        }
        if (failure == null) {
            try {
                fill(block);
            } catch (IOException e) {
                failure = e;
                interrupted = true;
                release();
            }
        }
        // Readings taken before a failure are handed over first.
        IOException reported = failure;
        if (reported != null && block.length() == 0) {
            failure = null;
            throw reported;
        }
        return true;
    }

    @Override
    public synchronized @Nullable DeviceReport deviceReport() {
        return device == null ? null : device.report();
    }

    private void fill(SampleBlock block) throws IOException {
        if (device == null) {
            device = starter.start();
        }
        Scans scans = device;
        long enough = Math.round(rateHz * BLOCK_SECONDS);
        long deadline = ticker.after(Scans.WAIT_SECONDS);
        do {
            long missed = waiting != Scans.NONE ? waiting : take(scans);
            if (missed == Scans.NONE || (missed > 0 && block.length() > 0)) {
                waiting = missed;
                break;
            }
            waiting = Scans.NONE;
            append(block, missed);
        } while (block.length() < block.capacity()
                && ((block.length() < enough && !ticker.passed(deadline)) || scans.buffered()));
    }

    private long take(Scans scans) throws IOException {
        long missed = scans.next(scan);
        if (missed != Scans.NONE) {
            if (interrupted) {
                interrupted = false;
                missed = Math.max(1, Math.round(ticker.secondsSince(lastScanNanos) * rateHz) - 1);
            }
            lastScanNanos = ticker.nanos();
        }
        return missed;
    }

    private void append(SampleBlock block, long missed) {
        int row = block.length();
        if (row == 0) {
            block.setMissedBefore(missed);
        }
        for (int channel = 0; channel < places.length; channel++) {
            block.values(channel)[row] = scan[places[channel]];
        }
        block.setLength(row + 1);
    }

    private void release() {
        try {
            closeDevice();
        } catch (IOException e) {
            if (failure != null) {
                failure.addSuppressed(e);
            }
        }
    }

    private synchronized void closeDevice() throws IOException {
        Scans open = device;
        device = null;
        if (open != null) {
            open.close();
        }
    }

    /** Waits for a read in progress to return. */
    @Override
    public void close() throws IOException {
        closed = true;
        closeDevice();
    }
}
