package girderwatch.records.export;

import com.fasterxml.jackson.core.JsonGenerator;
import girderwatch.common.Json;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Flat rows that are made one at a time, so that any number fits in memory. A cell is a number, a boolean, an instant, a date,
 * text or null. A column's name ends with its unit, as in {@code range_mpa} or {@code range (MPa)}.
 */
public record DataTable(String name, List<String> columns, Consumer<Rows> content) {
    /** An SI unit as columns name it, and the US unit that takes its place. */
    private record Conversion(String si, String us, double siPerUs) {}

    private static final double KMH_PER_MPH = 1.609344;
    private static final double TONNES_PER_SHORT_TON = 0.90718474;

    private static final List<Conversion> TO_US = List.of(
            new Conversion("_mpa", "_ksi", Units.KSI),
            new Conversion("(MPa)", "(ksi)", Units.KSI),
            new Conversion("_mm", "_in", Units.INCH),
            new Conversion("(mm)", "(in)", Units.INCH),
            new Conversion("_kn", "_kip", Units.KIP / 1000),
            new Conversion("_kmh", "_mph", KMH_PER_MPH),
            new Conversion("(km/h)", "(mph)", KMH_PER_MPH),
            new Conversion("_tonnes", "_short_tons", TONNES_PER_SHORT_TON),
            new Conversion("(t)", "(short tons)", TONNES_PER_SHORT_TON));

    /** Enough for any measurement, and few enough that 2 ksi is not written as 2.0000000000000004. */
    private static final MathContext CONVERTED_DIGITS = new MathContext(9);

    /** Takes the rows. */
    @FunctionalInterface
    public interface Rows {
        void add(@Nullable Object... cells);
    }

    /** A table whose columns are named in one string, with spaces between. */
    public static DataTable of(String name, String columns, Consumer<Rows> content) {
        return new DataTable(name, List.of(columns.split(" ", -1)), content);
    }

    /** This table of SI values in other units, with its columns renamed to say so. */
    public DataTable in(UnitSystem units) {
        if (units == UnitSystem.SI) {
            return this;
        }
        List<String> renamed = new ArrayList<>(columns);
        double[] divisors = new double[columns.size()];
        for (int i = 0; i < divisors.length; i++) {
            String column = columns.get(i);
            for (Conversion unit : TO_US) {
                if (column.endsWith(unit.si)) {
                    renamed.set(i, column.substring(0, column.length() - unit.si.length()) + unit.us);
                    divisors[i] = unit.siPerUs;
                }
            }
        }
        return new DataTable(
                name,
                renamed,
                rows -> content.accept(cells -> {
                    @Nullable Object[] converted = cells.clone();
                    for (int i = 0; i < cells.length; i++) {
                        if (divisors[i] > 0
                                && cells[i] instanceof Number number
                                && Double.isFinite(number.doubleValue())) {
                            converted[i] =
                                    new BigDecimal(number.doubleValue() / divisors[i], CONVERTED_DIGITS).doubleValue();
                        }
                    }
                    rows.add(converted);
                }));
    }

    public void writeCsv(Writer out) throws IOException {
        SafeCsvWriter csv = new SafeCsvWriter(out);
        csv.row(columns);
        content.accept(csv::row);
        csv.flush();
    }

    public void writeJson(Writer out) throws IOException {
        try (JsonGenerator json = Json.published().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
                    .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
            json.writeStartArray();
            content.accept(cells -> object(json, cells));
            json.writeEndArray();
        }
        out.write('\n');
        out.flush();
    }

    private void object(JsonGenerator json, @Nullable Object[] cells) {
        try {
            json.writeStartObject();
            for (int i = 0; i < cells.length; i++) {
                json.writeObjectField(columns.get(i), cells[i]);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
