package girderwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.common.Wording;
import girderwatch.store.file.StoreException;
import girderwatch.store.history.RowSelection;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of a request that reads the store. Each reading method refuses a wrong value with status 400. */
final class QueryParameters {
    private static final int MAX_ROWS = 500;

    private final Map<String, String> given = new HashMap<>();
    private final SiteCalendar calendar;

    /**
     * Takes {@code from}, {@code to}, {@code days} and these other names. The server has already refused a query with a broken
     * escape. A plus sign is kept, for a time's offset.
     */
    QueryParameters(@Nullable String query, SiteCalendar calendar, String... others) {
        this.calendar = calendar;
        List<String> names = Stream.concat(Stream.of(others), Stream.of("from", "to", "days"))
                .toList();
        for (String pair : Objects.requireNonNullElse(query, "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (names.contains(parts[0])) {
                given.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1].replace("+", "%2B"), UTF_8));
            } else if (!pair.isEmpty()) {
                throw new HttpRefusal(400, "unknown parameter; " + NameHints.hint(parts[0], names));
            }
        }
    }

    boolean has(String name) {
        return given.containsKey(name);
    }

    /** The rows that {@code order}, {@code limit} and the period choose. */
    RowSelection selection() {
        return new RowSelection(
                        null,
                        null,
                        choice("order", RowSelection.Order.NEWEST),
                        has("limit") ? number("limit", MAX_ROWS) : 50)
                .within(period());
    }

    /** {@code days} includes its last day, but {@code to} is the time before which the period ends, also where it is a date. */
    TimePeriod period() {
        TimePeriod times = new TimePeriod(time("from"), time("to"));
        return has("days") ? range("days").overlap(times) : times;
    }

    TimePeriod range(String name) {
        return checked(() -> calendar.parseRange(name, given.getOrDefault(name, "")));
    }

    long number(String name, long max) {
        String text = given.getOrDefault(name, "");
        if (!text.matches("[1-9]\\d{0,17}") || Long.parseLong(text) > max) {
            throw new HttpRefusal(
                    400, name + ": expected a whole number from 1" + (max < Long.MAX_VALUE ? " to " + max : ""));
        }
        return Long.parseLong(text);
    }

    String text(String name, String otherwise) {
        return given.getOrDefault(name, otherwise);
    }

    double seconds(String name, double otherwise) {
        String text = given.get(name);
        if (text != null && !text.matches("\\d{1,9}(\\.\\d{1,20})?")) {
            throw new HttpRefusal(400, name + ": expected a number of seconds");
        }
        return text == null ? otherwise : Double.parseDouble(text);
    }

    <E extends Enum<E>> E choice(String name, E otherwise) {
        List<E> all = List.of(otherwise.getDeclaringClass().getEnumConstants());
        List<String> words = all.stream().map(Wording::word).toList();
        int index = words.indexOf(given.getOrDefault(name, Wording.word(otherwise)));
        if (index < 0) {
            throw new HttpRefusal(400, name + ": expected one of " + String.join(", ", words));
        }
        return all.get(index);
    }

    /** For work whose {@link InputException} is the request's fault, and not the store's. */
    static <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException e) {
            if (e.getCause() instanceof StoreException) {
                throw e;
            }
            throw new HttpRefusal(400, String.valueOf(e.getMessage()));
        }
    }

    private @Nullable Instant time(String name) {
        String text = given.get(name);
        try {
            return text == null ? null : calendar.parseStart(name, text);
        } catch (InputException e) {
            throw new HttpRefusal(
                    400, name + ": expected a date or a time, such as 2031-05-17 or 2031-05-17T08:00:00Z");
        }
    }
}
