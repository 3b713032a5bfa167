package girderwatch.fatigue.forecast;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Cycles by range and mean: exact rows, or the cells of a {@link Histogram}. Immutable. */
public final class Spectrum {
    /** No cycles. */
    public static final Spectrum EMPTY = new Spectrum(new double[0], 0);

    /** The columns of a row: its count, its average range and mean, and the least and greatest of each. */
    static final int COUNT = 0;

    static final int RANGE = 1;
    static final int MEAN = 2;
    static final int LEAST = 3;
    static final int GREATEST = 4;
    static final int LEAST_MEAN = 5;
    static final int GREATEST_MEAN = 6;
    static final int COLUMNS = 7;

    private static final int SPREAD = 8;

    private final double[] rows;
    private final int level;

    /** {@code level} is how often the histogram behind it has doubled the width of its bins of mean. */
    Spectrum(double[] rows, int level) {
        this.rows = rows;
        this.level = level;
    }

    /** One row. */
    public static Spectrum of(double min, double max, double count) {
        return of(sink -> sink.accept(min, max, count));
    }

    /**
     * The rows that {@code cycles} gives to its sink, each kept as it is.
     *
     * @throws IllegalArgumentException for a negative count, a minimum above its maximum, or a value that is not finite
     */
    public static Spectrum of(Consumer<CycleSink> cycles) {
        List<double[]> rows = new ArrayList<>();
        cycles.accept((min, max, count) -> {
            if (!(count >= 0 && min <= max && Double.isFinite(max - min + count))) {
                throw Require.notACycle(min, max, count);
            }
            if (count > 0) {
                double mean = (min + max) / 2;
                rows.add(new double[] {count, max - min, mean, max - min, max - min, mean, mean});
            }
        });
        return new Spectrum(rows.stream().flatMapToDouble(Arrays::stream).toArray(), 0);
    }

    /**
     * Reads what {@link #toBytes} wrote.
     *
     * @throws IllegalArgumentException if it is anything else
     */
    public static Spectrum fromBytes(byte[] bytes) {
        return SpectrumBytes.read(bytes);
    }

    /** A form that loses nothing, of about 14 bytes for each cell of a histogram. */
    public byte[] toBytes() {
        return SpectrumBytes.write(rows, level);
    }

    /** Both together, in the cells of a histogram. Sums of counted cycles come out the same in any order. */
    public Spectrum plus(Spectrum other) {
        Histogram both = new Histogram();
        both.add(this);
        both.add(other);
        return both.spectrum();
    }

    /** With every count multiplied, as from a day to a year. */
    public Spectrum times(double factor) {
        Require.notNegative(factor, "the factor on the counts");
        if (factor == 0) {
            return EMPTY;
        }
        double[] scaled = rows.clone();
        for (int i = 0; i < scaled.length; i += COLUMNS) {
            scaled[i + COUNT] *= factor;
        }
        return new Spectrum(scaled, level);
    }

    /** Without the rows whose range is smaller. */
    public Spectrum atLeast(double range) {
        double[] kept = new double[rows.length];
        int end = 0;
        for (int i = 0; i < rows.length; i += COLUMNS) {
            if (rows[i + RANGE] >= range) {
                System.arraycopy(rows, i, kept, end, COLUMNS);
                end += COLUMNS;
            }
        }
        return new Spectrum(Arrays.copyOf(kept, end), level);
    }

    /** The sum of the counts. */
    public double cycles() {
        double sum = 0;
        for (int i = 0; i < rows.length; i += COLUMNS) {
            sum += rows[i + COUNT];
        }
        return sum;
    }

    /** The largest range of any one cycle, or 0 if there is none. */
    public double maxRange() {
        double most = 0;
        for (int i = 0; i < rows.length; i += COLUMNS) {
            most = Math.max(most, rows[i + GREATEST]);
        }
        return most;
    }

    /** Gives each row; a cell as the average of its cycles. */
    public void forEach(CycleSink sink) {
        for (int i = 0; i < rows.length; i += COLUMNS) {
            give(sink, rows[i + RANGE], rows[i + MEAN], rows[i + COUNT]);
        }
    }

    /** Gives each cell as two rows that keep the scatter of its means, which matters to a crack near its threshold. */
    public void forEachByMean(CycleSink sink) {
        for (int i = 0; i < rows.length; i += COLUMNS) {
            double scatter = meanScatter(i);
            if (scatter == 0) {
                give(sink, rows[i + RANGE], rows[i + MEAN], rows[i + COUNT]);
            } else {
                give(sink, rows[i + RANGE], rows[i + MEAN] - scatter, rows[i + COUNT] / 2);
                give(sink, rows[i + RANGE], rows[i + MEAN] + scatter, rows[i + COUNT] / 2);
            }
        }
    }

    /**
     * Gives each cell as several rows, spread from its least range to its greatest with the average kept. A cut-off that
     * falls inside a cell then takes its share of the cycles, and not all or none.
     */
    public void forEachSpread(CycleSink sink) {
        for (int i = 0; i < rows.length; i += COLUMNS) {
            double range = rows[i + RANGE];
            double down = range - rows[i + LEAST];
            double up = rows[i + GREATEST] - range;
            if (down <= 0 || up <= 0) {
                give(sink, range, rows[i + MEAN], rows[i + COUNT]);
                continue;
            }
            double each = rows[i + COUNT] / SPREAD / (down + up);
            double scatter = meanScatter(i);
            for (int part = 0; part < SPREAD; part++) {
                double out = (part + 0.5) / SPREAD;
                double mean = rows[i + MEAN] + (part % 2 == 0 ? scatter : -scatter);
                give(sink, range - out * down, mean, each * up);
                give(sink, range + out * up, mean, each * down);
            }
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Spectrum that && Arrays.equals(rows, that.rows);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(rows);
    }

    @Override
    public String toString() {
        return cycles() + " cycles in " + size() + " rows, up to " + maxRange() + " MPa";
    }

    int size() {
        return rows.length / COLUMNS;
    }

    void copyRow(int row, double[] into) {
        System.arraycopy(rows, row * COLUMNS, into, 0, COLUMNS);
    }

    int level() {
        return level;
    }

    /** The standard deviation of a cell's means, if two are its extremes and the rest lie evenly between. */
    private double meanScatter(int at) {
        double down = Math.max(0, rows[at + MEAN] - rows[at + LEAST_MEAN]);
        double up = Math.max(0, rows[at + GREATEST_MEAN] - rows[at + MEAN]);
        return Math.sqrt(down * up * (1 + 4 / Math.max(2, rows[at + COUNT])) / 3);
    }

    private static void give(CycleSink sink, double range, double mean, double count) {
        sink.accept(mean - range / 2, mean + range / 2, count);
    }
}
