package girderwatch.fatigue.internal;

/**
 * The bins of stress range that every histogram shares: 128 to an octave from 8 MPa to 4096 MPa, and 16 to an octave
 * below. Sums over a bin are kept on a binary grid, where addition is exact, so that a histogram is the same in whatever
 * order its parts are put together.
 */
public final class RangeBins {
    private static final long COARSE_START = Double.doubleToRawLongBits(0x1p-3) >> 48;
    private static final long FINE_START = Double.doubleToRawLongBits(8) >> 45;
    private static final int COARSE = 6 * 16;

    public static final int COUNT = COARSE + 9 * 128;

    private RangeBins() {}

    /** The bin of a range that is on the grid. */
    public static int index(double range) {
        long bits = Double.doubleToRawLongBits(range);
        return (int)
                (range < 8
                        ? Math.max(0, (bits >> 48) - COARSE_START)
                        : Math.min(COUNT - 1, COARSE + (bits >> 45) - FINE_START));
    }

    /** The nearest multiple of 2⁻¹⁶ MPa. */
    public static double onGrid(double stress) {
        return Math.rint(stress * 0x1p16) * 0x1p-16;
    }

    /** The sum behind the average of a bin: exactly, if the bin holds whole and half cycles. */
    public static double sum(double average, double count) {
        double sum = average * count;
        return 2 * count == Math.rint(2 * count) ? Math.rint(sum * 0x1p17) * 0x1p-17 : sum;
    }
}
