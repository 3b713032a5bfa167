package girderwatch.study.scenario;

import static girderwatch.units.Dimension.LENGTH;

import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.Inspection;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.table.SmallTable;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table of a crack's measurements: {@code days}, {@code length} or {@code depth} or both, and {@code error}. */
public final class ReadingsFile {
    private static final int MAX_ROWS = 500;
    private static final int MAX_YEARS = 1000;

    private ReadingsFile() {}

    /** The readings in the order of time, dated so that the last one is taken now. */
    public static List<Inspection> read(Path file, ReadOptions options, DetailModel.Crack crack, Instant now) {
        SmallTable table = SmallTable.read(file, options);
        if (table.rows().size() > MAX_ROWS) {
            throw table.error("has more than the limit of " + MAX_ROWS + " readings");
        }
        SmallTable.Column days = table.column("days", "day", "time");
        Optional<SmallTable.Column> depth = table.find("depth");
        Optional<SmallTable.Column> length =
                depth.isPresent() ? table.find("length") : Optional.of(table.column("length"));
        Optional<SmallTable.Column> error = table.find("error");
        double last = table.rows().stream()
                .mapToDouble(row -> seconds(row, days))
                .max()
                .orElseThrow(() -> table.error("has no readings"));
        List<Inspection> readings = new ArrayList<>();
        for (SmallTable.Row row : table.rows()) {
            double ago = last - seconds(row, days);
            if (ago > MAX_YEARS * Units.YEAR) {
                throw row.error("this reading is more than " + MAX_YEARS + " years before the last");
            }
            try {
                Inspection reading = new Inspection(
                        now.minusMillis(Math.round(1000 * ago)),
                        now,
                        String.valueOf(file.getFileName()),
                        "",
                        Inspection.Outcome.CRACK,
                        size(row, depth),
                        size(row, length),
                        null,
                        size(row, error));
                reading.size(crack);
                readings.add(reading);
            } catch (IllegalArgumentException e) {
                throw row.error(String.valueOf(e.getMessage()));
            }
        }
        readings.sort(Comparator.comparing(Inspection::time));
        return readings;
    }

    /** The heading {@code days} is its own unit. */
    private static double seconds(SmallTable.Row row, SmallTable.Column days) {
        boolean bare = days.unitText().isEmpty()
                && !days.name().equalsIgnoreCase("time")
                && row.text(days).matches("[-+.,\\deE\\s]*");
        return bare ? row.number(days) * Units.DAY : row.quantity(days, Dimension.TIME);
    }

    private static @Nullable Double size(SmallTable.Row row, Optional<SmallTable.Column> column) {
        if (column.isEmpty() || row.blank(column.get())) {
            return null;
        }
        double size = row.quantity(column.get(), LENGTH);
        if (size <= 0) {
            throw row.error(column.get().name() + ": must be above zero");
        }
        return size;
    }
}
