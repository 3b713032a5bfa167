package girderwatch.common;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Small pieces of text for people, written the same way in every message and table. */
public final class Wording {
    private Wording() {}

    /** {@code 1 train} or {@code 2 trains}, for a noun whose plural adds an s. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** A constant as people type it: {@code STOP_HOLE} is {@code stop-hole}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** ISO 8601 in UTC, to the second. */
    public static String time(Instant time) {
        return time.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    /** Users' text on one line, with {@code ?} for each character that a terminal would obey. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
