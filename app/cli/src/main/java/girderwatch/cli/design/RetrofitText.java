package girderwatch.cli.design;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.SECTION_MODULUS;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.study.design.RetrofitReport;
import girderwatch.study.design.RetrofitReport.Governing;
import girderwatch.study.design.RetrofitReport.Life;
import girderwatch.study.design.RetrofitReport.Limit;
import girderwatch.study.design.RetrofitReport.Outcome;
import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/** What {@code retrofit} finds, for people. */
final class RetrofitText {
    private RetrofitText() {}

    static String of(RetrofitReport report, UnitSystem units) {
        return limits(report, units) + governing(report, units) + remedies(report, units)
                + "\nUnder the limit no crack should start in undamaged steel. Where damage has accrued, go by the\n"
                + "lives too, though an S-N curve gives little or no credit for a lower mean stress.\n\n"
                + (report.detail() == null
                        ? "To monitor it, in a detail whose stresses are those of the file:\n\n"
                        : "After any strengthening, retire " + report.detail()
                                + " and copy it under a new id, with these changes:\n\n")
                + report.detailYaml();
    }

    private static String limits(RetrofitReport report, UnitSystem units) {
        TextTable table = new TextTable("Stress ratio", "Limit", "EN 1993", "DIN, ÖNORM before 1900", "after 1900");
        for (Limit limit : report.limits()) {
            table.row(
                    number(limit.ratio()),
                    units.format(limit.rangeMpa(), STRESS),
                    units.format(limit.en1993Mpa(), STRESS),
                    units.format(limit.dinBefore1900Mpa(), STRESS),
                    units.format(limit.dinAfter1900Mpa(), STRESS));
        }
        return "Fatigue limit, as a range on the net section, with alpha " + units.format(report.alphaMpa(), STRESS)
                + (Double.isNaN(report.notchFactor()) ? "" : " from a notch factor of " + number(report.notchFactor()))
                + ".\nIt does not hold for single laps or corroded joints.\n\n" + table + "\n";
    }

    private static String governing(RetrofitReport report, UnitSystem units) {
        Governing cycle = report.governing();
        return "The governing cycle runs from " + units.format(cycle.minMpa(), STRESS) + " to "
                + units.format(cycle.maxMpa(), STRESS) + ", with a dead load of "
                + units.format(report.deadLoadMpa(), STRESS)
                + ".\nIts 2 max - min is " + units.format(Math.abs(cycle.marginMpa()), STRESS)
                + (cycle.marginMpa() < 0 ? " over" : " under") + " alpha.\n\n";
    }

    private static String remedies(RetrofitReport report, UnitSystem units) {
        TextTable table = new TextTable(
                "Remedy",
                "At least",
                "Under the limit",
                report.before().crack() == null ? "" : "Crack's life",
                report.curve() == null ? "" : "Life on " + report.curve());
        String prestress = Double.isNaN(report.prestressKn())
                ? units.format(report.reliefMpa(), STRESS) + " of compression"
                : units.format(1000 * report.prestressKn(), FORCE) + " after losses";
        row(table, "None", "", report.before());
        row(table, "Prestress", report.reliefMpa() > 0 ? prestress : "not needed", report.withPrestress());
        row(table, "Plates", modulus(report.modulusRatio(), report.sectionModulusMm3(), units), report.withPlates());
        row(
                table,
                "Plates, by EN 1993",
                modulus(report.modulusRatioEn1993(), report.sectionModulusEn1993Mm3(), units),
                report.withPlatesEn1993());
        return table
                + (Double.isNaN(report.prestressKn()) && report.reliefMpa() > 0
                        ? "\nFor the force, give --section-modulus, --area and --eccentricity.\n"
                        : "");
    }

    private static String modulus(double ratio, double modulus, UnitSystem units) {
        if (ratio <= 1 || Double.isInfinite(ratio)) {
            return ratio <= 1 ? "not needed" : "none is enough";
        }
        return number(ratio) + " × the modulus"
                + (Double.isNaN(modulus) ? "" : ": " + units.format(modulus, SECTION_MODULUS));
    }

    private static void row(TextTable table, String name, String size, Outcome outcome) {
        table.row(name, size, FigureText.yesOrNo(outcome.underLimit()), life(outcome.crack()), life(outcome.miner()));
    }

    private static String life(@Nullable Life life) {
        return life == null ? "" : FigureText.life(life.remainingYears());
    }
}
