package girderwatch.records.format.text;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.TimeScale;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the columns' names and units among the titles, settings and comments above a table. */
final class HeaderFinder {
    /** The words with which a recorder's rows of names and of units are labelled, above its column of time. */
    private static final Pattern NAMES_LABEL =
            Pattern.compile("(?iu).*(name|名|bezeichnung|label|title|\\bnom\\b|nombre|이름).*");

    private static final Pattern UNITS_LABEL =
            Pattern.compile("(?iu)(ch\\w* )?(units?|einheit(en)?|unités?|unidad(es)?|unità|enhet|単位|单位|단위) ?:?");
    private static final Pattern SETTING_LABEL = Pattern.compile(
            "(?i)(ch|channel)[ .]?(no|nr|number|#)\\.?|.*\\b(type|range|mode|gain|filter|serial|model|factor|offset)\\b.*");
    /** Where one name ends and the next begins, in a header whose names have spaces in them and only a space between them. */
    private static final String AFTER_A_QUANTITY =
            "(?i)(?<=time|stress|strain|force|load|displacement|extension|temperature|count|\\d|[)\\]])\\s+(?![(\\[\\d])";

    private final RecordInput input;
    private final char separator;
    private final List<CellKind> kinds;
    private final List<TextRow> data;

    HeaderFinder(RecordInput input, char separator, List<CellKind> kinds, List<TextRow> data) {
        this.data = data;
        this.input = input;
        this.separator = separator;
        this.kinds = kinds;
    }

    /** The headings, or none if the table has no header. */
    List<ColumnHeading> headings(List<TextRow> above) {
        List<TextRow> plain = above.stream().filter(row -> !row.isComment()).toList();
        List<List<String>> cells =
                new ArrayList<>(plain.stream().map(this::cells).toList());
        for (int i = 0; i < cells.size(); i++) {
            if (cells.get(i).isEmpty()) {
                cells.set(
                        i,
                        namesWithSpaces(
                                plain.get(i).whole().replace('\u00A0', ' '),
                                i + 1 < cells.size() && isUnits(cells.get(i + 1))));
            }
        }
        List<ColumnHeading> headings = among(cells);
        if (!headings.isEmpty()) {
            refuseWordsAsData(plain);
            return headings;
        }
        if (!plain.isEmpty() && isMisfit(plain.get(plain.size() - 1))) {
            return partial(plain);
        }
        headings = among(above.stream()
                .filter(TextRow::isComment)
                .map(row -> split(row.whole().replaceFirst("^[#%/`]+\\s*", "")))
                .filter(words -> words.size() == kinds.size() && words.stream().allMatch(HeaderFinder::hasLetter))
                .toList());
        boolean listed = (separator == ',' || separator == ';')
                && above.stream().anyMatch(row -> row.cells().size() > 1);
        return headings.isEmpty() || isProse(headings, listed) ? besideValues() : headings;
    }

    /** The headings on the line that the user names, with the units from any row between it and the data. */
    List<ColumnHeading> headingsAt(int line, List<TextRow> above) {
        if (line == 0) {
            return List.of();
        } else if (above.isEmpty() || above.get(0).line() != line) {
            throw InputException.at(input.name(), line, "this line is empty, so it cannot be the header");
        }
        TextRow header = above.get(0);
        String text = header.whole().replaceFirst("^[#%/`]+\\s*", "");
        List<String> names = header.isComment() && !split(text).isEmpty() ? split(text) : cells(header);
        names = names.isEmpty() ? namesWithSpaces(text, true) : names;
        if (names.isEmpty()) {
            throw misfit(header);
        }
        List<String> units = above.stream()
                .skip(1)
                .map(this::cells)
                .filter(HeaderFinder::isUnits)
                .findFirst()
                .orElse(List.of());
        return labelled(names, units, false);
    }

    /** The names that stand in the rows themselves, as in {@code g1: 12 g2: 7}. */
    private List<ColumnHeading> besideValues() {
        return IntStream.range(0, kinds.size())
                .mapToObj(i -> {
                    String label = i == 0 ? "" : data.get(0).cell(i - 1);
                    boolean names = label.matches(i > 1 ? ".*[:=]" : ".+[:=]")
                            && data.stream()
                                            .filter(row -> row.cell(i - 1).equals(label))
                                            .count()
                                    > 0.9 * data.size();
                    return names
                            ? ColumnHeading.NONE.renamed(
                                    label.length() == 1
                                            ? data.get(0).cell(i - 2)
                                            : label.substring(0, label.length() - 1),
                                    List.of())
                            : ColumnHeading.NONE;
                })
                .toList();
    }

    /** Parts such a header after each word for a quantity or, above a row of units, into names of equally many words. */
    private List<String> namesWithSpaces(String line, boolean aboveUnits) {
        List<String> names = List.of(line.split(AFTER_A_QUANTITY, 0));
        if (names.size() == kinds.size()
                && (aboveUnits || ColumnHeading.parse(names.get(0)).isTime())) {
            return names;
        }
        List<String> words = List.of(line.split("\\s+", 0));
        int each = words.size() / kinds.size();
        return aboveUnits && words.size() % kinds.size() == 0
                ? IntStream.range(0, kinds.size())
                        .mapToObj(i -> String.join(" ", words.subList(i * each, (i + 1) * each)))
                        .toList()
                : List.of();
    }

    /** Whether a comment only happens to have as many words as the table has columns. */
    private static boolean isProse(List<ColumnHeading> headings, boolean listed) {
        boolean setting =
                headings.size() > 1 && headings.stream().anyMatch(h -> h.text().matches(".*[:=].*"));
        boolean telling = headings.stream()
                .anyMatch(h ->
                        h.isTime() || (h.knownUnit().isPresent() && !h.name().equals(h.text())));
        boolean bareNames = listed && headings.stream().noneMatch(h -> h.text().contains(" "));
        boolean unitAlone = headings.size() == 1 && headings.get(0).knownUnit().isPresent();
        return setting || !(telling || bareNames || unitAlone);
    }

    /** The row above a row of units, or else the last row that names the columns. */
    private List<ColumnHeading> among(List<List<String>> rows) {
        for (int i = rows.size() - 1; i > 0; i--) {
            List<String> names = rows.get(i - 1);
            List<String> units = rows.get(i);
            if (isUnits(units) && namesAll(names)) {
                return withBestNames(rows, i - 1, units);
            }
        }
        for (boolean wordsOnly : new boolean[] {true, false}) {
            for (int i = rows.size() - 1; i >= 0; i--) {
                List<String> row = rows.get(i);
                boolean numbers =
                        row.stream().anyMatch(cell -> CellKind.of(cell).isValue());
                boolean timed =
                        !row.isEmpty() && ColumnHeading.parse(row.get(0)).isTime();
                if (namesAll(row) && (!wordsOnly || !numbers || (timed && i == rows.size() - 1))) {
                    List<String> units = rows.stream()
                            .filter(other -> isUnits(other)
                                    && UNITS_LABEL.matcher(other.get(0)).matches())
                            .findFirst()
                            .orElse(List.of());
                    return isUnitsAlone(row)
                            ? row.stream()
                                    .map(unit -> new ColumnHeading(
                                            unit, "", ColumnHeading.of("", unit).unit()))
                                    .toList()
                            : withBestNames(rows, i, units);
                }
            }
        }
        return List.of();
    }

    /** The headings from the row at this index, unless that holds the channels' settings and a row above it their names. */
    private List<ColumnHeading> withBestNames(List<List<String>> rows, int index, List<String> units) {
        List<String> own = rows.get(index);
        List<String> best = own;
        for (int i = index - 1; i >= 0 && isSettings(own) && rows.get(i).size() == own.size(); i--) {
            List<String> row = rows.get(i);
            if (namesAll(row)
                    && !isUnits(row)
                    && !isSettings(row)
                    && (isSettings(best) || (isNames(row) && !isNames(best)))) {
                best = row;
            }
        }
        List<ColumnHeading> headings = labelled(best, units, !best.equals(own));
        return IntStream.range(0, headings.size())
                .mapToObj(i -> hasLetter(own.get(i))
                                && !own.get(i).equals(headings.get(i).text())
                        ? headings.get(i).renamed(headings.get(i).name(), List.of(own.get(i)))
                        : headings.get(i))
                .toList();
    }

    private static boolean isNames(List<String> row) {
        return NAMES_LABEL.matcher(row.get(0)).matches()
                || ColumnHeading.parse(row.get(0)).isTime();
    }

    /** Whether a row has a label, and after it numbers or the same word for every channel. */
    private static boolean isSettings(List<String> row) {
        List<String> rest = row.subList(1, row.size());
        return !rest.isEmpty()
                && !isNames(row)
                && (SETTING_LABEL.matcher(row.get(0)).matches()
                        || rest.stream().allMatch(CellNumbers::isNumber)
                        || (rest.size() > 1 && Set.copyOf(rest).size() == 1));
    }

    /** Where the rows above a table have labels, those stand over its column of time or of row numbers, which has no name. */
    private List<ColumnHeading> labelled(List<String> names, List<String> units, boolean amongSettings) {
        boolean unitsLabel =
                !units.isEmpty() && UNITS_LABEL.matcher(units.get(0)).matches();
        List<ColumnHeading> headings = new ArrayList<>(ColumnHeading.all(names, units));
        ColumnHeading first = unitsLabel ? ColumnHeading.parse(names.get(0)) : headings.get(0);
        boolean label =
                unitsLabel || amongSettings || NAMES_LABEL.matcher(first.text()).matches();
        double[] numbers = label && !first.isTime() && first.knownUnit().isEmpty()
                ? TextLayout.firstNumbers(data, 0)
                : new double[0];
        if (TimeScale.risesEvenly(numbers) && names.size() > 1) {
            first = TimeScale.countsRows(numbers)
                    ? ColumnHeading.parse("index")
                    : new ColumnHeading(first.text(), "time", "");
        }
        headings.set(0, first);
        return headings;
    }

    /** Whether a row has a unit for each column and no names. */
    private static boolean isUnitsAlone(List<String> row) {
        List<ColumnHeading> units =
                row.stream().map(cell -> ColumnHeading.of("x", cell)).toList();
        return row.size() > 1
                && !row.contains("t")
                && !row.contains("T")
                && units.stream()
                        .allMatch(unit ->
                                unit.unit().isEmpty() || unit.knownUnit().isPresent())
                && units.stream().anyMatch(ColumnHeading::namesStressOrStrain);
    }

    /** Whether every column of values has a name here, but for a first one that may be an index. */
    private boolean namesAll(List<String> cells) {
        if (separator == LineSplitter.SPACES && cells.size() != kinds.size()) {
            return false;
        }
        return cells.stream().anyMatch(cell -> !cell.isEmpty())
                && IntStream.range(0, kinds.size())
                        .filter(i -> kinds.get(i).isValue() && (i > 0 || kinds.size() == 1))
                        .allMatch(i -> i < cells.size() && !cells.get(i).isEmpty());
    }

    static boolean isUnits(List<String> cells) {
        List<String> said = cells.stream()
                .filter(cell -> !cell.isEmpty()
                        && !UNITS_LABEL.matcher(cell).matches()
                        && !cell.matches("(?i)[(\\[]?[ymdhs:./ -]{5,}[)\\]]?"))
                .toList();
        long units = said.stream()
                .filter(cell ->
                        cell.matches("[-–—]|[(\\[].*[)\\]]") || Units.find(cell).isPresent())
                .count();
        boolean strong = said.stream().anyMatch(cell -> cell.length() > 1 || !hasLetter(cell));
        return units > 0 && 2 * units >= said.size() && (strong || units == said.size());
    }

    private List<String> cells(TextRow row) {
        List<String> cells = row.cells().subList(0, row.width());
        return separator == LineSplitter.SPACES && !row.whole().contains("\"") ? split(row.whole()) : cells;
    }

    /** Splits a header that may be parted otherwise than its data, and whose names may hold spaces. */
    private List<String> split(String line) {
        if (kinds.size() == 1) {
            return List.of(line);
        }
        List<String> cells = List.of();
        for (String parting : List.of("\t", ";", ",", "\\|", "\\s{2,}", "\\s+(?![(\\[])", "\\s+", "(?<=[)\\]])\\s+")) {
            cells = new ArrayList<>(List.of(line.split(parting, 0)));
            cells.replaceAll(String::strip);
            int date = kinds.indexOf(CellKind.DATE);
            if (cells.size() == kinds.size() - 1 && date >= 0 && kinds.indexOf(CellKind.CLOCK) == date + 1) {
                cells.add(date, cells.get(date));
            }
            if (cells.size() == kinds.size()) {
                break;
            }
        }
        return cells.size() == kinds.size() ? cells : List.of();
    }

    /** A header that does not fit would otherwise pass for a title, and its units would be lost. */
    private boolean isMisfit(TextRow row) {
        boolean units = row.cells().stream()
                .anyMatch(cell -> ColumnHeading.parse(cell).knownUnit().isPresent());
        boolean names = separator != LineSplitter.SPACES && row.width() > 1 && !row.hasValue();
        return units || names;
    }

    /**
     * A header with fewer names than there are columns, as an interrogator writes above any number of gratings. They are the
     * first columns' names, except under R's habit of leaving its row numbers without one. Between commas, whole numbers alone
     * may be the halves of numbers with a decimal comma, so those are refused.
     */
    private List<ColumnHeading> partial(List<TextRow> rows) {
        TextRow last = rows.get(rows.size() - 1);
        boolean unitsRow = rows.size() > 1 && isUnits(cells(last));
        List<String> names = cells(rows.get(rows.size() - (unitsRow ? 2 : 1)));
        boolean halves = separator == ','
                && data.stream()
                        .allMatch(row -> row.cells().stream()
                                .noneMatch(cell -> CellNumbers.isPlain(cell) && cell.contains(".")));
        if (names.size() < 2 || halves) {
            throw misfit(last);
        }
        List<ColumnHeading> headings = new ArrayList<>(ColumnHeading.all(names, unitsRow ? cells(last) : List.of()));
        boolean secondIsTime =
                kinds.size() > 1 && (kinds.get(1).isTime() || TimeScale.risesEvenly(TextLayout.firstNumbers(data, 1)));
        boolean ownCounter = names.get(0).matches("(?i)n[or]\\.?|index|sample|scan|record|#");
        if (names.size() == kinds.size() - 1
                && !ownCounter
                && TimeScale.countsRows(TextLayout.firstNumbers(data, 0))
                && (secondIsTime || !headings.get(0).isTime())) {
            headings.add(0, ColumnHeading.NONE);
        } else if (headings.get(0).isTime()
                && kinds.get(0) == CellKind.DATE
                && kinds.indexOf(CellKind.CLOCK) == 1
                && !headings.get(1).isTime()) {
            headings.add(0, headings.get(0));
        } else if (IntStream.range(0, Math.min(names.size(), kinds.size()))
                        .anyMatch(i -> kinds.get(i).isTime() && headings.get(i).namesStressOrStrain())
                || headings.stream()
                        .noneMatch(heading ->
                                heading.isTime() || heading.knownUnit().isPresent())) {
            throw misfit(last);
        }
        return headings;
    }

    private InputException misfit(TextRow row) {
        return InputException.at(
                input.name(),
                row.line(),
                "the header " + TextDecoding.quote(row.whole()) + " does not name each of the " + kinds.size()
                        + " columns below it"
                        + (separator == ',' ? "; numbers with a decimal comma need semicolons between them" : "")
                        + ". To take it as it is, or to read the table without it, give --header-row " + row.line()
                        + " or --header-row 0");
    }

    /** Words between a header with units and the data are a faulty row, not a second header. */
    private void refuseWordsAsData(List<TextRow> rows) {
        if (rows.size() > 1) {
            TextRow last = rows.get(rows.size() - 1);
            if (hasUnit(rows.get(rows.size() - 2))
                    && !hasUnit(last)
                    && !SETTING_LABEL.matcher(last.cell(0)).matches()
                    && !isUnits(cells(last))
                    && !last.hasValue()) {
                throw InputException.at(
                        input.name(), last.line(), TextDecoding.quote(last.whole()) + " is neither units nor numbers");
            }
        }
    }

    private boolean hasUnit(TextRow row) {
        List<String> cells = cells(row);
        return namesAll(cells)
                && !isUnits(cells)
                && cells.stream()
                        .anyMatch(c -> ColumnHeading.parse(c).knownUnit().isPresent());
    }

    private static boolean hasLetter(String cell) {
        return cell.chars().anyMatch(Character::isLetter);
    }
}
