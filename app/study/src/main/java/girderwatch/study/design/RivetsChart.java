package girderwatch.study.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.study.design.RivetsReport.GirderResult;
import girderwatch.study.design.RivetsReport.Row;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.function.ToDoubleFunction;

/** Draws the peak stress at the rivet holes along a girder. */
public final class RivetsChart {
    private RivetsChart() {}

    public static Chart of(GirderResult girder, UnitSystem units) {
        Unit along = along(units);
        Unit stress = units.unit(STRESS);
        double[] x = column(girder, along, Row::atMm);
        return new Chart(
                        "Peak stress at the rivet holes",
                        Axis.linear("Distance from the left support (" + along + ")"),
                        Axis.linear("Stress (" + stress + ")").including(0))
                .line("Peak", x, column(girder, stress, Row::peakMpa))
                .line("Bypass part", x, column(girder, stress, Row::bypassMpa))
                .line("Bearing part", x, column(girder, stress, Row::bearingMpa))
                .line("Friction part", x, column(girder, stress, Row::frictionMpa))
                .limitX("Rivet " + girder.governingRivet() + " governs", x[girder.governingRivet() - 1]);
    }

    private static double[] column(GirderResult girder, Unit unit, ToDoubleFunction<Row> value) {
        return girder.rivets().stream().mapToDouble(value).map(unit::fromBase).toArray();
    }

    /** The unit of positions along a girder. */
    public static Unit along(UnitSystem units) {
        return Units.unit(units == UnitSystem.SI ? "m" : "ft", LENGTH);
    }
}
