package girderwatch.records.format.lab;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.format.text.DeclaredTime;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.TextLayout;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** NI's LabVIEW Measurement text: a file header, then segments, each of which may repeat its own header. */
public final class LvmFormat {
    private static final String SIGNATURE = "LabVIEW Measurement";

    private static final Pattern ESCAPE = Pattern.compile("\\\\(09|0A|0D|2C|5C)");

    private LvmFormat() {}

    public static boolean recognises(String start) {
        return TextPreview.opensWith(start, SIGNATURE);
    }

    public static OpenedRecord open(TextPreview head, ReadOptions given) throws IOException {
        char separator = head.separatorAfter(SIGNATURE, given);
        List<TextRow> rows = head.rows(separator);
        int names = IntStream.range(0, rows.size() - 1)
                .filter(i -> rows.get(i).cell(0).equals("X_Value"))
                .findFirst()
                .orElseThrow(() -> new NoDataException(head.input(), "the file has no rows under an 'X_Value' line"));
        List<TextRow> header = rows.subList(0, names);
        String mark = setting(header, "Decimal_Separator").cell(1);
        ReadOptions options = mark.isEmpty() || given.decimal() != null
                ? given
                : given.with(mark.equals(",") ? Decimal.COMMA : Decimal.POINT);
        TextRow units = setting(header, "Y_Unit_Label");
        List<String> cells = rows.get(names).cells();
        List<ColumnHeading> headings = IntStream.range(0, cells.size())
                .mapToObj(i -> cells.get(i).equals("X_Value")
                        ? ColumnHeading.of("X_Value", "s")
                        : ColumnHeading.of(unescaped(cells.get(i)), unescaped(units.cell(i))))
                .toList();
        TextLayout layout = TextLayout.of(separator, rows, names + 1, headings, true);
        if (layout.data().isEmpty()) {
            throw new NoDataException(head.input(), "the file has no rows of numbers");
        }
        String date =
                setting(header, "Date").cell(1) + " " + setting(header, "Time").cell(1);
        DeclaredTime declared = new DeclaredTime(
                RecordColumn.rateOf(
                        CellNumbers.orNaN(setting(header, "Delta_X").cell(1).replace(',', '.'))),
                TimeParser.certain(date, options),
                true);
        return DelimitedText.open(head.input(), "lvm", layout, options, declared);
    }

    /** The last line with this key, which is the segment's where the file's header has one too. */
    private static TextRow setting(List<TextRow> header, String key) {
        return header.stream()
                .filter(row -> row.cell(0).equals(key))
                .reduce((earlier, later) -> later)
                .orElse(new TextRow(0, "", List.of()));
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
