package girderwatch.report.chart;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.query.PeriodSpectrum;
import girderwatch.query.traffic.PeriodComparison;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;

/** Draws the cycles of periods. */
public final class PeriodCharts {
    private PeriodCharts() {}

    /** Two periods' spectra at a detail, for each MGT; or for each train, where either was not weighed. */
    public static Chart spectra(
            TrainGroups trains,
            DetailSpec detail,
            PeriodComparison compared,
            UnitSystem units,
            Consumer<String> warnings) {
        boolean weighed = compared.before().weighed() > 0 && compared.after().weighed() > 0;
        Unit unit = units.unit(Dimension.STRESS);
        Chart chart = new Chart(
                "Spectra at " + detail.id(),
                Axis.log("Cycles of at least this range, per " + (weighed ? "MGT" : "train")),
                Axis.linear("Stress range (" + unit + ")").from(0));
        for (boolean first : List.of(true, false)) {
            PeriodComparison.Traffic traffic = first ? compared.before() : compared.after();
            PeriodSpectrum spectrum = PeriodSpectrum.of(trains.store(), detail, traffic.period());
            String name = (first ? "Before: " : "After: ") + trains.calendar().describe(traffic.period());
            if (spectrum.apportioned()) {
                warnings.accept(name + ": " + PeriodSpectrum.APPORTIONED);
            }
            double amount = traffic.trains() * (weighed ? traffic.mgt() / traffic.weighed() : 1);
            exceedance(
                    chart,
                    name + (spectrum.apportioned() ? " (approximate)" : ""),
                    spectrum.cycles().times(1 / amount),
                    Math.abs(detail.stressFactor()) / unit.factor());
        }
        return chart;
    }

    /** Adds a line of steps: how many cycles reach each range, which is multiplied by the factor. */
    public static void exceedance(Chart chart, String name, Spectrum cycles, double factor) {
        NavigableMap<Double, Double> byRange = new TreeMap<>();
        cycles.forEach((min, max, count) -> byRange.merge(factor * (max - min), count, Double::sum));
        DoubleStream.Builder counts = DoubleStream.builder();
        DoubleStream.Builder ranges = DoubleStream.builder();
        double sum = 0;
        for (Map.Entry<Double, Double> cell : byRange.descendingMap().entrySet()) {
            counts.add(sum > 0 ? sum : cell.getValue() / 2).add(sum + cell.getValue());
            ranges.add(cell.getKey()).add(cell.getKey());
            sum += cell.getValue();
        }
        chart.line(name, counts.build().toArray(), ranges.build().toArray());
    }
}
