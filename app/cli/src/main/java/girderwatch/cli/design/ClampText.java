package girderwatch.cli.design;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.cli.text.TextTable;
import girderwatch.fatigue.design.Clamping;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.study.design.ClampReport;
import girderwatch.study.design.ClampReport.Point;
import girderwatch.study.design.ClampReport.Result;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;

/** What {@code clamp} finds, for people. */
final class ClampText {
    private static final double MIN_MEASURED = 5 * Units.KSI;
    private static final double MAX_MEASURED = 24 * Units.KSI;

    private ClampText() {}

    static String of(ClampReport report, UnitSystem units) {
        List<Result> results = report.joints();
        boolean cooling = cooled(report);
        TextTable table =
                new TextTable("Plate", "Grip", "Clamping", "Force", "Hoop at bore: faying", "1/4 t", "1/2 t", "3/4 t");
        for (Result result : results) {
            List<String> cells = new ArrayList<>(List.of(
                    units.format(result.plateThicknessMm(), LENGTH),
                    units.format(result.gripMm(), LENGTH),
                    units.format(result.clampingStressMpa(), STRESS),
                    units.format(result.clampingForceKn() * 1000, FORCE)));
            for (int quarter = 0; quarter < 4; quarter++) {
                cells.add(units.format(
                        result.depth()
                                .get(quarter * (result.depth().size() - 1) / 4)
                                .stressMpa(),
                        STRESS));
            }
            table.row(cells);
        }
        return (cooling ? "Predicted by cooling the rivet." : "Elastic, from the given clamping stress.")
                + " Tension is positive.\n\n" + table + "\nMeasured in old bridges: clamping of "
                + units.format(MIN_MEASURED, STRESS) + " to " + units.format(MAX_MEASURED, STRESS) + ", "
                + units.format(Clamping.MEASURED_MEAN, STRESS) + " on average.\n"
                + (cooling
                        ? "The cooled hoop stress depends greatly on the heat that enters the plates: see docs/clamp.md.\n"
                        : "")
                + (results.size() > 1
                        ? "Give one --plate to get the lines for a detail."
                        : "\nUnder the detail's 'crack:', for a corner crack that starts between the plates:\n\n"
                                + results.get(0).detailYaml());
    }

    static Chart chart(ClampReport report, UnitSystem units) {
        List<Result> joints = report.joints();
        return cooled(report) && joints.size() > 1 ? gripChart(joints, units) : hoopChart(joints, units);
    }

    private static boolean cooled(ClampReport report) {
        return report.model().equals("cooling");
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
        double least = stress.fromBase(MIN_MEASURED);
        double most = stress.fromBase(MAX_MEASURED);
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
