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
        String head = new String(bytes, StandardCharsets.ISO_8859_1);
        if (Input.startsWith(bytes, Npy.MAGIC)) {
            return Npy.open(input);
        } else if (head.startsWith("TDSm")) {
            return Tdms.open(input);
        } else if (head.startsWith("\"TOB1\"")) {
            return Campbell.tob1(input, options);
        } else if (head.startsWith("\"TOB2\"") || head.startsWith("\"TOB3\"")) {
            return Campbell.framed(input, options, head.startsWith("\"TOB3\""));
        } else if (Catman.isBinary(bytes)) {
            return Catman.binary(input, options);
        } else if (Rpc3.isIn(head)) {
            return Rpc3.open(input);
        } else if (Packing.isZip(bytes)) {
            TextHead sheet = Workbook.sheet(input, options);
            return DelimitedRecord.open(
                    sheet.input(), "xlsx", TextLayout.require(sheet, '\t'), options, DeclaredTime.NOTHING);
        }
        return text(input, head, options);
    }

    /** A table in a workbook or in text. */
    static TextHead table(Input input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(HEAD_BYTES);
        return Packing.isZip(bytes)
                ? Workbook.sheet(input, options)
                : requireText(new TextHead(input), new String(bytes, StandardCharsets.ISO_8859_1));
    }

    private static Recording text(Input input, String head, ReadOptions options) throws IOException {
        if (Uff.isIn(head)) {
            return Uff.open(input);
        }
        TextHead sample = requireText(new TextHead(input), head);
        String start = sample.start();
        if (Uff.isIn(start)) {
            return Uff.open(input.derived(input.name(), input::openText));
        }
        String first = start.stripLeading().replaceFirst("^\"", "");
        if (first.startsWith("TOA5")) {
            return Campbell.toa5(sample, options);
        } else if (first.startsWith(Lvm.SIGNATURE)) {
            return Lvm.open(sample, options);
        } else if (first.startsWith(Catman.SIGNATURE)) {
            return Catman.text(sample, options);
        }
        TextLayout layout = TextLayout.require(sample, Separator.find(sample, options.decimal()));
        return DelimitedRecord.open(input, "text", layout, options, DeclaredTime.NOTHING);
    }

    private static TextHead requireText(TextHead sample, String head) {
        if (head.isEmpty()) {
            throw new NoDataException(sample.input(), "the file is empty");
        }
        UNREAD.forEach((start, what) -> {
            if (head.startsWith(start)) {
                throw sample.input().error(what);
            }
        });
        if (sample.isBinary()) {
            throw sample.input()
                    .error("neither text nor a record in a known format ('girderwatch info --help' lists them)");
        }
        return sample;
    }
}
