package girderwatch.correction;

import girderwatch.fatigue.forecast.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stored cycles, from which those that were counted again are taken out. A stored cell keeps only the average of its
 * cycles, so each is taken from the nearest cell that has any left.
 */
public final class CyclePool {
    /** A cycle and its cell differ in range by at most this share and this many MPa: the cell's width, and noise. */
    private static final double RANGE_SHARE = 0.02;

    private static final double RANGE_MPA = 1.5;

    /** Cells are so much wider in mean than in range. */
    private static final double MEAN_WEIGHT = 0.1;

    private static final double NEGLIGIBLE_COUNT = 1e-6;

    /** By range. */
    private final List<Cell> cells = new ArrayList<>();

    private final double[] ranges;

    private static final class Cell {
        final double min;
        final double max;
        double count;

        Cell(double min, double max, double count) {
            this.min = min;
            this.max = max;
            this.count = count;
        }
    }

    public CyclePool(List<Spectrum> stored) {
        stored.forEach(spectrum -> spectrum.forEach((min, max, count) -> cells.add(new Cell(min, max, count))));
        cells.sort(Comparator.comparingDouble(cell -> cell.max - cell.min));
        ranges = cells.stream().mapToDouble(cell -> cell.max - cell.min).toArray();
    }

    /** Takes like cycles out, and gives how many of them were not there. */
    public double take(double min, double max, double count) {
        double left = count;
        while (left > NEGLIGIBLE_COUNT) {
            Cell cell = nearest(max - min, (min + max) / 2);
            if (cell == null) {
                return left;
            }
            double taken = Math.min(left, cell.count);
            cell.count -= taken;
            left -= taken;
        }
        return 0;
    }

    /** What has not been taken. */
    public Spectrum rest() {
        return Spectrum.of(sink -> cells.stream()
                .filter(cell -> cell.count > NEGLIGIBLE_COUNT)
                .forEach(cell -> sink.accept(cell.min, cell.max, cell.count)));
    }

    private @Nullable Cell nearest(double range, double mean) {
        int found = Arrays.binarySearch(ranges, range);
        int start = found >= 0 ? found : -found - 1;
        double reach = RANGE_SHARE * range + RANGE_MPA;
        double least = Double.POSITIVE_INFINITY;
        Cell nearest = null;
        for (int step = -1; step <= 1; step += 2) {
            for (int i = step < 0 ? start - 1 : start;
                    i >= 0 && i < ranges.length && Math.abs(ranges[i] - range) <= Math.min(reach, least);
                    i += step) {
                Cell cell = cells.get(i);
                double distance =
                        Math.abs(ranges[i] - range) + MEAN_WEIGHT * Math.abs((cell.min + cell.max) / 2 - mean);
                if (cell.count > NEGLIGIBLE_COUNT && distance < least) {
                    least = distance;
                    nearest = cell;
                }
            }
        }
        return nearest;
    }
}
