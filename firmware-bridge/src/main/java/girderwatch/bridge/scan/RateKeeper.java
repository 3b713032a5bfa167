package girderwatch.bridge.scan;

import java.io.IOException;
import java.util.Locale;

/**
 * Holds a converter that runs on its own oscillator to its stated rate, by the host's clock. When the chip falls an
 * interval behind, a scan is given twice, which changes no cycle; when it gets one ahead, a scan is left out.
 */
public final class RateKeeper {
    /** More than any oscillator in its tolerance; beyond it the configuration is wrong. */
    private static final double MAX_DRIFT = 0.05;

    /** In intervals: more than the error in the time of a scan. */
    private static final double SLACK = 1.5;

    private static final int CHECK_EVERY = 500;

    private final double rateHz;
    private long origin;
    private long given = -1;
    private int scans;
    private int trimmed;
    private long repeatedScans;
    /** Trimming also makes up for error in the length of gaps, and then says nothing of the clock. */
    private boolean disturbed;

    public RateKeeper(double rateHz) {
        this.rateHz = rateHz;
    }

    /**
     * How many times to give a scan: 0, 1 or 2.
     *
     * @param nanos when the chip finished it
     * @param missed the intervals already reported as missed just before it
     */
    public int copies(long nanos, long missed) throws IOException {
        if (given < 0) {
            origin = nanos;
            given = 0;
        } else {
            given += missed;
        }
        double behind = (nanos - origin) * rateHz / 1e9 - given;
        int copies = behind >= SLACK ? 2 : behind <= -SLACK && missed == 0 ? 0 : 1;
        given += copies;
        trimmed += 1 - copies;
        repeatedScans += copies - 1;
        disturbed |= missed > 0;
        if (++scans == CHECK_EVERY) {
            double actualHz = rateHz * scans / (scans - trimmed);
            if (Math.abs(actualHz / rateHz - 1) > MAX_DRIFT && !disturbed) {
                throw new IOException(String.format(
                        Locale.ROOT,
                        "the converter delivers about %.0f Hz, not %s Hz: check its clock",
                        actualHz,
                        PlainNumbers.plain(rateHz)));
            }
            scans = 0;
            trimmed = 0;
            disturbed = false;
        }
        return copies;
    }

    /** The scans given twice so far, less those left out. */
    public long repeatedScans() {
        return repeatedScans;
    }
}
