package girderwatch.bridge.iio;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.RateKeeper;
import girderwatch.bridge.scan.Scans;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.OptionalLong;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The scans in an IIO buffer. A full buffer drops scans without a word, so gaps are found in the timestamps; without
 * timestamps, a pause longer than the buffer is a failure. A read of the device has no time limit, so it runs on a
 * thread of its own.
 */
final class BufferScans implements Scans {
    static final String ENABLE = "buffer/enable";

    private static final double SILENCE_SECONDS = 3;
    /** In intervals: a timestamp is taken in an interrupt, which may be late. */
    private static final double GAP = 1.8;

    private static final int SCANS_PER_READ = 512;

    private final IioDevice device;
    private final String name;
    private final ReadableByteChannel channel;
    private final ScanLayout layout;
    private final double rateHz;
    private final double bufferSeconds;
    private final Ticker ticker;
    private final RateKeeper keeper;
    private final ByteBuffer buffer;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(job -> {
        Thread thread = new Thread(job, "iio-read");
        thread.setDaemon(true);
        return thread;
    });

    private @Nullable Future<Integer> reading;
    private long readNanos;
    private double pauseSeconds;
    private boolean begun;
    private long lastStamp;
    private boolean repeat;

    private BufferScans(IioDevice device, ScanLayout layout, double rateHz, long length, Ticker ticker)
            throws IOException {
        this.device = device;
        this.name = IioSettings.name(device);
        this.channel = device.open();
        this.layout = layout;
        this.rateHz = rateHz;
        this.bufferSeconds = length / rateHz;
        this.ticker = ticker;
        this.keeper = new RateKeeper(rateHz);
        this.buffer = ByteBuffer.allocate(SCANS_PER_READ * layout.bytes()).flip();
        this.readNanos = ticker.nanos();
    }

    /** Turns on a buffer of {@code length} scans. */
    static Scans start(IioDevice device, ScanLayout layout, double rateHz, long length, Ticker ticker)
            throws IOException {
        BufferScans scans = new BufferScans(device, layout, rateHz, length, ticker);
        try {
            device.write(ENABLE, "1");
        } catch (IOException e) {
            scans.channel.close();
            throw e;
        }
        return scans;
    }

    /** A repeated scan is the one that is still in {@code values}. */
    @Override
    public long next(double[] values) throws IOException {
        if (repeat) {
            repeat = false;
            return 0;
        }
        while (buffered() || refill()) {
            int at = buffer.position();
            buffer.position(at + layout.bytes());
            for (int i = 0; i < values.length; i++) {
                values[i] = layout.inputs().get(i).volts(buffer, at);
            }
            ScanLayout.Element timestamp = layout.timestamp();
            if (timestamp == null) {
                return 0;
            }
            long stamp = timestamp.type().integer(buffer, at + timestamp.at());
            long missed = missedBefore(stamp);
            int copies = keeper.copies(stamp, missed);
            if (copies > 0) {
                repeat = copies == 2;
                return missed;
            }
        }
        return NONE;
    }

    @Override
    public boolean buffered() {
        return reading == null && buffer.remaining() >= layout.bytes();
    }

    @Override
    public DeviceReport report() {
        return new DeviceReport("IIO driver " + name, OptionalLong.empty(), keeper.repeatedScans(), null);
    }

    private long missedBefore(long stamp) throws IOException {
        double seconds = begun ? (stamp - lastStamp) / 1e9 : 0;
        begun = true;
        lastStamp = stamp;
        if (seconds < -1 / rateHz || seconds > pauseSeconds + bufferSeconds + SILENCE_SECONDS) {
            throw new IOException("the IIO device's timestamps jumped, as when the clock is set");
        }
        if (seconds * rateHz < GAP) {
            return 0;
        }
        pauseSeconds = 0;
        return Math.round(seconds * rateHz) - 1;
    }

    private boolean refill() throws IOException {
        if (reading == null) {
            buffer.compact();
            reading = reader.submit(() -> channel.read(buffer));
        }
        boolean came = await(reading);
        double waited = ticker.secondsSince(readNanos);
        if (!came) {
            if (waited > SILENCE_SECONDS) {
                throw new IOException("the IIO device is silent: check its trigger and its interrupt line");
            }
            return false;
        }
        if (waited > bufferSeconds && layout.timestamp() == null) {
            throw new IOException("the IIO buffer overflowed");
        }
        pauseSeconds += waited > SILENCE_SECONDS ? waited : 0;
        readNanos = ticker.nanos();
        reading = null;
        buffer.flip();
        return buffered();
    }

    private static boolean await(Future<Integer> read) throws IOException {
        try {
            if (read.get((long) (WAIT_SECONDS * 1000), TimeUnit.MILLISECONDS) < 0) {
                throw new IOException("the IIO device was removed");
            }
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw new IOException("the IIO device cannot be read: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    @Override
    public void close() throws IOException {
        reader.shutdownNow();
        channel.close();
        device.write(ENABLE, "0");
    }
}
