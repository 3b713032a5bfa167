package girderwatch.records.format;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.TableHints;
import girderwatch.records.format.array.Hdf5Format;
import girderwatch.records.format.array.Matlab5Format;
import girderwatch.records.format.array.NpyFormat;
import girderwatch.records.format.campbell.CampbellFormat;
import girderwatch.records.format.campbell.Toa5Format;
import girderwatch.records.format.lab.CatmanBinaryFormat;
import girderwatch.records.format.lab.CatmanTextFormat;
import girderwatch.records.format.lab.LvmFormat;
import girderwatch.records.format.lab.Rpc3Format;
import girderwatch.records.format.lab.UffFormat;
import girderwatch.records.format.sheet.XlsFormat;
import girderwatch.records.format.sheet.XlsxFormat;
import girderwatch.records.format.tdms.TdmsFormat;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.NameValueFormat;
import girderwatch.records.format.text.SeparatorFinder;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Recognises a record by its content, whatever its file is called, and hands it to the reader of its format.
 *
 * <p><b>A new file format is added here</b>, as one line in {@link #BINARY} or {@link #TEXT}. The documentation of this
 * package says how to write its reader.
 */
public final class RecordFormats {
    private static final int START_BYTES = 4096;

    /** The formats that are known by a file's first bytes. */
    private static final List<Format<RecordInput>> BINARY = List.of(
            new Format<>(NpyFormat::recognises, NpyFormat::open),
            new Format<>(Matlab5Format::recognises, Matlab5Format::open),
            new Format<>(Hdf5Format::recognises, Hdf5Format::open),
            new Format<>(TdmsFormat::recognises, TdmsFormat::open),
            new Format<>(CampbellFormat::recognises, CampbellFormat::open),
            new Format<>(CatmanBinaryFormat::recognises, CatmanBinaryFormat::open),
            new Format<>(Rpc3Format::recognises, Rpc3Format::open),
            new Format<>(UffFormat::recognises, UffFormat::open),
            new Format<>(XlsFormat::recognises, XlsFormat::open),
            new Format<>(Unpacker::isZip, RecordFormats::openZip));

    /** The formats that are known by a file's first lines, in whatever encoding they were saved. Any other text is CSV or its kin. */
    private static final List<Format<TextPreview>> TEXT = List.of(
            new Format<>(UffFormat::recognises, UffFormat::openText),
            new Format<>(Toa5Format::recognises, Toa5Format::open),
            new Format<>(LvmFormat::recognises, LvmFormat::open),
            new Format<>(CatmanTextFormat::recognises, CatmanTextFormat::open),
            new Format<>(Rpc3Format::recognisesText, Rpc3Format::openText),
            new Format<>(NameValueFormat::recognises, NameValueFormat::open));

    private static final String DEWESOFT =
            "a Dewesoft file; open it in DewesoftX, and export it as MATLAB (.mat), UNV or text (CSV)";
    private static final String IMC =
            "an imc file; open it in imc FAMOS or imc Format Converter, and export it as ASCII (CSV) or MATLAB (.mat)";

    /** What people may try that cannot be read, by how it starts, with what to do about it. */
    private static final Map<String, String> UNREAD = Map.of(
            "MULTI_STREAM_FILE",
            DEWESOFT,
            "|CF,",
            IMC,
            "|imc3,",
            IMC,
            "MATLAB ",
            "a MATLAB file that is cut short or damaged",
            "CDF\1",
            "a classic netCDF file; save it as netCDF-4 or CSV",
            "TDSh",
            "the index of a TDMS file; give the .tdms file itself",
            "%PDF",
            "a PDF document, not a record",
            "7z\u00BC\u00AF",
            "a 7-Zip archive; unpack it, or pack it with zip or gzip",
            "BZh91AY",
            "packed with bzip2; unpack it, or pack it with gzip",
            "\u00FD7zXZ",
            "packed with xz; unpack it, or pack it with gzip");

    /** @param recognises tests the start of a file, given with one character for each byte */
    private record Format<T>(Predicate<String> recognises, HeaderReader<T> reader) {}

    private interface HeaderReader<T> {
        OpenedRecord open(T file, ReadOptions options) throws IOException;
    }

    private RecordFormats() {}

    /**
     * Reads a record's header.
     *
     * @throws NoDataException if it holds no rows
     */
    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        String start = input.start(START_BYTES);
        for (Format<RecordInput> format : BINARY) {
            if (format.recognises().test(start)) {
                return withoutHints(format.reader().open(input, options), options.hints());
            }
        }
        TextPreview text = requireText(input, start, options.hints());
        // Whoever says where the header or the data are wants the file read as a plain table.
        for (Format<TextPreview> format : TEXT) {
            if (!options.hints().placesRows() && format.recognises().test(text.start())) {
                return format.reader().open(text, options);
            }
        }
        return DelimitedText.open(text, "text", SeparatorFinder.find(text, options.decimal()), options);
    }

    /** The first lines of a table in a workbook or in text. */
    public static TextPreview table(RecordInput input, ReadOptions options) throws IOException {
        String start = input.start(START_BYTES);
        if (XlsFormat.recognises(start)) {
            return XlsFormat.sheet(input, options);
        }
        return Unpacker.isZip(start) ? XlsxFormat.sheet(input, options) : requireText(input, start, options.hints());
    }

    private static OpenedRecord withoutHints(OpenedRecord record, TableHints hints) {
        boolean arrays =
                record.format().matches("matlab|hdf5|npz") && !hints.placesRows() && hints.gaugeColumn() == null;
        return hints.equals(TableHints.NONE) || arrays || record.format().startsWith("xls")
                ? record
                : record.with(List.of(
                        "the options for a table's rows and columns have no effect on the format " + record.format()));
    }

    /** The zip files that are records by themselves. Any other has been unpacked before. */
    private static OpenedRecord openZip(RecordInput zip, ReadOptions options) throws IOException {
        if (Unpacker.isDewesoft(zip)) {
            throw zip.error(DEWESOFT);
        }
        return Unpacker.isNpz(zip) ? NpyFormat.openZip(zip, options) : XlsxFormat.open(zip, options);
    }

    private static TextPreview requireText(RecordInput input, String start, TableHints hints) throws IOException {
        if (start.isEmpty()) {
            throw new NoDataException(input, "the file is empty");
        }
        for (Map.Entry<String, String> unread : UNREAD.entrySet()) {
            if (start.startsWith(unread.getKey())) {
                throw input.error(unread.getValue());
            }
        }
        TextPreview text = new TextPreview(input, hints.linesIgnored());
        if (text.isBinary()) {
            throw input.error(
                    Unpacker.isDewesoft(input)
                            ? DEWESOFT
                            : "neither text nor a record in a known format ('girderwatch info --help' lists them)");
        }
        return text;
    }
}
