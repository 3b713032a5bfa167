package girderwatch.records.format.sheet;

import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.input.GeneratedText;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A worksheet as tab-separated text, in which each line has its row's number, so that it is read like any other table. */
abstract class SheetText extends GeneratedText {
    private static final int MAX_ROWS = 1 << 20;
    /** A day as a double is good to a microsecond, so times are rounded to ten. */
    private static final double TICKS_IN_DAY = 8.64e9;
    /** A smaller number of days is a time of day or a duration, and not a date. */
    private static final int FIRST_DATE = 41;

    private final RecordInput workbook;
    private final LocalDateTime dayZero;
    private final Map<String, Boolean> dateFormats = new HashMap<>();
    private int rows;
    private int widest;

    SheetText(RecordInput workbook, boolean from1904) {
        this.workbook = workbook;
        this.dayZero = from1904 ? LocalDateTime.of(1904, 1, 1, 0, 0) : LocalDateTime.of(1899, 12, 30, 0, 0);
    }

    /** The line of the row with this number, from 1, after an empty line for each row that the sheet leaves out. */
    final String line(int number, List<String> cells) {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        if (number > MAX_ROWS || width > RecordLimits.MAX_COLUMNS) {
            throw workbook.error("row " + number + " is past the limit of " + MAX_ROWS + " rows and "
                    + RecordLimits.MAX_COLUMNS + " columns");
        }
        int skipped = Math.max(0, Math.max(number, 1) - rows - 1);
        rows += skipped + 1;
        widest = Math.max(widest, width);
        return "\n".repeat(skipped) + String.join("\t", cells.subList(0, width))
                + "\t".repeat(Math.max(0, widest - Math.max(width, 1))) + "\n";
    }

    /** A number's cell. It is a date if it has one of Excel's own date formats, or a format with days, hours or seconds. */
    final String number(String digits, int formatId, @Nullable String format) {
        boolean date = (formatId >= 14 && formatId <= 22)
                || (formatId >= 27 && formatId <= 36)
                || (formatId >= 45 && formatId <= 58 && formatId != 48 && formatId != 49)
                || (format != null && dateFormats.computeIfAbsent(format, SheetText::showsTime));
        double days = date ? CellNumbers.orNaN(digits) : -1;
        if (days >= 0 && days < 100_000) {
            LocalDateTime time = dayZero.plus(10 * Math.round(days * TICKS_IN_DAY), ChronoUnit.MICROS);
            return days < FIRST_DATE ? time.toLocalTime().toString() : time.toString();
        }
        // With an exponent, 1.234 cannot be taken for a thousand beside text that has decimal commas.
        boolean likeThousands = digits.length() > 4 && digits.charAt(digits.length() - 4) == '.';
        return likeThousands && CellNumbers.isPlain(digits) ? digits + "e0" : digits;
    }

    static String quoted(String text) {
        String oneLine = text.replace('\n', ' ').replace('\r', ' ').strip();
        return text.isEmpty() ? "" : '"' + oneLine.replace("\"", "\"\"") + '"';
    }

    private static boolean showsTime(String format) {
        return format.length() < 256
                && format.replaceAll("\"[^\"]*\"|\\[[^\\]]*]|[\\\\_*].", "").matches("(?is).*[dyhs].*");
    }
}
