package girderwatch.report.chart;

import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.Risk;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Charts of a detail's forecast. */
public final class LifeCharts {
    private static final String YEARS = "Years from now";

    /** What a chart shows. */
    public enum Plot {
        DAMAGE,
        CRACK,
        RISK
    }

    private LifeCharts() {}

    /** The chart, if the detail has such a forecast. */
    public static Optional<Chart> of(Plot plot, DetailStatus detail, UnitSystem units) {
        Optional<DetailStatus.Miner> miner = Optional.ofNullable(detail.miner());
        Optional<DetailStatus.Crack> crack = Optional.ofNullable(detail.crack());
        Optional<LifeScatter> ofMiner = miner.map(DetailStatus.Miner::uncertainty);
        Optional<LifeScatter> ofCrack = crack.map(DetailStatus.Crack::uncertainty);
        return switch (plot) {
            case DAMAGE ->
                ofMiner.map(spread -> band(
                                detail.id() + ": damage on "
                                        + miner.orElseThrow().label(),
                                "Miner's sum",
                                spread.band(),
                                1,
                                miner.orElseThrow().remainingYears())
                        .limitY("end of life", 1));
            case CRACK -> ofCrack.map(spread -> crack(detail.id(), crack.orElseThrow(), spread.band(), units));
            case RISK ->
                ofMiner.or(() -> ofCrack).map(any -> risk(detail.id(), ofMiner.orElse(null), ofCrack.orElse(null)));
        };
    }

    private static Chart crack(String id, DetailStatus.Crack crack, Band band, UnitSystem units) {
        Unit unit = units.unit(Dimension.LENGTH);
        Chart chart =
                band(id + ": crack growth", "Furthest tip (" + unit + ")", band, unit.factor(), crack.remainingYears());
        DetailStatus.Learning learnt = crack.learning();
        List<DetailStatus.Reading> readings = crack.readings();
        if (learnt != null && !readings.isEmpty()) {
            Instant last = readings.get(readings.size() - 1).time();
            chart.points(
                    "measured",
                    readings.stream()
                            .mapToDouble(each -> (double) ChronoUnit.SECONDS.between(last, each.time()) / Units.YEAR
                                    - learnt.yearsSinceLast())
                            .toArray(),
                    readings.stream()
                            .mapToDouble(each -> unit.fromBase(each.sizeMm()))
                            .toArray());
        }
        return Double.isFinite(crack.setup().finalSizeMm())
                ? chart.limitY("final size", unit.fromBase(crack.setup().finalSizeMm()))
                : chart;
    }

    /** The forecast is level once the life has ended, so its first point past the end belongs at the end itself. */
    private static Chart band(String title, String label, Band band, double unit, double life) {
        double[] years = values(band.years(), 1);
        double[] untilEnd =
                Arrays.stream(years).map(year -> year > life ? life : year).toArray();
        return new Chart(title, Axis.linear(YEARS), Axis.linear(label).from(0))
                .band("5th to 95th percentile", years, values(band.low(), unit), values(band.high(), unit))
                .line("forecast", untilEnd, values(band.forecast(), unit));
    }

    private static Chart risk(String id, @Nullable LifeScatter miner, @Nullable LifeScatter crack) {
        Chart chart = new Chart(
                id + ": probability of failure",
                Axis.linear(YEARS),
                Axis.linear("Probability").from(0).to(1));
        line(chart, "S-N curve", miner);
        line(chart, "crack", crack);
        return chart;
    }

    private static void line(Chart chart, String name, @Nullable LifeScatter spread) {
        if (spread != null) {
            chart.line(
                    name,
                    spread.byYear().stream().mapToDouble(Risk::year).toArray(),
                    spread.byYear().stream().mapToDouble(Risk::probability).toArray());
        }
    }

    private static double[] values(List<Double> values, double unit) {
        return values.stream().mapToDouble(value -> value / unit).toArray();
    }
}
