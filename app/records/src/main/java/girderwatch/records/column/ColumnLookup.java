package girderwatch.records.column;

import girderwatch.common.NameHints;
import girderwatch.records.input.TextDecoding;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The one rule by which a column is chosen: by its name without the unit, in any letter case, or by its number from 1. */
public final class ColumnLookup {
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
        if (found.length > 1) {
            int[] exact = where(headings, h -> h.text().equals(name) || h.name().equals(name));
            if (exact.length != 1) {
                List<Integer> numbers =
                        IntStream.of(found).mapToObj(index -> index + 1).toList();
                throw new IllegalArgumentException("columns " + numbers + " are all called " + TextDecoding.quote(name)
                        + "; choose one by its number");
            }
            return OptionalInt.of(exact[0]);
        }
        return IntStream.of(found).findFirst();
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
