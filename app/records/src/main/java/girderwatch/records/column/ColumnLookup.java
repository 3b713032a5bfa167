package girderwatch.records.column;

import girderwatch.common.NameHints;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The one rule by which a column is chosen: by its name without the unit, in any letter case, or by its number from 1. */
public final class ColumnLookup {
    private static final int MAX_LISTED = 12;
    private static final String LONG_TABLE =
            " (the rows are parted by their labels; if they are all one gauge's, give --gauge-column none)";
    /** How {@link #nameOf} calls a column that has no name of its own. */
    private static final Pattern NUMBERED = Pattern.compile("(?is)(?:.* \\()?column[ _]?(\\d{1,9})\\)?");

    private ColumnLookup() {}

    /**
     * The index of the column, if there is one.
     *
     * @throws IllegalArgumentException if several have that name
     */
    public static OptionalInt find(List<ColumnHeading> headings, String wanted) {
        String name = wanted.strip();
        if (name.matches("\\d{1,9}") && Integer.parseInt(name) >= 1 && Integer.parseInt(name) <= headings.size()) {
            return OptionalInt.of(Integer.parseInt(name) - 1);
        }
        int[] found = where(headings, heading -> heading.isCalled(name));
        Matcher numbered = NUMBERED.matcher(name);
        if (numbered.matches() && where(headings, heading -> heading.name().equalsIgnoreCase(name)).length == 0) {
            return find(headings, numbered.group(1));
        } else if (found.length <= 1) {
            return IntStream.of(found).findFirst();
        }
        int[] named = where(headings, heading -> heading.name().equals(name));
        int[] exact = named.length > 0
                ? named
                : where(headings, heading -> heading.text().equals(name));
        if (exact.length == 1) {
            return OptionalInt.of(exact[0]);
        }
        throw new IllegalArgumentException(TextDecoding.quote(name) + " could mean any of " + found.length
                + " columns; choose one by its number, or its own name:  " + listed(headings, found));
    }

    /** The index of a column that must be there. */
    static int require(RecordInput input, List<ColumnHeading> headings, String wanted) {
        try {
            return find(headings, wanted).orElseThrow(() -> input.error(absent(headings, wanted)));
        } catch (IllegalArgumentException e) {
            throw input.error(String.valueOf(e.getMessage()));
        }
    }

    /** A name by which {@link #find} finds this column and no other: its own where that is so, and otherwise {@code column 3}. */
    public static String nameOf(List<ColumnHeading> headings, int index) {
        String name = headings.get(index).name();
        boolean shared =
                headings.stream().filter(other -> other.name().equals(name)).count() > 1;
        boolean otherNumber = name.matches("\\d{1,9}")
                && Integer.parseInt(name) >= 1
                && Integer.parseInt(name) <= headings.size()
                && Integer.parseInt(name) != index + 1;
        if (name.isEmpty() || otherNumber) {
            return "column " + (index + 1);
        }
        return shared ? name + " (column " + (index + 1) + ")" : name;
    }

    /** A column's number, with its name if it has one. */
    static String label(List<ColumnHeading> headings, int index) {
        String name = headings.get(index).name();
        return (index + 1) + (name.isEmpty() ? "" : " " + TextDecoding.quote(name));
    }

    static String listed(List<ColumnHeading> headings, int[] indexes) {
        String labels = IntStream.of(indexes)
                .limit(MAX_LISTED)
                .mapToObj(index -> label(headings, index))
                .collect(Collectors.joining(", "));
        return indexes.length == 0
                ? "no column"
                : labels
                        + (indexes.length > MAX_LISTED ? " and more (see 'girderwatch info')" : "")
                        + (IntStream.of(indexes)
                                                .map(index -> headings.get(index)
                                                                .gauge()
                                                                .isEmpty()
                                                        ? 0
                                                        : 1)
                                                .sum()
                                        > 1
                                ? LONG_TABLE
                                : "");
    }

    /** Why {@link #find} found nothing. */
    public static String absent(List<ColumnHeading> headings, String wanted) {
        List<String> names = headings.stream()
                .map(ColumnHeading::name)
                .filter(n -> !n.isEmpty())
                .toList();
        String count = "the file has " + headings.size() + (headings.size() == 1 ? " column" : " columns");
        if (wanted.strip().matches("-?\\d+")) {
            return "there is no column " + wanted.strip() + ": " + count + ", numbered from 1";
        }
        return "there is no column " + TextDecoding.quote(wanted) + "; "
                + (names.isEmpty() ? count + " and no names for them" : NameHints.hint(wanted, names));
    }

    private static int[] where(List<ColumnHeading> headings, Predicate<ColumnHeading> test) {
        return IntStream.range(0, headings.size())
                .filter(index -> test.test(headings.get(index)))
                .toArray();
    }
}
