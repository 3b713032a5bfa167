package girderwatch.records.format;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.array.NpyFormat;
import girderwatch.records.format.campbell.CampbellFormat;
import girderwatch.records.format.lab.CatmanBinaryFormat;
import girderwatch.records.format.lab.CatmanTextFormat;
import girderwatch.records.format.lab.LvmFormat;
import girderwatch.records.format.lab.Rpc3Format;
import girderwatch.records.format.lab.UffFormat;
import girderwatch.records.format.sheet.XlsxFormat;
import girderwatch.records.format.tdms.TdmsFormat;
import girderwatch.records.format.text.DeclaredTime;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.SeparatorFinder;
import girderwatch.records.format.text.TextLayout;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Recognises a record by its content, whatever its file is called. */
public final class RecordFormats {
    private static final int HEAD_BYTES = 512;
    /** What people may try that cannot be read, by how it starts. */
    private static final Map<String, String> UNREAD = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "an old or password-protected Excel workbook; save it as .xlsx or CSV",
            "\u0089HDF", "an HDF5 file; export it as CSV or .npy",
            "MATLAB ", "a MATLAB file; export it as CSV",
            "TDSh", "the index of a TDMS file; give the .tdms file itself",
            "%PDF", "a PDF document, not a record",
            "7z\u00BC\u00AF", "a 7-Zip archive; unpack it, or pack it with zip or gzip",
            "BZh91AY", "packed with bzip2; unpack it, or pack it with gzip",
            "\u00FD7zXZ", "packed with xz; unpack it, or pack it with gzip");

    private RecordFormats() {}

    /**
     * Reads a record's header.
     *
     * @throws NoDataException if it holds no rows
     */
    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(HEAD_BYTES);
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        if (start.startsWith(NpyFormat.SIGNATURE)) {
            return NpyFormat.open(input);
        } else if (start.startsWith(TdmsFormat.SIGNATURE)) {
            return TdmsFormat.open(input);
        } else if (start.startsWith("\"TOB1\"")) {
            return CampbellFormat.tob1(input, options);
        } else if (start.startsWith("\"TOB2\"") || start.startsWith("\"TOB3\"")) {
            return CampbellFormat.framed(input, options);
        } else if (CatmanBinaryFormat.isIn(bytes)) {
            return CatmanBinaryFormat.open(input, options);
        } else if (Rpc3Format.isIn(start)) {
            return Rpc3Format.open(input);
        } else if (UffFormat.isIn(start)) {
            return UffFormat.open(input);
        } else if (Unpacker.isZip(bytes)) {
            TextPreview sheet = XlsxFormat.sheet(input, options);
            return DelimitedText.open(
                    sheet.input(), "xlsx", TextLayout.detect(sheet, '\t'), options, DeclaredTime.NOTHING);
        }
        return text(requireText(input, bytes), options);
    }

    /** A table in a workbook or in text. */
    public static TextPreview table(RecordInput input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(HEAD_BYTES);
        return Unpacker.isZip(bytes) ? XlsxFormat.sheet(input, options) : requireText(input, bytes);
    }

    /** The formats that are text, in whatever encoding it was saved. */
    private static OpenedRecord text(TextPreview head, ReadOptions options) throws IOException {
        RecordInput input = head.input();
        String start = head.start().stripLeading();
        start = start.startsWith("\"") ? start.substring(1) : start;
        if (UffFormat.isIn(head.start())) {
            return UffFormat.open(input.derived(input.name(), input::openText));
        } else if (start.startsWith("TOA5")) {
            return CampbellFormat.toa5(head, options);
        } else if (start.startsWith(LvmFormat.SIGNATURE)) {
            return LvmFormat.open(head, options);
        } else if (start.startsWith(CatmanTextFormat.SIGNATURE)) {
            return CatmanTextFormat.open(head, options);
        }
        TextLayout layout = TextLayout.detect(head, SeparatorFinder.find(head, options.decimal()));
        return DelimitedText.open(input, "text", layout, options, DeclaredTime.NOTHING);
    }

    private static TextPreview requireText(RecordInput input, byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            throw new NoDataException(input, "the file is empty");
        }
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> unread : UNREAD.entrySet()) {
            if (start.startsWith(unread.getKey())) {
                throw input.error(unread.getValue());
            }
        }
        TextPreview head = new TextPreview(input);
        if (head.isBinary()) {
            throw input.error("neither text nor a record in a known format ('girderwatch info --help' lists them)");
        }
        return head;
    }
}
