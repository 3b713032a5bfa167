package girderwatch.bridge.serial;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.PlainNumbers;
import girderwatch.bridge.scan.Scans;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalLong;

/** The scans in a front end's frames. Their sequence numbers measure a gap, unless the front end restarted. */
final class FrameScans implements Scans {
    /** Longer than a boot loader takes after opening the port has reset the board. */
    private static final double SILENCE_SECONDS = 5;
    /** How far the numbers may run ahead of the host's clock, since frames can wait in buffers. */
    private static final double BUFFERED_SECONDS = 60;

    private final SerialSettings settings;
    private final SerialLine line;
    private final Ticker ticker;
    private final int[] inputs;
    private final int widest;
    private final FrameDecoder frame = new FrameDecoder();
    private final byte[] bytes = new byte[4096];
    private int count;
    private int at;
    private int scan;
    private int scans;

    private boolean begun;
    private int expected;
    private long frameNanos;
    private boolean bytesSinceFrame;

    FrameScans(SerialSettings settings, SerialLine line, Ticker ticker) {
        this.settings = settings;
        this.line = line;
        this.ticker = ticker;
        this.inputs =
                settings.inputs().scanned().stream().mapToInt(Integer::intValue).toArray();
        this.widest = Arrays.stream(inputs).max().orElseThrow();
        this.frameNanos = ticker.nanos();
    }

    @Override
    public long next(double[] values) throws IOException {
        long missed = 0;
        if (scan == scans) {
            if (!awaitFrame()) {
                return NONE;
            }
            check();
            missed = begin();
        }
        for (int i = 0; i < inputs.length; i++) {
            values[i] = frame.ratio(scan, inputs[i]);
        }
        scan++;
        return missed;
    }

    @Override
    public boolean buffered() {
        return scan < scans;
    }

    /** A frame that fails its CRC cannot be told from noise on the line, and shows as missed scans. */
    @Override
    public DeviceReport report() {
        return new DeviceReport("front end on " + settings.device(), OptionalLong.empty(), 0, null);
    }

    private boolean awaitFrame() throws IOException {
        long deadline = ticker.after(WAIT_SECONDS);
        do {
            if (at == count) {
                at = 0;
                count = line.read(bytes);
            }
            while (at < count) {
                bytesSinceFrame = true;
                if (frame.accept(bytes[at++])) {
                    return true;
                }
            }
        } while (count > 0 && !ticker.passed(deadline));
        if (ticker.secondsSince(frameNanos) > SILENCE_SECONDS) {
            throw failure(bytesSinceFrame ? "sends no valid frame at " + settings.baud() + " baud" : "is silent");
        }
        return false;
    }

    private void check() throws IOException {
        if (frame.version() != FrameDecoder.VERSION) {
            throw failure(
                    "sends frames of version " + frame.version() + ", and this release reads " + FrameDecoder.VERSION);
        }
        if (!frame.wellFormed()) {
            throw failure("sends malformed frames");
        }
        if (Math.abs(frame.rateHz() - settings.rateHz()) > 1e-3) {
            throw failure("samples at " + PlainNumbers.plain(frame.rateHz()) + " Hz, but the source's rate is "
                    + PlainNumbers.plain(settings.rateHz()) + " Hz");
        }
        if (widest >= frame.inputs()) {
            throw failure("has inputs 0 to " + (frame.inputs() - 1) + ", but a channel reads input " + widest);
        }
    }

    private long begin() {
        double elapsed = ticker.secondsSince(frameNanos);
        long missed = begun ? frame.sequence() - expected : 0;
        if (missed < 0 || missed > (elapsed + BUFFERED_SECONDS) * settings.rateHz()) {
            missed = Math.max(1, Math.round(elapsed * settings.rateHz()) - frame.scans());
        }
        begun = true;
        scan = 0;
        scans = frame.scans();
        expected = frame.sequence() + scans;
        frameNanos = ticker.nanos();
        bytesSinceFrame = false;
        return missed;
    }

    private IOException failure(String what) {
        return new IOException("the front end on " + settings.device() + " " + what);
    }

    @Override
    public void close() throws IOException {
        line.close();
    }
}
