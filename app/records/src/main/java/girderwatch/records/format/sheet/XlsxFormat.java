package girderwatch.records.format.sheet;

import girderwatch.common.NameHints;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import girderwatch.records.input.Unpacker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** An Excel workbook (ECMA-376). A sheet is streamed as tab-separated text, and read like any other table. */
public final class XlsxFormat {
    private static final int MAX_SHEETS = 256;
    private static final int MAX_STYLES = 65_536;
    private static final int MAX_STRING_BYTES = 16 << 20;
    private static final int BYTES_FOR_A_STRING = 48;

    private final RecordInput zip;
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;

    private record Sheet(String name, String part, boolean hidden) {}

    private XlsxFormat(RecordInput zip) throws IOException {
        this.zip = zip;
        List<String> parts = Unpacker.names(zip);
        if (!parts.contains("xl/workbook.xml")) {
            throw zip.error("a document that cannot be read here; save it as .xlsx or CSV");
        }
        readSheets(relations());
        for (String part : parts) {
            if (part.equalsIgnoreCase("xl/sharedStrings.xml")) {
                readStrings(part);
            } else if (part.equalsIgnoreCase("xl/styles.xml")) {
                readStyles(part);
            }
        }
    }

    /** The sheet asked for, or else the only visible one that holds a table of numbers. */
    public static TextPreview sheet(RecordInput zip, ReadOptions options) throws IOException {
        XlsxFormat book = new XlsxFormat(zip);
        return options.sheet() != null ? book.head(book.named(options.sheet())) : book.only();
    }

    private Sheet named(String wanted) {
        List<String> names = sheets.stream().map(Sheet::name).toList();
        int number = wanted.matches("\\d{1,3}") ? Integer.parseInt(wanted) : 0;
        return sheets.stream()
                .filter(sheet -> ColumnHeading.key(sheet.name()).equals(ColumnHeading.key(wanted)))
                .findFirst()
                .or(() -> sheets.stream()
                        .skip(Math.max(0, number - 1))
                        .findFirst()
                        .filter(sheet -> number > 0))
                .orElseThrow(() -> zip.error(
                        "there is no sheet " + TextDecoding.quote(wanted) + "; " + NameHints.hint(wanted, names)));
    }

    private TextPreview only() throws IOException {
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (!sheet.hidden() && head(sheet).rows('\t').stream().anyMatch(XlsxFormat::hasNumber)) {
                tables.add(sheet);
            }
        }
        if (tables.isEmpty()) {
            throw new NoDataException(zip, "no sheet has rows of numbers");
        } else if (tables.size() > 1) {
            throw zip.error("several sheets hold numbers; choose one with --sheet ('sheet:' in a source): "
                    + String.join(
                            ", ",
                            tables.stream()
                                    .map(sheet -> TextDecoding.quote(sheet.name()))
                                    .toList()));
        }
        return head(tables.get(0));
    }

    private static boolean hasNumber(TextRow row) {
        return row.cells().stream().anyMatch(CellNumbers::isNumber);
    }

    private TextPreview head(Sheet sheet) throws IOException {
        RecordInput part = Unpacker.member(zip, sheet.part());
        return new TextPreview(zip.derived(zip.name(), () -> new SheetText(part, strings, dateStyles, from1904)));
    }

    private Map<String, String> relations() throws IOException {
        Map<String, String> parts = new HashMap<>();
        try (WorkbookXml xml = new WorkbookXml(Unpacker.member(zip, "xl/_rels/workbook.xml.rels"))) {
            while (xml.next() && parts.size() <= MAX_SHEETS) {
                if (xml.opens("Relationship") && xml.attribute("Type").endsWith("/worksheet")) {
                    String target = xml.attribute("Target");
                    parts.put(xml.attribute("Id"), target.startsWith("/") ? target.substring(1) : "xl/" + target);
                }
            }
        }
        return parts;
    }

    private void readSheets(Map<String, String> parts) throws IOException {
        try (WorkbookXml xml = new WorkbookXml(Unpacker.member(zip, "xl/workbook.xml"))) {
            while (xml.next()) {
                String part = xml.opens("sheet") ? parts.get(xml.attribute("id")) : null;
                if (part != null) {
                    String state = xml.attribute("state").toLowerCase(Locale.ROOT);
                    sheets.add(new Sheet(xml.attribute("name"), part, state.contains("hidden")));
                } else if (xml.opens("workbookPr")) {
                    from1904 |= xml.attribute("date1904").matches("1|true");
                }
                if (sheets.size() > MAX_SHEETS) {
                    throw zip.error("more than the limit of " + MAX_SHEETS + " sheets");
                }
            }
        }
    }

    private void readStrings(String part) throws IOException {
        long bytes = 0;
        try (WorkbookXml xml = new WorkbookXml(Unpacker.member(zip, part))) {
            while (xml.next()) {
                if (xml.opens("si")) {
                    strings.add(xml.contentUpTo("si"));
                    bytes +=
                            BYTES_FOR_A_STRING + strings.get(strings.size() - 1).length();
                }
                if (bytes > MAX_STRING_BYTES) {
                    throw zip.error(
                            "its text is past the limit of " + (MAX_STRING_BYTES >> 20) + " MB; save it as CSV");
                }
            }
        }
    }

    /** A date is a number whose style has one of the built-in date formats, or a format with days, hours or seconds. */
    private void readStyles(String part) throws IOException {
        Set<String> dateFormats = new HashSet<>();
        boolean ofCells = false;
        int style = 0;
        try (WorkbookXml xml = new WorkbookXml(Unpacker.member(zip, part))) {
            while (xml.next() && style < MAX_STYLES && dateFormats.size() < MAX_STYLES) {
                ofCells = xml.opens("cellXfs") || (ofCells && !xml.closes("cellXfs"));
                if (xml.opens("numFmt") && isDate(xml.attribute("formatCode"))) {
                    dateFormats.add(xml.attribute("numFmtId"));
                } else if (ofCells && xml.opens("xf")) {
                    String id = xml.attribute("numFmtId");
                    dateStyles.set(
                            style++, dateFormats.contains(id) || id.matches("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]"));
                }
            }
        }
    }

    private static boolean isDate(String format) {
        return format.length() < 256
                && format.replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].", "").matches("(?is).*[dyhs].*");
    }
}
