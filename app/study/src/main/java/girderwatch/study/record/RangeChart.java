package girderwatch.study.record;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A histogram of stress ranges, whose bins double in width whenever a range outgrows them. */
public final class RangeChart implements CycleSink {
    private static final int BINS = 128;

    private final Unit unit;
    private final double[] counts = new double[BINS];
    /** In the chart's unit. */
    private double width = 0x1p-20;

    public RangeChart(UnitSystem units) {
        this.unit = units.unit(Dimension.STRESS);
    }

    @Override
    public void accept(double min, double max, double count) {
        double range = (max - min) / unit.factor();
        while (range >= BINS * width) {
            for (int i = 0; i < BINS; i++) {
                counts[i] = i < BINS / 2 ? counts[2 * i] + counts[2 * i + 1] : 0;
            }
            width *= 2;
        }
        counts[(int) (range / width)] += count;
    }

    public void write(Path file, String title, @Nullable SnCurve curve) {
        int[] used = IntStream.range(0, BINS).filter(i -> counts[i] > 0).toArray();
        Chart chart = new Chart(
                        title,
                        Axis.linear("Stress range (" + unit + ")").from(0),
                        Axis.log("Cycles").from(0.1))
                .bars(
                        "",
                        IntStream.of(used).mapToDouble(i -> i * width).toArray(),
                        IntStream.of(used).mapToDouble(i -> (i + 1) * width).toArray(),
                        IntStream.of(used).mapToDouble(i -> counts[i]).toArray());
        if (curve != null && curve.limit() > 0) {
            chart.limitX("Fatigue limit, " + curve.id(), curve.limit() / unit.factor());
        }
        chart.write(file);
    }
}
