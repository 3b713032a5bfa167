package girderwatch.records.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.units.UnitSystem;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The kinds of file that tables are written as. */
public enum TableFormat {
    CSV("text/csv; charset=utf-8"),
    JSON("application/json"),
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    MAT("application/x-matlab-data");

    /** Endings that promise a format which is not written. Any other unknown one, such as {@code .txt}, may hold CSV. */
    private static final Set<String> NOT_WRITTEN =
            Set.of("xls", "xlsm", "xlsb", "ods", "h5", "hdf5", "parquet", "npy", "npz", "tdms", "pdf", "zip", "gz");

    private final String mediaType;

    TableFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    /**
     * The format that a file's name asks for, if any.
     *
     * @throws InputException if it asks for one that cannot be written
     */
    public static Optional<TableFormat> ofName(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        String ending = name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
        if (NOT_WRITTEN.contains(ending)) {
            throw InputException.in(file, "." + ending + " is not written; name it .csv, .json, .xlsx or .mat");
        }
        return Stream.of(values())
                .filter(format -> Wording.word(format).equals(ending))
                .findFirst();
    }

    public String mediaType() {
        return mediaType;
    }

    /** Whether it is binary, and one file of it can hold several tables. */
    public boolean holdsMany() {
        return this == XLSX || this == MAT;
    }

    /** Writes tables of SI values in these units, except that JSON is always SI. The stream is left open. */
    public void write(List<DataTable> tables, UnitSystem units, OutputStream out) throws IOException {
        List<DataTable> converted =
                tables.stream().map(table -> table.in(units)).toList();
        switch (this) {
            case CSV -> converted.get(0).writeCsv(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
            case JSON -> tables.get(0).writeJson(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
            case XLSX -> XlsxWriter.write(converted, out);
            case MAT -> MatWriter.write(converted, out);
        }
    }
}
