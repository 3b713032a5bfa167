package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.records.column.TableHints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a record's table is laid out, where that cannot be told from the file. */
public final class LayoutOptions {
    @Option(
            names = "--header-row",
            order = 820,
            paramLabel = "N",
            description = "The line that names the columns, from 1; or 0 if none does.")
    private @Nullable Integer headerRow;

    @Option(
            names = "--skip-rows",
            order = 821,
            paramLabel = "N",
            description = "The first N lines of the file hold no data.")
    private int skipRows;

    @Option(
            names = "--time-column",
            order = 822,
            paramLabel = "NAME|NUMBER",
            description = "The column of time, or 'none'.")
    private @Nullable String timeColumn;

    @Option(
            names = "--time-unit",
            order = 823,
            paramLabel = "UNIT",
            description = "The unit of a time that is a plain number: s, ms, us, ns, min, h or days.")
    private @Nullable String timeUnit;

    @Option(
            names = "--gauge-column",
            order = 824,
            paramLabel = "NAME|NUMBER",
            description = "The column that says which gauge each row belongs to, or 'none'.")
    private @Nullable String gaugeColumn;

    public TableHints hints() {
        String unit = timeUnit;
        return new TableHints(
                headerRow == null ? null : line("--header-row", headerRow),
                line("--skip-rows", skipRows),
                timeColumn,
                unit == null ? null : InputException.naming("--time-unit", () -> TableHints.checkedTimeUnit(unit)),
                gaugeColumn);
    }

    private static int line(String option, int number) {
        if (number < 0 || number > TableHints.MAX_LINE) {
            throw new InputException(option + ": must be from 0 to " + TableHints.MAX_LINE);
        }
        return number;
    }
}
