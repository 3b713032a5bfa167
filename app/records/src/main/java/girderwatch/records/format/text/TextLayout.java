package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions.Decimal;
import girderwatch.records.column.TableHints;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.input.NoDataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table of text is laid out.
 *
 * @param above the lines before the data
 * @param data the first rows of data, of which there is at least one
 * @param kinds what each column holds
 * @param segmented whether blocks of settings, each line starting with its key, may stand among the rows
 */
public record TextLayout(
        char separator,
        List<TextRow> above,
        List<TextRow> data,
        List<ColumnHeading> headings,
        List<CellKind> kinds,
        boolean segmented) {
    private static final int CELLS_JUDGED = 2000;
    private static final int ROWS_JUDGED = 100;
    private static final int MAX_SETTINGS_ROWS = 8;
    private static final int MAX_SUMMARY_LINES = 200;
    private static final Pattern SETTING =
            Pattern.compile("(?i).*(rate|freq|unit|gain|factor|offset|scale|sampl|channel|serial|range|interval).*");

    /**
     * Finds the layout of a table about which nothing else is known.
     *
     * @throws NoDataException if no row holds a number
     */
    public static TextLayout detect(TextPreview head, char separator, TableHints hints) throws IOException {
        List<TextRow> all = head.rows(separator);
        List<TextRow> rows = withoutSummary(
                !all.isEmpty() && SeparatorFinder.isDeclaration(all.get(0)) ? all.subList(1, all.size()) : all);
        long lastAbove = Math.max(hints.skipRows(), Objects.requireNonNullElse(hints.headerRow(), 0));
        int least = (int) rows.stream().filter(row -> row.line() <= lastAbove).count();
        List<CellKind> kinds = kinds(rows.subList(least, rows.size()), true);
        int first = firstData(rows, least, kinds);
        if (first == rows.size()) {
            throw new NoDataException(head.input(), "the file has no rows of numbers");
        }
        List<TextRow> above = rows.subList(0, first);
        HeaderFinder finder = new HeaderFinder(head.input(), separator, kinds, rows.subList(first, rows.size()));
        Integer headerRow = hints.headerRow();
        List<ColumnHeading> headings = headerRow == null ? finder.headings(above) : finder.headingsAt(headerRow, above);
        return of(separator, rows, first, headings, false);
    }

    /** The layout of a format that says where its data starts and what the columns are called. */
    public static TextLayout of(
            char separator, List<TextRow> rows, int firstData, List<ColumnHeading> named, boolean segmented) {
        List<TextRow> data = rows.subList(firstData, rows.size()).stream()
                .filter(row -> !row.isComment() && !(segmented && row.kind(0) == CellKind.TEXT))
                .toList();
        List<CellKind> kinds = new ArrayList<>(kinds(data, false));
        List<ColumnHeading> headings = new ArrayList<>(named);
        kinds.addAll(Collections.nCopies(Math.max(0, headings.size() - kinds.size()), CellKind.EMPTY));
        headings.addAll(Collections.nCopies(kinds.size() - headings.size(), ColumnHeading.NONE));
        return new TextLayout(separator, rows.subList(0, firstData), data, headings, kinds, segmented);
    }

    /** The line that names the columns, or the first of the data if none does. */
    public long headerLine() {
        String last = headings.get(headings.size() - 1).text();
        return above.stream()
                .filter(row -> !last.isEmpty() && row.whole().contains(last))
                .reduce((earlier, later) -> later)
                .orElse(data.get(0))
                .line();
    }

    /** The fewest cells that a whole row has: those up to the last column of values. */
    int needed() {
        return needed(kinds);
    }

    /** Each column's decimal mark as its own cells prove it, or else as the other columns do. */
    public List<DecimalMark> decimals(@Nullable Decimal given) {
        if (given != null) {
            return Collections.nCopies(kinds.size(), DecimalMark.of(given));
        }
        List<Optional<Decimal>> own =
                IntStream.range(0, kinds.size()).mapToObj(this::proof).toList();
        List<Decimal> proved = own.stream().flatMap(Optional::stream).distinct().toList();
        List<DecimalMark> marks = new ArrayList<>();
        for (int column = 0; column < kinds.size(); column++) {
            if (own.get(column).isPresent() || proved.size() == 1) {
                marks.add(DecimalMark.of(own.get(column).orElse(proved.get(0))));
            } else {
                marks.add(
                        proved.isEmpty() && mayPartThousands(column) ? DecimalMark.UNKNOWN : DecimalMark.LIKELY_POINT);
            }
        }
        return marks;
    }

    TextLayout with(List<ColumnHeading> others) {
        return new TextLayout(separator, above, data, others, kinds, segmented);
    }

    /** Whether a row among the data is none itself: a comment, a summary, or the header again, as in joined files. */
    public boolean isNotData(TextRow row) {
        // A segment that names other columns is no setting to pass over.
        boolean setting = segmented
                && row.kind(0) == CellKind.TEXT
                && !row.cell(0).equals(headings.get(0).name());
        // Where every row has a label, 'Average' may be a kind of train and 'End' a wagon.
        boolean labelled = kinds.get(0) == CellKind.TEXT && row.hasValue();
        return setting
                || row.width() == 0
                || row.isComment()
                || (labelled ? row.isTotal() : row.isSummary())
                || above.stream().anyMatch(line -> line.whole().equals(row.whole()));
    }

    /** Semicolons go with decimal commas, so beside small whole numbers 3.300 is as likely to be thousands. */
    private boolean mayPartThousands(int column) {
        return separator == ';'
                && data.stream().anyMatch(row -> row.cell(column).matches("-?\\d{1,3}"));
    }

    private Optional<Decimal> proof(int column) {
        Decimal proof = null;
        for (int i = 0; i < data.size() && proof == null && kinds.get(column) == CellKind.NUMBER; i++) {
            proof = CellNumbers.proof(data.get(i).cell(column));
        }
        return Optional.ofNullable(proof);
    }

    private static int needed(List<CellKind> kinds) {
        int needed = kinds.size();
        while (needed > 0 && !kinds.get(needed - 1).isValue()) {
            needed--;
        }
        return needed;
    }

    /** The rows up to the last that opens with a value, if only a few lines of words come after those that do. */
    private static List<TextRow> withoutSummary(List<TextRow> rows) {
        int end = rows.size();
        while (end > 0
                && rows.size() - end < MAX_SUMMARY_LINES
                && rows.get(end - 1).kind(0) == CellKind.TEXT) {
            end--;
        }
        int proof = Math.max(2, (rows.size() - end + 1) / 2);
        return end >= proof
                        && rows.subList(end - proof, end).stream()
                                .allMatch(row -> row.kind(0).isValue())
                ? rows.subList(0, end)
                : rows;
    }

    /** The plain numbers among a column's first cells, with either decimal mark. */
    static double[] firstNumbers(List<TextRow> rows, int column) {
        return rows.stream()
                .limit(ROWS_JUDGED)
                .mapToDouble(row -> CellNumbers.orNaN(row.cell(column).replace(',', '.')))
                .filter(Double::isFinite)
                .toArray();
    }

    /** What each column mostly holds, judged from the last rows, or from their later half where a title may be among them. */
    private static List<CellKind> kinds(List<TextRow> rows, boolean titled) {
        List<TextRow> judged = new ArrayList<>();
        int cells = 0;
        int i = rows.size() - 1;
        for (; i >= 0 && (cells < CELLS_JUDGED || judged.size() < 8); i--) {
            if (rows.get(i).hasValue() && !rows.get(i).isSummary()) {
                judged.add(rows.get(i));
                cells += rows.get(i).cells().size();
            }
        }
        int width = usualSize(judged);
        List<TextRow> full =
                judged.stream().filter(row -> row.cells().size() >= width).toList();
        List<TextRow> later = titled ? full.subList(0, (full.size() + 1) / 2) : full;
        List<CellKind> kinds = new ArrayList<>(
                IntStream.range(0, width).mapToObj(c -> commonest(later, c)).toList());
        while (!kinds.isEmpty() && kinds.get(kinds.size() - 1) == CellKind.EMPTY) {
            kinds.remove(kinds.size() - 1);
        }
        return kinds;
    }

    /** The median number of cells, leaving out settings such as {@code Rate,100}. */
    private static int usualSize(List<TextRow> rows) {
        List<TextRow> data =
                rows.stream().filter(row -> row.kind(0) != CellKind.TEXT).toList();
        List<TextRow> judged = data.isEmpty() || rows.get(0).kind(0) == CellKind.TEXT ? rows : data;
        int[] sizes =
                judged.stream().mapToInt(row -> row.cells().size()).sorted().toArray();
        return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }

    private static CellKind commonest(List<TextRow> rows, int column) {
        Map<CellKind, Integer> counts = new EnumMap<>(CellKind.class);
        for (TextRow row : rows) {
            counts.merge(row.kind(column), 1, Integer::sum);
        }
        counts.remove(CellKind.EMPTY);
        CellKind best = CellKind.EMPTY;
        for (Map.Entry<CellKind, Integer> count : counts.entrySet()) {
            best = count.getValue() > counts.getOrDefault(best, 0) ? count.getKey() : best;
        }
        // A spreadsheet writes midnight as the bare date.
        return best == CellKind.DATE && counts.containsKey(CellKind.DATE_AND_CLOCK) ? CellKind.DATE_AND_CLOCK : best;
    }

    /** The first clean row, or the faulty ones just above it: taking those for a header would hide the fault. */
    private static int firstData(List<TextRow> rows, int least, List<CellKind> kinds) {
        int first = least;
        while (first < rows.size() && !isClean(rows.get(first), kinds)) {
            first++;
        }
        // Numbers above the first row of units are settings.
        for (int i = 0; i < Math.min(first + MAX_SETTINGS_ROWS, rows.size() - 1); i++) {
            if (!rows.get(i).hasValue() && HeaderFinder.isUnits(rows.get(i).cells())) {
                first = i > first && first > 0 && isClean(rows.get(i + 1), kinds) ? i + 1 : first;
                break;
            }
        }
        // Above a column of times, a word in any language names a row of settings.
        boolean timeFirst = !kinds.isEmpty()
                && (kinds.get(0).isTime() || TimeScale.risesEvenly(firstNumbers(rows.subList(first, rows.size()), 0)));
        for (int i = first - 1; i >= least && first < rows.size(); i--) {
            if (!rows.get(i).isComment()) {
                if (!isFaulty(rows.get(i), rows.subList(0, i), kinds)
                        || (timeFirst
                                && rows.get(i).cell(0).matches("\\p{L}\\D*")
                                && rows.get(i).kind(0) == CellKind.TEXT)) {
                    break;
                }
                first = i;
            }
        }
        return first;
    }

    private static boolean isClean(TextRow row, List<CellKind> kinds) {
        return !row.isComment()
                && kinds.contains(CellKind.NUMBER)
                && row.width() >= needed(kinds)
                && !isNumbering(row)
                && row.hasValue()
                && IntStream.range(0, kinds.size())
                        .filter(i -> kinds.get(i).isValue())
                        .allMatch(i -> row.kind(i) != CellKind.TEXT
                                && (row.kind(i) == CellKind.EMPTY
                                        || row.kind(i).isTime() == kinds.get(i).isTime()));
    }

    /** The header {@code ,0,1} that pandas writes above columns with no names. */
    private static boolean isNumbering(TextRow row) {
        return row.line() == 1
                && row.cell(0).isEmpty()
                && IntStream.range(1, row.width()).allMatch(i -> row.cell(i).equals(String.valueOf(i - 1)));
    }

    private static boolean isFaulty(TextRow row, List<TextRow> before, List<CellKind> kinds) {
        int[] columns = IntStream.range(0, kinds.size())
                .filter(i -> kinds.get(i).isValue())
                .toArray();
        if (isNumbering(row) || IntStream.of(columns).noneMatch(i -> row.kind(i).isValue())) {
            return false;
        }
        boolean underHeader = before.stream()
                .anyMatch(line ->
                        !line.isComment() && IntStream.of(columns).allMatch(i -> line.kind(i) == CellKind.TEXT));
        if (row.kind(columns[0]) == CellKind.TEXT) {
            String label = row.cell(columns[0]);
            return underHeader
                    && !SETTING.matcher(label).matches()
                    && !ColumnHeading.parse(label).isTime();
        }
        boolean sameKind =
                row.kind(columns[0]).isTime() == kinds.get(columns[0]).isTime();
        return sameKind && (underHeader || row.cells().size() >= needed(kinds));
    }
}
