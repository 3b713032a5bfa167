package girderwatch.cli.design;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.cli.text.TextTable;
import girderwatch.fatigue.design.Clamping;
import girderwatch.study.design.ClampReport;
import girderwatch.study.design.ClampReport.Result;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;

/** What {@code clamp} finds, for people. */
final class ClampText {

    private ClampText() {}

    static String of(ClampReport report, UnitSystem units) {
        List<Result> results = report.joints();
        boolean cooling = report.cooled();
        TextTable table = cooling
                ? new TextTable(
                        "Plate",
                        "Grip",
                        "Plates",
                        "Before settling",
                        "Settling",
                        "Clamping",
                        "Hoop at bore: faying",
                        "1/4 t",
                        "1/2 t",
                        "3/4 t")
                : new TextTable(
                        "Plate", "Grip", "Clamping", "Force", "Hoop at bore: faying", "1/4 t", "1/2 t", "3/4 t");
        for (Result result : results) {
            ClampReport.Bound cold = result.coldPlates();
            ClampReport.Bound heated = result.heatedPlates();
            if (cold != null && heated != null) {
                table.row(row(result, "cold", cold, units));
                table.row(row(result, "heated", heated, units));
            } else {
                table.row(row(
                        result,
                        result.depth(),
                        units,
                        units.format(result.clampingStressMpa(), STRESS),
                        units.format(result.clampingForceKn() * 1000, FORCE)));
            }
        }
        return (cooling ? "Predicted by cooling the rivet." : "Elastic, from the given clamping stress.")
                + " Tension is positive.\n\n" + table + "\nMeasured in old bridges: clamping of "
                + units.format(ClampReport.MIN_MEASURED, STRESS) + " to "
                + units.format(ClampReport.MAX_MEASURED, STRESS) + ", "
                + units.format(Clamping.MEASURED_MEAN, STRESS) + " on average.\n"
                + (cooling
                        ? "Cold and heated plates are bounds, since nobody has measured the heat that enters them. The settling is a calibration to the given clamping stress.\n"
                        : "")
                + (results.size() > 1
                        ? "Give one --plate to get the lines for a detail."
                        : "\nUnder the detail's 'crack:', for a corner crack that starts between the plates:\n\n"
                                + results.get(0).detailYaml());
    }

    private static List<String> row(Result result, String name, ClampReport.Bound bound, UnitSystem units) {
        return row(
                result,
                bound.depth(),
                units,
                name,
                units.format(bound.unsettledStressMpa(), STRESS),
                units.format(bound.settlingMm(), LENGTH),
                units.format(bound.clampingStressMpa(), STRESS));
    }

    private static List<String> row(Result result, List<ClampReport.Point> bore, UnitSystem units, String... middle) {
        List<String> cells = new ArrayList<>(
                List.of(units.format(result.plateThicknessMm(), LENGTH), units.format(result.gripMm(), LENGTH)));
        cells.addAll(List.of(middle));
        for (int quarter = 0; quarter < 4; quarter++) {
            cells.add(units.format(bore.get(quarter * (bore.size() - 1) / 4).stressMpa(), STRESS));
        }
        return cells;
    }
}
