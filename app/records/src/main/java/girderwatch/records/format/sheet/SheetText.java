package girderwatch.records.format.sheet;

import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.input.GeneratedText;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.BitSet;
import java.util.List;

/** A worksheet as tab-separated text, in which each line has its row's number. */
final class SheetText extends GeneratedText {
    private static final int LAST_ROW = 1 << 20;
    /** A day as a double is good to a microsecond, so times are rounded to ten. */
    private static final double TICKS_IN_DAY = 8.64e9;

    private final RecordInput part;
    private final WorkbookXml xml;
    private final List<String> strings;
    private final BitSet dateStyles;
    private final LocalDateTime dayZero;
    private int rows;
    private int widest;

    SheetText(RecordInput part, List<String> strings, BitSet dateStyles, boolean from1904) throws IOException {
        this.part = part;
        this.xml = new WorkbookXml(part);
        this.strings = strings;
        this.dateStyles = dateStyles;
        this.dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    @Override
    public String produce() throws IOException {
        while (xml.next()) {
            if (xml.opens("row")) {
                int number = Math.max(rows + 1, index(xml.attribute("r"), LAST_ROW));
                StringBuilder line = new StringBuilder("\n".repeat(number - rows - 1));
                rows = number;
                readRow(line);
                return line.append('\n').toString();
            }
        }
        return "";
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private void readRow(StringBuilder line) throws IOException {
        int tabs = 0;
        int column = -1;
        while (xml.next() && !xml.closes("row")) {
            if (xml.opens("c")) {
                column = Math.max(column + 1, column(xml.attribute("r")));
                String text = cell(xml.attribute("t"), index(xml.attribute("s"), 1 << 16), xml.contentUpTo("c"));
                if (!text.isEmpty()) {
                    if (column >= RecordLimits.MAX_COLUMNS || line.length() > LAST_ROW + RecordLimits.MAX_LINE_BYTES) {
                        throw part.error("row " + rows + " is past the limit of " + RecordLimits.MAX_COLUMNS
                                + " columns or 1 MB");
                    }
                    line.append("\t".repeat(column - tabs)).append(text);
                    tabs = column;
                }
            }
        }
        widest = Math.max(widest, tabs);
        line.append("\t".repeat(widest - tabs));
    }

    private String cell(String type, int style, String content) {
        if (content.isEmpty()) {
            return "";
        }
        return switch (type) {
            case "", "n" -> dateStyles.get(style) ? date(content) : number(content);
            case "s" -> {
                int index = index(content.strip(), Integer.MAX_VALUE);
                if (index >= strings.size()) {
                    throw part.error("row " + rows + " refers to a text that the workbook does not have");
                }
                yield quoted(strings.get(index));
            }
            case "b" -> content.equals("0") ? "FALSE" : "TRUE";
            default -> quoted(content);
        };
    }

    /** With an exponent, 1.234 cannot be taken for a thousand beside text that has decimal commas. */
    private static String number(String digits) {
        return digits.length() > 4
                        && digits.charAt(digits.length() - 4) == '.'
                        && digits.indexOf('E') < 0
                        && digits.indexOf('e') < 0
                ? digits + "e0"
                : digits;
    }

    private String date(String digits) {
        double days = CellNumbers.orNaN(digits);
        if (!(days >= 0 && days < 100_000)) {
            return number(digits);
        }
        LocalDateTime time = dayZero.plus(10 * Math.round(days * TICKS_IN_DAY), ChronoUnit.MICROS);
        return days < 41 ? time.toLocalTime().toString() : time.toString();
    }

    private static String quoted(String text) {
        return '"'
                + text.replace("\"", "\"\"")
                        .replace('\n', ' ')
                        .replace('\r', ' ')
                        .strip()
                + '"';
    }

    /** The index of the column in a reference such as {@code AB12}; -1 if there is none. */
    private static int column(String reference) {
        int column = 0;
        for (int i = 0;
                i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A' && reference.charAt(i) <= 'Z';
                i++) {
            column = 26 * column + reference.charAt(i) - 'A' + 1;
        }
        return column - 1;
    }

    private int index(String digits, int most) {
        try {
            int index = digits.isEmpty() ? 0 : Integer.parseUnsignedInt(digits);
            if (index >= 0 && index <= most) {
                return index;
            }
        } catch (NumberFormatException e) {
            // Refused below, like any other number out of range.
        }
        throw part.error("after row " + rows + ": " + TextDecoding.quote(digits) + " is past the limit of " + most);
    }
}
