package girderwatch.common;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Says which known name a mistyped one was probably meant to be. */
public final class NameHints {
    private static final int MAX_LISTED = 30;

    private NameHints() {}

    /** A whole message, such as {@code there is no detail 'flang'; did you mean 'flange'?}. */
    public static String noSuch(String kind, String typed, Collection<String> known) {
        return "there is no " + kind + " '" + typed + "'; " + hint(typed, known);
    }

    /** The end of a message: the nearest name if one is near, otherwise the choices. */
    public static String hint(String typed, Collection<String> known) {
        String lower = typed.toLowerCase(Locale.ROOT);
        String nearest = known.stream()
                .min(Comparator.comparingInt(name -> distance(lower, name.toLowerCase(Locale.ROOT))))
                .orElse(null);
        if (nearest == null) {
            return "there are none to choose from";
        }
        boolean near = distance(lower, nearest.toLowerCase(Locale.ROOT)) <= Math.max(2, typed.length() / 3);
        return near || known.size() > MAX_LISTED
                ? "did you mean '" + nearest + "'?"
                : "the choices are " + String.join(", ", known);
    }

    /** Levenshtein's edit distance. */
    private static int distance(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
