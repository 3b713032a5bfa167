package girderwatch.records.quality;

/**
 * Finds the missing values and overflow markers of one column of one file, and its range without them.
 *
 * <p>A marker such as -9999 could be a reading, so it counts as one only where it is more than twice as large as every
 * reading before it. Anything from 10<sup>30</sup> up is always a marker.
 */
public final class MarkerScreen {
    private static final double[] MARKERS = {6999, 7999, 9999, 9999.9, 99_999, 999_999, 9_999_999, 0x1p31};
    private static final double CATMAN_MARKER = -1_000_000;
    private static final double IMPOSSIBLE = 1e30;

    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** Turns the markers among these values into infinities, and tallies them. */
    public void apply(double[] values, int from, int to, RecordFindings findings) {
        for (int i = nextOutside(values, from, to); i < to; i = nextOutside(values, i + 1, to)) {
            values[i] = outside(values[i], findings);
        }
    }

    /** Nearly every value lies within the range so far. This loop makes no call, so that the compiler unrolls it. */
    private int nextOutside(double[] values, int from, int to) {
        double low = least;
        double high = greatest;
        for (int i = from; i < to; i++) {
            if (!(values[i] >= low && values[i] <= high)) {
                return i;
            }
        }
        return to;
    }

    /** The least reading; positive infinity while there is none. */
    public double least() {
        return least;
    }

    public double greatest() {
        return greatest;
    }

    private double outside(double value, RecordFindings findings) {
        if (Double.isNaN(value)) {
            findings.missing++;
            return value;
        } else if (Math.abs(value) >= MARKERS[0] && isMarker(value)) {
            findings.overflows++;
            return Math.copySign(Double.POSITIVE_INFINITY, value);
        }
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
        return value;
    }

    private boolean isMarker(double value) {
        double size = Math.abs(value);
        boolean listed = value == CATMAN_MARKER;
        for (double marker : MARKERS) {
            listed |= size == marker;
        }
        return size >= IMPOSSIBLE || (listed && size > 2 * Math.max(-least, greatest));
    }
}
