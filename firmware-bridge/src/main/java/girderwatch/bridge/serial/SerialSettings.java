package girderwatch.bridge.serial;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.PlainNumbers;
import girderwatch.bridge.scan.ScannedInputs;
import java.nio.file.Path;
import java.util.Collections;

/**
 * A front end on a serial port.
 *
 * @param inputs places in its scans, from 0
 */
public record SerialSettings(Path device, int baud, ScannedInputs<Integer> inputs, double rateHz) {
    public static final int MAX_INPUTS = 16;

    private static final int BITS_PER_BYTE = 10;
    private static final int MAX_CODES = 78;
    /** Header, CRC, stuffing and delimiters. */
    private static final int OVERHEAD_BYTES = 21;

    public SerialSettings {
        int width = Collections.max(inputs.scanned()) + 1;
        int scans = MAX_CODES / width;
        double most = Math.floor((double) baud / BITS_PER_BYTE * scans / (OVERHEAD_BYTES + 3 * width * scans));
        if (rateHz > most) {
            throw new IllegalArgumentException(baud + " baud cannot carry " + PlainNumbers.plain(rateHz) + " Hz on "
                    + width + (width == 1 ? " input" : " inputs") + ": the most is " + PlainNumbers.plain(most)
                    + " Hz");
        }
    }

    /** Opens the port only when read. */
    public Source source(Ticker ticker) {
        return new LiveSource(
                rateHz, inputs, ticker, () -> new FrameScans(this, SerialPortLine.open(device, baud), ticker));
    }
}
