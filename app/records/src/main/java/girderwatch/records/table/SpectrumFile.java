package girderwatch.records.table;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A stress spectrum: a table of {@code min}, {@code max} and {@code cycles per day} or {@code cycles per year}. */
public final class SpectrumFile {
    private static final double MAX_STRESS_MPA = 1e5;
    private static final double MAX_CYCLES_A_DAY = 1e12;
    /** A heading such as {@code cycles per year (x 1000)} or {@code (10^6)}. */
    private static final String SCALED =
            ".*(?:(?<!\\d)(?:10\\W{0,2}[36]\\b|1e\\+?\\d|1?\\W?000)|thousand|million|\\b(?:mio|k)\\b).*";

    private SpectrumFile() {}

    /** So many cycles a day between two stresses, with {@code minMpa <= maxMpa}. */
    public record Row(double minMpa, double maxMpa, double cyclesPerDay) {}

    /** The rows in the order written; at least one. */
    public static List<Row> read(Path file, ReadOptions options) {
        SmallTable table = SmallTable.read(file, options);
        List<Row> rows = rows(table);
        if (Double.isNaN(rows.get(0).cyclesPerDay())) {
            throw table.headingError("a spectrum needs a column 'cycles per day' or 'cycles per year'");
        }
        return rows;
    }

    /** As {@link #read}, for a job that needs only the stresses: with no column of cycles, their rate is NaN. */
    public static List<Row> readStresses(Path file, ReadOptions options) {
        return rows(SmallTable.read(file, options));
    }

    private static List<Row> rows(SmallTable table) {
        SmallTable.Column min = table.column("min", "minimum", "min stress", "minimum stress", "stress min", "smin");
        SmallTable.Column max = table.column("max", "maximum", "max stress", "maximum stress", "stress max", "smax");
        Optional<SmallTable.Column> daily = per(table, "day");
        SmallTable.Column cycles = daily.or(() -> per(table, "year")).orElse(null);
        double days = daily.isPresent() ? 1 : Units.YEAR / Units.DAY;
        if (cycles != null
                && ColumnHeading.key(cycles.name() + " " + cycles.unitText()).matches(SCALED)) {
            throw table.headingError(
                    "the column '" + cycles.name() + "' seems to be in thousands or millions; give the cycles in full");
        }
        List<Row> rows = new ArrayList<>();
        for (SmallTable.Row row : table.rows()) {
            double low = row.quantity(min, Dimension.STRESS);
            double high = row.quantity(max, Dimension.STRESS);
            if (low > high) {
                throw row.error("min (" + row.text(min) + ") is above max (" + row.text(max) + ")");
            } else if (cycles != null && row.number(cycles) < 0) {
                throw row.error(cycles.name() + ": " + TextDecoding.quote(row.text(cycles)) + " must not be negative");
            } else if (Math.max(-low, high) > MAX_STRESS_MPA) {
                throw row.error("no steel bears such a stress; check the unit of 'min' and 'max'");
            } else if (cycles != null && row.number(cycles) / days > MAX_CYCLES_A_DAY) {
                throw row.error("more than the limit of 1e12 cycles a day");
            }
            rows.add(new Row(low, high, cycles == null ? Double.NaN : row.number(cycles) / days));
        }
        return List.copyOf(rows);
    }

    /** The column spelt {@code cycles per day}, {@code cycles/day}, {@code cycles (per day)} or the like. */
    private static Optional<SmallTable.Column> per(SmallTable table, String period) {
        String spelling = "(?:cycles|count|n)?[ -]*(?:per|1?/)[ -]*" + period + "\\b.*";
        return table.columns().stream()
                .filter(column -> ColumnHeading.key(column.name() + " " + column.unitText())
                        .matches(spelling))
                .findFirst();
    }
}
