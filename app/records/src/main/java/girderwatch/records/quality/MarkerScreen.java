package girderwatch.records.quality;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Finds the missing values and markers of one column of one file, and its range without them.
 *
 * <p>A marker such as -999 or 32767 could be a reading. It is taken as a marker where it stands alone, several times
 * further from the readings around it than those are from each other. The markers for an overflow, such as -9999, are also
 * taken as such where they are more than twice as large as every reading before. Anything from 10<sup>30</sup> up always is.
 */
public final class MarkerScreen {
    /** What loggers write for an input that is out of range, with either sign. */
    private static final double[] OVERFLOWS = {6999, 7999, 9999, 9999.9, 99_999, 999_999, 9_999_999, 0x1p31};

    private static final double CATMAN_OVERFLOW = -1_000_000;
    /** The ends of the range of 16, 24 and 32 bits, at which a converter clips or a bus that has lost it reads. */
    private static final double[] RAILS = {
        32_767, 32_768, 65_535, 8_388_607, 8_388_608, 16_777_215, 2_147_483_647, 4_294_967_295.0
    };
    /** What people and platforms write for no value. */
    private static final double[] NO_VALUE = {
        999, 999.9, 999.99, 999.999, 999.25, 9999.99, 9999.999, 99_999.9, 99_999.99
    };
    /** Every marker in rising order, also as a 32-bit float stores it, between the two infinities. */
    private static final double[] ALL = Stream.of(
                    OVERFLOWS, RAILS, NO_VALUE, new double[] {-CATMAN_OVERFLOW, Double.POSITIVE_INFINITY})
            .flatMapToDouble(Arrays::stream)
            .flatMap(size -> DoubleStream.of(size, -size, (float) size, (float) -size))
            .distinct()
            .sorted()
            .toArray();

    private static final double IMPOSSIBLE = 1e30;
    /** So many readings on each side are a marker's neighbours, and it takes at least so many in all to judge it. */
    private static final int NEIGHBOURS = 16;

    private static final int MIN_NEIGHBOURS = 4;
    /** A marker lies further from its neighbours than so many times their range, and than this share of its own size. */
    private static final double MIN_RANGES_AWAY = 2;

    private static final double MIN_SHARE_AWAY = 0.1;

    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;
    /** The values before the latest run, as a ring. */
    private final double[] earlier = new double[NEIGHBOURS];

    private int earlierEnd;
    /** The latest value that may be a marker, and whether it was taken for one. */
    private double suspect = Double.NaN;

    private boolean suspectIsMarker;

    public MarkerScreen() {
        Arrays.fill(earlier, Double.NaN);
    }

    /** Turns the markers among these values into infinities or NaN, and tallies them. The values up to {@code known} are looked at. */
    public void apply(double[] values, int from, int to, int known, RecordFindings findings) {
        for (int i = from; i < to; i++) {
            double value = values[i];
            int place = Math.abs(value) < IMPOSSIBLE ? Arrays.binarySearch(ALL, value) : 0;
            if (Double.isNaN(value)) {
                findings.missing++;
            } else if (place >= 0 && isMarker(values, from, i, known)) {
                values[i] = mark(value, findings);
            } else {
                least = Math.min(least, value);
                greatest = Math.max(greatest, value);
                if (place < 0) {
                    i = nextOutside(
                                    values,
                                    i + 1,
                                    to,
                                    Math.max(least, Math.nextUp(ALL[-place - 2])),
                                    Math.min(greatest, Math.nextDown(ALL[-place - 1])))
                            - 1;
                }
            }
        }
        for (int i = Math.max(from, to - NEIGHBOURS); i < to; i++) {
            if (Double.isFinite(values[i])) {
                earlier[earlierEnd] = values[i];
                earlierEnd = (earlierEnd + 1) % NEIGHBOURS;
            }
        }
    }

    /** Nearly every value lies within the range so far, and between the same two markers. This loop makes no call, so that the compiler unrolls it. */
    private static int nextOutside(double[] values, int from, int to, double low, double high) {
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

    private boolean isMarker(double[] values, int from, int at, int known) {
        double value = values[at];
        double size = Math.abs(value);
        if (size >= IMPOSSIBLE
                || ((isIn(OVERFLOWS, size) || value == CATMAN_OVERFLOW) && size > 2 * Math.max(-least, greatest))) {
            return true;
        }
        // A run of one value is judged once, by its first.
        boolean run = value == suspect
                && (at > from
                        ? values[at - 1] == value || (suspectIsMarker && !Double.isFinite(values[at - 1]))
                        : suspectIsMarker && least > greatest);
        suspect = value;
        suspectIsMarker = run ? suspectIsMarker : standsAlone(values, from, at, known);
        return suspectIsMarker;
    }

    private boolean standsAlone(double[] values, int from, int at, int known) {
        double value = values[at];
        var around = new DoubleSummaryStatistics();
        for (int i = at - 1; i >= from && around.getCount() < NEIGHBOURS && at - i < 64 * NEIGHBOURS; i--) {
            addReading(around, values[i], value);
        }
        for (int i = 1; i <= NEIGHBOURS && around.getCount() < NEIGHBOURS; i++) {
            addReading(around, earlier[(earlierEnd + NEIGHBOURS - i) % NEIGHBOURS], value);
        }
        long before = around.getCount();
        int next = at + 1;
        while (next < known && around.getCount() < before + NEIGHBOURS) {
            addReading(around, values[next++], value);
        }
        if (around.getCount() < MIN_NEIGHBOURS) {
            // A column that opens with a long run of one marker has had no reading yet.
            return least > greatest
                    && Arrays.stream(values, at, known)
                                    .filter(other -> other == value)
                                    .limit(NEIGHBOURS)
                                    .count()
                            == NEIGHBOURS
                    && Arrays.stream(values, at, known).allMatch(other -> other == value);
        }
        double range = around.getMax() - around.getMin();
        double away = Math.max(around.getMin() - value, value - around.getMax());
        // A load that goes to and fro between one level and this value is a test signal.
        boolean alternates = range == 0
                && (at + 2 < known
                        ? values[at + 2] == value && values[at + 1] != value
                        : least <= value && value <= greatest);
        return away > MIN_RANGES_AWAY * range && away > MIN_SHARE_AWAY * Math.abs(value) && !alternates;
    }

    private static void addReading(DoubleSummaryStatistics around, double other, double suspect) {
        if (Math.abs(other) < IMPOSSIBLE && other != suspect && Arrays.binarySearch(ALL, other) < 0) {
            around.accept(other);
        }
    }

    private static double mark(double value, RecordFindings findings) {
        if (isIn(NO_VALUE, Math.abs(value))) {
            findings.noValueMarkers++;
            findings.noValueMarker = value;
            findings.missing++;
            return Double.NaN;
        }
        findings.overflows++;
        return Math.copySign(Double.POSITIVE_INFINITY, value);
    }

    private static boolean isIn(double[] sizes, double size) {
        for (double marker : sizes) {
            if (size == marker || size == (float) marker) {
                return true;
            }
        }
        return false;
    }
}
