package girderwatch.records.export;

import girderwatch.common.InputException;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sink;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

/**
 * Writes tables as a MATLAB 5 file. One table becomes a variable for each column, and several become a struct each. Numbers
 * are doubles with NaN for what is unknown, times are seconds since 1970 in UTC, and text is a cell array.
 */
final class MatWriter {
    /** The format gives each array's size before its values, so a file is made in memory. */
    private static final long MAX_CELLS = 2_000_000;

    private long cells;

    /** One column's values, which are either all numbers or all text. */
    private static final class Column {
        final DoubleStream.Builder numbers = DoubleStream.builder();
        final List<@Nullable String> texts = new ArrayList<>();
        boolean isText;
        boolean isTime;
    }

    private MatWriter() {}

    static void write(List<DataTable> tables, OutputStream out) throws IOException {
        MatWriter writer = new MatWriter();
        try (MatFile file = Mat5.newMatFile()) {
            for (DataTable table : tables) {
                Map<String, Array> columns = writer.columns(table);
                if (tables.size() == 1) {
                    columns.forEach(file::addArray);
                } else {
                    Struct struct = Mat5.newStruct();
                    columns.forEach(struct::set);
                    file.addArray(table.name(), struct);
                }
            }
            // Closing the sink writes its last bytes, and must not close the caller's stream.
            try (Sink sink = Sinks.wrapNonSeeking(new FilterOutputStream(out) {
                @Override
                public void write(byte[] bytes, int from, int length) throws IOException {
                    out.write(bytes, from, length);
                }

                @Override
                public void close() throws IOException {
                    flush();
                }
            })) {
                Mat5.newWriter(sink).setDeflateLevel(Deflater.NO_COMPRESSION).writeMat(file);
            }
        }
    }

    private Map<String, Array> columns(DataTable table) {
        List<Column> columns =
                table.columns().stream().map(name -> new Column()).toList();
        Map<String, String> distinct = new HashMap<>();
        table.content().accept(row -> {
            cells += row.length;
            if (cells > MAX_CELLS) {
                throw new InputException("a .mat file holds at most " + MAX_CELLS
                        + " values; choose a shorter period, or .csv or .xlsx");
            }
            for (int i = 0; i < row.length; i++) {
                Object cell = row[i];
                Column column = columns.get(i);
                boolean text = cell instanceof String || cell instanceof LocalDate;
                column.isText |= text;
                column.isTime |= cell instanceof Instant;
                column.texts.add(text ? distinct.computeIfAbsent(String.valueOf(cell), same -> same) : null);
                column.numbers.add(number(cell));
            }
        });
        Map<String, Array> arrays = new LinkedHashMap<>();
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            arrays.put(
                    variable(table.columns().get(i), column.isTime),
                    column.isText
                            ? texts(column.texts)
                            : numbers(column.numbers.build().toArray()));
        }
        return arrays;
    }

    private static double number(@Nullable Object cell) {
        if (cell instanceof Instant time) {
            return time.toEpochMilli() / 1000.0;
        }
        if (cell instanceof Boolean flag) {
            return flag ? 1 : 0;
        }
        return cell instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.doubleValue()
                : Double.NaN;
    }

    /** A name that MATLAB accepts. {@code end} is one of its keywords, also in a table with no rows. */
    private static String variable(String column, boolean isTime) {
        String name = column.replaceAll("\\W+", "_").replaceAll("^_|_$", "").replaceFirst("^(?=\\d|$)", "x");
        return isTime || name.equals("end") ? name + "_posix_s" : name;
    }

    private static Array numbers(double[] values) {
        Matrix matrix = Mat5.newMatrix(values.length, 1);
        for (int i = 0; i < values.length; i++) {
            matrix.setDouble(i, values[i]);
        }
        return matrix;
    }

    private static Array texts(List<@Nullable String> values) {
        Cell cell = Mat5.newCell(values.size(), 1);
        Map<String, Array> made = new HashMap<>();
        for (int i = 0; i < values.size(); i++) {
            cell.set(i, made.computeIfAbsent(Objects.requireNonNullElse(values.get(i), ""), Mat5::newString));
        }
        return cell;
    }
}
