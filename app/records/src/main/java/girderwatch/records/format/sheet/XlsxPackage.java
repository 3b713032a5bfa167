package girderwatch.records.format.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.Unpacker;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;

/**
 * The zip file of a workbook, checked before fastexcel reads it. That library sets no limits of its own, so every part is
 * first unpacked under ours. It also knows only the usual dialect, so a workbook in another (Strict Open XML, dates as
 * text, no styles or no list of its parts) is handed to it as a repaired copy in memory.
 */
final class XlsxPackage {
    private static final int MAX_SHARED_TEXT_BYTES = 32 << 20;
    private static final int MAX_COPY_BYTES = 48 << 20;
    private static final int PIECE_BYTES = 1 << 16;
    private static final String TYPES = "[Content_Types].xml";
    private static final String STYLES = "xl/styles.xml";
    private static final String RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE =
            "<Override PartName='/%s' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    /** A reference to a column or a shared text for which the library would make room, however far off it is. */
    private static final Pattern FAR_OFF = Pattern.compile("<c r=[\"'][A-Z]{4}|<c [^<>]*t=[\"']s[\"'][^<>]*><v>\\d{7}");

    private final RecordInput zip;
    private final List<String> parts;
    private final byte @Nullable [] copy;
    private boolean from1904;
    private boolean unusual;

    XlsxPackage(RecordInput zip) throws IOException {
        this.zip = zip;
        this.parts = Unpacker.names(zip).stream()
                .filter(name -> name.matches("(?i).*\\.(xml|rels)"))
                .distinct()
                .toList();
        if (!parts.contains("xl/workbook.xml")) {
            throw zip.error("a document that cannot be read here; save it as .xlsx or CSV");
        }
        unusual = !zip.plain() || !parts.contains(TYPES) || !parts.contains(STYLES);
        for (String part : parts) {
            read(part, piece -> check(part, piece));
        }
        copy = unusual ? repaired() : null;
    }

    ReadableWorkbook open() throws IOException {
        ReadingOptions withFormats = new ReadingOptions(true, true);
        return copy == null
                ? new ReadableWorkbook(zip.file().toFile(), withFormats)
                : new ReadableWorkbook(new ByteArrayInputStream(copy), withFormats);
    }

    /** Whether days count from 1904. The library misses the usual spelling, {@code date1904="1"}. */
    boolean from1904() {
        return from1904;
    }

    private void check(String part, String piece) {
        if (FAR_OFF.matcher(piece).find()) {
            throw zip.error("a cell's column or text is past the limit for a workbook");
        }
        unusual |= piece.contains(" t=\"d\"");
        if (part.equals("xl/workbook.xml")) {
            from1904 |= piece.matches("(?s).*date1904=[\"'](1|true).*");
            unusual |= piece.contains("xmlns:r=") && !piece.contains(RELATIONSHIPS);
        } else if (part.equals(TYPES) && piece.contains("<Types")) {
            unusual |= !piece.contains("styles+xml")
                    || parts.contains(sharedText()) != piece.contains("sharedStrings+xml");
        }
    }

    private String sharedText() {
        return parts.stream()
                .filter("xl/sharedStrings.xml"::equalsIgnoreCase)
                .findFirst()
                .orElse("xl/sharedStrings.xml");
    }

    private byte[] repaired() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.putNextEntry(new ZipEntry(TYPES));
            String types = TYPE.formatted(STYLES, "styles") + TYPE.formatted(sharedText(), "sharedStrings");
            out.write(("<Types>" + types + "</Types>").getBytes(ISO_8859_1));
            if (!parts.contains(STYLES)) {
                out.putNextEntry(new ZipEntry(STYLES));
                out.write("<styleSheet/>".getBytes(ISO_8859_1));
            }
            for (String part :
                    parts.stream().filter(name -> !name.equals(TYPES)).toList()) {
                out.putNextEntry(new ZipEntry(part));
                read(part, piece -> {
                    out.write(piece.replace(" t=\"d\"", " t=\"str\"")
                            .replaceAll("xmlns:r=([\"']).*?\\1", "xmlns:r='" + RELATIONSHIPS + "'")
                            .getBytes(ISO_8859_1));
                    if (bytes.size() > MAX_COPY_BYTES) {
                        throw zip.error("past the limit of " + (MAX_COPY_BYTES >> 20)
                                + " MB for a workbook that is packed or in an unusual dialect; save it as CSV");
                    }
                });
            }
        }
        return bytes.toByteArray();
    }

    private interface PieceReader {
        void accept(String piece) throws IOException;
    }

    /** Unpacks a part in pieces that each end before a tag, with a character for each byte. */
    private void read(String part, PieceReader reader) throws IOException {
        try (InputStream in = Unpacker.member(zip, part).open()) {
            String rest = "";
            long size = 0;
            for (byte[] bytes = in.readNBytes(PIECE_BYTES); bytes.length > 0; bytes = in.readNBytes(PIECE_BYTES)) {
                size += bytes.length;
                String text = rest + new String(bytes, ISO_8859_1);
                int end = bytes.length < PIECE_BYTES ? text.length() : Math.max(0, text.lastIndexOf('<'));
                reader.accept(text.substring(0, end));
                rest = text.substring(end);
                if (rest.length() > RecordLimits.MAX_LINE_BYTES) {
                    throw zip.error(
                            "a tag or its text is longer than the limit of " + RecordLimits.MAX_LINE_BYTES + " bytes");
                } else if (size > MAX_SHARED_TEXT_BYTES
                        && !part.contains("calcChain")
                        && part.matches("xl/(_rels/)?[^/]*")) {
                    throw zip.error(
                            "its text is past the limit of " + (MAX_SHARED_TEXT_BYTES >> 20) + " MB; save it as CSV");
                }
            }
            reader.accept(rest);
        }
    }
}
