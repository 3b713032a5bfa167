package girderwatch.study.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.fatigue.design.Clamping;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.study.design.ClampReport.Point;
import girderwatch.study.design.ClampReport.Result;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.List;

/** Draws the hoop stress at a rivet's hole, or the clamping stress against the grip. */
public final class ClampChart {
    private ClampChart() {}

    public static Chart of(ClampReport report, UnitSystem units) {
        List<Result> joints = report.joints();
        return report.cooled() && joints.size() > 1 ? gripChart(joints, units) : hoopChart(joints, units);
    }

    private static Chart hoopChart(List<Result> results, UnitSystem units) {
        Unit length = units.unit(LENGTH);
        Unit stress = units.unit(STRESS);
        boolean one = results.size() == 1;
        Chart drawn = new Chart(
                "Residual hoop stress at the rivet hole",
                Axis.linear("Distance from the " + (one ? "corner between the plates (" : "faying surface (") + length
                        + ")"),
                Axis.linear("Hoop stress, tension positive (" + stress + ")").including(0));
        for (Result result : results) {
            for (List<Point> profile : one ? List.of(result.depth(), result.length()) : List.of(result.depth())) {
                drawn.line(
                        profile.equals(result.depth())
                                ? "Along the bore, " + units.format(result.plateThicknessMm(), LENGTH) + " plate"
                                : "Along the faying surface",
                        profile.stream()
                                .mapToDouble(point -> length.fromBase(point.atMm()))
                                .toArray(),
                        profile.stream()
                                .mapToDouble(point -> stress.fromBase(point.stressMpa()))
                                .toArray());
            }
        }
        return drawn;
    }

    private static Chart gripChart(List<Result> results, UnitSystem units) {
        Unit length = units.unit(LENGTH);
        Unit stress = units.unit(STRESS);
        double[] grips = results.stream()
                .mapToDouble(result -> length.fromBase(result.gripMm()))
                .toArray();
        double[] clamping = results.stream()
                .mapToDouble(result -> stress.fromBase(result.clampingStressMpa()))
                .toArray();
        double[] ends = {0, grips[grips.length - 1]};
        double least = stress.fromBase(ClampReport.MIN_MEASURED);
        double most = stress.fromBase(ClampReport.MAX_MEASURED);
        double mean = stress.fromBase(Clamping.MEASURED_MEAN);
        return new Chart(
                        "Clamping stress against grip",
                        Axis.linear("Grip (" + length + ")"),
                        Axis.linear("Clamping stress (" + stress + ")").including(0))
                .band("Measured in old bridges", ends, new double[] {least, least}, new double[] {most, most})
                .line("Their mean", ends, new double[] {mean, mean})
                .line("", grips, clamping)
                .points("Predicted by cooling", grips, clamping);
    }
}
