package girderwatch.records;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/** Recognises a record by its content, whatever its file is called. */
final class Formats {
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

    private Formats() {}

    /**
     * Reads a record's header.
     *
     * @throws NoDataException if it holds no rows
     */
    static Recording open(Input input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(HEAD_BYTES);
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        if (start.startsWith(Npy.SIGNATURE)) {
            return Npy.open(input);
        } else if (start.startsWith(Tdms.SIGNATURE)) {
            return Tdms.open(input);
        } else if (start.startsWith("\"TOB1\"")) {
            return Campbell.tob1(input, options);
        } else if (start.startsWith("\"TOB2\"") || start.startsWith("\"TOB3\"")) {
            return Campbell.framed(input, options);
        } else if (CatmanBinary.isIn(bytes)) {
            return CatmanBinary.open(input, options);
        } else if (Rpc3.isIn(start)) {
            return Rpc3.open(input);
        } else if (Uff.isIn(start)) {
            return Uff.open(input);
        } else if (Packing.isZip(bytes)) {
            TextHead sheet = Workbook.sheet(input, options);
            return DelimitedRecord.open(
                    sheet.input(), "xlsx", TextLayout.require(sheet, '\t'), options, DeclaredTime.NOTHING);
        }
        return text(requireText(input, bytes), options);
    }

    /** A table in a workbook or in text. */
    static TextHead table(Input input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(HEAD_BYTES);
        return Packing.isZip(bytes) ? Workbook.sheet(input, options) : requireText(input, bytes);
    }

    /** The formats that are text, in whatever encoding it was saved. */
    private static Recording text(TextHead head, ReadOptions options) throws IOException {
        Input input = head.input();
        String start = head.start().stripLeading();
        start = start.startsWith("\"") ? start.substring(1) : start;
        if (Uff.isIn(head.start())) {
            return Uff.open(input.derived(input.name(), input::openText));
        } else if (start.startsWith("TOA5")) {
            return Campbell.toa5(head, options);
        } else if (start.startsWith(Lvm.SIGNATURE)) {
            return Lvm.open(head, options);
        } else if (start.startsWith(CatmanText.SIGNATURE)) {
            return CatmanText.open(head, options);
        }
        TextLayout layout = TextLayout.require(head, Separator.find(head, options.decimal()));
        return DelimitedRecord.open(input, "text", layout, options, DeclaredTime.NOTHING);
    }

    private static TextHead requireText(Input input, byte[] bytes) throws IOException {
        if (bytes.length == 0) {
            throw new NoDataException(input, "the file is empty");
        }
        String start = new String(bytes, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> unread : UNREAD.entrySet()) {
            if (start.startsWith(unread.getKey())) {
                throw input.error(unread.getValue());
            }
        }
        TextHead head = new TextHead(input);
        if (head.isBinary()) {
            throw input.error("neither text nor a record in a known format ('girderwatch info --help' lists them)");
        }
        return head;
    }
}
