package girderwatch.fatigue.forecast;

import static girderwatch.fatigue.forecast.Spectrum.COLUMNS;
import static girderwatch.fatigue.forecast.Spectrum.COUNT;
import static girderwatch.fatigue.forecast.Spectrum.GREATEST;
import static girderwatch.fatigue.forecast.Spectrum.GREATEST_MEAN;
import static girderwatch.fatigue.forecast.Spectrum.LEAST;
import static girderwatch.fatigue.forecast.Spectrum.LEAST_MEAN;
import static girderwatch.fatigue.forecast.Spectrum.MEAN;
import static girderwatch.fatigue.forecast.Spectrum.RANGE;

import girderwatch.fatigue.internal.RangeBins;
import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import java.util.Arrays;

/**
 * Gathers cycles into cells of range and mean, in bounded memory.
 *
 * <p>From 8 MPa up, a cell is 0.4% to 0.8% wide in range, and in mean 1 MPa or about a twentieth of its range. It keeps
 * the average, the least and the greatest of both. When the cells run out, those of mean double in width; those of
 * range never do. The result does not depend on the order of the cycles. One thread at a time may use it.
 */
public final class Histogram implements CycleSink {
    /** The extremes of mean are kept to a sixteenth of 1 MPa. */
    static final double MEAN_STEPS = 16;

    private static final int FIRST_CELLS = 64;
    private static final double MEAN_SPAN = 0x1p16;

    private final int mostCells;
    private final double[] incoming = new double[COLUMNS];

    /** Rows as in {@link Spectrum}, with sums in place of the two averages. */
    private double[] cells = new double[FIRST_CELLS * COLUMNS];

    private int[] keys = new int[FIRST_CELLS];

    /** Open addressing: a cell's number plus one. */
    private short[] table = new short[2 * FIRST_CELLS];

    private int size;
    private int level;

    /** With at most 4096 cells, which take 260 kB. */
    public Histogram() {
        this(4096);
    }

    /** With at most 2048, 4096 or 8192 cells. */
    public Histogram(int mostCells) {
        if (mostCells != 2048 && mostCells != 4096 && mostCells != 8192) {
            throw new IllegalArgumentException("a histogram has 2048, 4096 or 8192 cells, not " + mostCells);
        }
        this.mostCells = mostCells;
    }

    @Override
    public void accept(double min, double max, double count) {
        Require.cycle(min, max, count);
        if (count > 0) {
            double range = RangeBins.onGrid(max - min);
            double mean = RangeBins.onGrid((min + max) / 2);
            double rough = Math.floor(mean * MEAN_STEPS) / MEAN_STEPS + 0.0;
            incoming[COUNT] = count;
            incoming[RANGE] = range * count;
            incoming[MEAN] = mean * count;
            incoming[LEAST] = range;
            incoming[GREATEST] = range;
            incoming[LEAST_MEAN] = rough;
            incoming[GREATEST_MEAN] = rough;
            put(incoming, 0);
        }
    }

    /** Adds the rows of a spectrum, such as another histogram's. */
    public void add(Spectrum spectrum) {
        while (level < spectrum.level()) {
            rebuild(keys.length, level + 1);
        }
        for (int row = 0; row < spectrum.size(); row++) {
            spectrum.copyRow(row, incoming);
            incoming[RANGE] = RangeBins.sum(incoming[RANGE], incoming[COUNT]);
            incoming[MEAN] = RangeBins.sum(incoming[MEAN], incoming[COUNT]);
            put(incoming, 0);
        }
    }

    /** The cycles so far, from the smallest range up. */
    public Spectrum spectrum() {
        long[] order = new long[size];
        Arrays.setAll(order, cell -> (long) keys[cell] << 16 | cell);
        Arrays.sort(order);
        double[] rows = new double[size * COLUMNS];
        for (int i = 0; i < size; i++) {
            int at = i * COLUMNS;
            System.arraycopy(cells, (int) (order[i] & 0xFFFF) * COLUMNS, rows, at, COLUMNS);
            rows[at + RANGE] /= rows[at + COUNT];
            rows[at + MEAN] = rows[at + MEAN] / rows[at + COUNT] + 0.0; // No negative zero.
        }
        return new Spectrum(rows, level);
    }

    /** Forgets every cycle. */
    public void clear() {
        Arrays.fill(table, (short) 0);
        size = 0;
        level = 0;
    }

    private void put(double[] source, int from) {
        int key = key(source[from + LEAST], source[from + LEAST_MEAN]);
        int mask = table.length - 1;
        int slot = ((key * 0x9E3779B1) >>> 16) & mask;
        while (table[slot] != 0 && keys[table[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        if (table[slot] != 0) {
            merge(source, from, (table[slot] - 1) * COLUMNS);
        } else if (size < keys.length) {
            System.arraycopy(source, from, cells, size * COLUMNS, COLUMNS);
            keys[size++] = key;
            table[slot] = (short) size;
        } else {
            rebuild(Math.min(mostCells, 2 * size), size < mostCells ? level : level + 1);
            put(source, from);
        }
    }

    private void merge(double[] source, int from, int at) {
        cells[at + COUNT] += source[from + COUNT];
        cells[at + RANGE] += source[from + RANGE];
        cells[at + MEAN] += source[from + MEAN];
        cells[at + LEAST] = Math.min(cells[at + LEAST], source[from + LEAST]);
        cells[at + GREATEST] = Math.max(cells[at + GREATEST], source[from + GREATEST]);
        cells[at + LEAST_MEAN] = Math.min(cells[at + LEAST_MEAN], source[from + LEAST_MEAN]);
        cells[at + GREATEST_MEAN] = Math.max(cells[at + GREATEST_MEAN], source[from + GREATEST_MEAN]);
    }

    /** The bin of range, then 17 bits for the bin of mean, whose widths are powers of two so that they nest. */
    private int key(double range, double mean) {
        int shift = range < 8 ? level + 3 : Math.max(level, Math.getExponent(range) - 4);
        int whole = Math.max(0, Math.min((int) (2 * MEAN_SPAN) - 1, (int) (mean + MEAN_SPAN)));
        return RangeBins.index(range) << 17 | whole >> Math.min(shift, 17);
    }

    private void rebuild(int capacity, int newLevel) {
        double[] old = cells;
        int end = size * COLUMNS;
        cells = new double[capacity * COLUMNS];
        keys = new int[capacity];
        table = new short[2 * capacity];
        size = 0;
        level = newLevel;
        for (int at = 0; at < end; at += COLUMNS) {
            put(old, at);
        }
    }
}
