package girderwatch.records.format.text;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the columns' names and units among the titles, settings and comments above a table. */
final class HeaderFinder {
    private final RecordInput input;
    private final char separator;
    private final List<CellKind> kinds;

    HeaderFinder(RecordInput input, char separator, List<CellKind> kinds) {
        this.input = input;
        this.separator = separator;
        this.kinds = kinds;
    }

    /** The headings, or none if the table has no header. */
    List<ColumnHeading> headings(List<TextRow> above) {
        List<TextRow> plain = above.stream().filter(row -> !row.isComment()).toList();
        List<ColumnHeading> headings = among(plain.stream().map(this::cells).toList());
        if (!headings.isEmpty()) {
            refuseWordsAsData(plain);
            return headings;
        }
        if (!plain.isEmpty()) {
            refuseMisfit(plain.get(plain.size() - 1));
        }
        headings = among(above.stream()
                .filter(TextRow::isComment)
                .map(row -> split(row.whole().replaceFirst("^[#%/`]+\\s*", "")))
                .filter(cells -> cells.size() == kinds.size() && cells.stream().allMatch(HeaderFinder::hasLetter))
                .toList());
        boolean listed = (separator == ',' || separator == ';')
                && above.stream().anyMatch(row -> row.cells().size() > 1);
        return isProse(headings, listed) ? List.of() : headings;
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
                return ColumnHeading.all(names, units);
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
                    return row.stream().map(ColumnHeading::parse).toList();
                }
            }
        }
        return List.of();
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

    private static boolean isUnits(List<String> cells) {
        List<String> said = cells.stream()
                .filter(cell -> !cell.isEmpty() && !cell.matches("(?i)units?:?|[(\\[]?[ymdhs:./ -]{5,}[)\\]]?"))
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
    private void refuseMisfit(TextRow row) {
        boolean units = row.cells().stream()
                .anyMatch(cell -> ColumnHeading.parse(cell).knownUnit().isPresent());
        boolean names = separator != LineSplitter.SPACES && row.width() > 1 && !row.hasValue();
        if (units || names) {
            throw InputException.at(
                    input.name(),
                    row.line(),
                    "the header " + TextDecoding.quote(row.whole()) + " does not name each of the " + kinds.size()
                            + " columns below it"
                            + (separator == ',' ? "; numbers with a decimal comma need semicolons between them" : ""));
        }
    }

    /** Words between a header with units and the data are a faulty row, not a second header. */
    private void refuseWordsAsData(List<TextRow> rows) {
        if (rows.size() > 1) {
            TextRow last = rows.get(rows.size() - 1);
            if (hasUnit(rows.get(rows.size() - 2)) && !hasUnit(last) && !isUnits(cells(last)) && !last.hasValue()) {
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
