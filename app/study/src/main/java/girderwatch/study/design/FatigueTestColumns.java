package girderwatch.study.design;

import static girderwatch.units.Dimension.STRESS;

import girderwatch.common.InputException;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.records.table.SmallTable;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where a table of fatigue tests keeps its figures.
 *
 * @param runout the column that marks the tests that were stopped unbroken, if any
 * @param unit of the stresses, where the table names none
 */
public record FatigueTestColumns(
        String stress,
        String cycles,
        @Nullable String runout,
        @Nullable String unit) {
    public List<Specimen> read(SmallTable table, List<String> warnings) {
        SmallTable.Column ranges = table.column(stress);
        SmallTable.Column lives = table.column(cycles);
        SmallTable.Column marks = runout == null ? null : table.column(runout);
        if (ranges.equals(lives)) {
            throw table.error("--stress and --cycles name the same column");
        }
        if (marks == null) {
            table.find("runout", "run-out", "run out")
                    .ifPresent(column -> warnings.add("every test is taken as a failure; to heed the column '"
                            + column.name() + "', name it with --runout"));
        }
        String spelling = unit;
        Unit given = spelling == null ? null : InputException.naming("--unit", () -> Units.unit(spelling, STRESS));
        if (given != null && ranges.unit().filter(own -> !own.equals(given)).isPresent()) {
            throw table.error(
                    "the column '" + ranges.name() + "' is in " + ranges.unitText() + ", but --unit says " + given);
        }
        List<Specimen> tests = new ArrayList<>();
        for (SmallTable.Row row : table.rows()) {
            double range = given == null ? row.quantity(ranges, STRESS) : row.quantity(ranges, given);
            try {
                tests.add(new Specimen(range, row.number(lives), marks != null && ranOut(row, marks)));
            } catch (IllegalArgumentException e) {
                throw row.error(String.valueOf(e.getMessage()));
            }
        }
        return tests;
    }

    private static boolean ranOut(SmallTable.Row row, SmallTable.Column marks) {
        return switch (row.text(marks).toLowerCase(Locale.ROOT).replaceAll("[.,]0+$|[ -]", "")) {
            case "1", "yes", "y", "true", "x", "runout" -> true;
            case "0", "no", "n", "false", "", "failed", "failure" -> false;
            default ->
                throw row.error(marks.name() + ": write yes or 1 for a run-out, and no, 0 or nothing for a failure");
        };
    }
}
