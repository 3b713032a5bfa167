package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.units.Unit;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes a few probes, spread evenly over a file's rows. A probe is a fading sum of all columns over the rows up to it.
 * Unlike a hash it survives a change of format or unit, and an edit elsewhere in the file; unlike one value it does not
 * agree by chance, and one dead channel does not decide it. Saved positions hold probes, so the sum must never change.
 */
final class RowProbes {
    /** After so many rows the fading sum no longer shows where the reading began. */
    static final int SETTLING_ROWS = 48;

    /** A logger's text and binary files of the same rows agree to six digits. */
    static final double SAME_VALUE = 1e-5;

    private static final double FADING = 0.75;
    private static final int MAX_PROBES = 8;

    /** The fading sum at a row's time, or at its number if the file has no times. */
    record Probe(long time, float value) {}

    private final double[] factors;
    private List<Probe> probes = List.of();
    private long rows;
    private long stride = 16;
    private long nextRow;
    private double rowSum;
    private double rowSize;
    private double fadingSum;
    private double fadingSize;

    RowProbes(ChosenColumns chosen) {
        factors = chosen.headings().stream()
                .mapToDouble(heading -> heading.knownUnit().map(Unit::factor).orElse(1.0))
                .toArray();
    }

    /** Takes in a row. A row that equals the one before tells nothing, so no probe is taken there. */
    void add(RowChunk chunk, int row, long time) {
        double before = rowSum;
        rowSum = 0;
        rowSize = 0;
        for (int column = 0; column < factors.length; column++) {
            double value = inBaseUnits(chunk, column, row);
            if (Double.isFinite(value)) {
                rowSum += value;
                rowSize += Math.abs(value);
            }
        }
        fadingSum = FADING * fadingSum + rowSum;
        fadingSize = FADING * fadingSize + rowSize;
        if (rows++ > nextRow && rowSum != before) {
            take(new Probe(time, (float) fadingSum));
        }
    }

    double inBaseUnits(RowChunk chunk, int column, int row) {
        return factors[column] * chunk.values[column][row];
    }

    List<Probe> probes() {
        return probes;
    }

    float rowSum() {
        return (float) rowSum;
    }

    boolean hasRowSum(float value) {
        return Math.abs(rowSum - value) <= SAME_VALUE * rowSize;
    }

    boolean agreesWith(Probe probe) {
        return Math.abs(fadingSum - probe.value) <= SAME_VALUE * fadingSize;
    }

    private void take(Probe probe) {
        boolean full = probes.size() == MAX_PROBES;
        List<Probe> next = new ArrayList<>();
        for (int i = 0; i < probes.size(); i += full ? 2 : 1) {
            next.add(probes.get(i));
        }
        next.add(probe);
        probes = List.copyOf(next);
        stride *= full ? 2 : 1;
        nextRow = rows + stride;
    }
}
