package girderwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.NameHints;
import girderwatch.store.history.RowSelection;
import java.net.URLDecoder;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parameters that choose rows of a history. */
final class QueryParameters {
    private static final int MAX_ROWS = 500;
    private static final List<String> NAMES = List.of("limit", "order", "from", "to");
    private static final List<String> ORDERS = List.of("newest", "oldest", "worst");

    private QueryParameters() {}

    static RowSelection selection(@Nullable String query) {
        Map<String, String> given = parameters(query == null ? "" : query);
        String order = given.getOrDefault("order", "newest");
        if (!ORDERS.contains(order)) {
            throw new HttpRefusal(400, "order: expected one of " + String.join(", ", ORDERS));
        }
        String limit = given.getOrDefault("limit", "50");
        if (!limit.matches("[1-9]\\d{0,5}") || Integer.parseInt(limit) > MAX_ROWS) {
            throw new HttpRefusal(400, "limit: expected a whole number from 1 to " + MAX_ROWS);
        }
        return new RowSelection(
                time(given, "from"),
                time(given, "to"),
                RowSelection.Order.valueOf(order.toUpperCase(Locale.ROOT)),
                Integer.parseInt(limit));
    }

    /** The server has already refused a query with a broken escape. A plus sign is kept, for a time's offset. */
    private static Map<String, String> parameters(String query) {
        Map<String, String> given = new HashMap<>();
        for (String pair : query.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (NAMES.contains(parts[0])) {
                given.put(parts[0], parts.length == 1 ? "" : URLDecoder.decode(parts[1].replace("+", "%2B"), UTF_8));
            } else if (!pair.isEmpty()) {
                throw new HttpRefusal(400, "unknown parameter; " + NameHints.hint(parts[0], NAMES));
            }
        }
        return given;
    }

    private static @Nullable Instant time(Map<String, String> given, String name) {
        String text = given.get(name);
        try {
            return text == null
                    ? null
                    : OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00Z")
                            .toInstant();
        } catch (DateTimeParseException e) {
            throw new HttpRefusal(
                    400, name + ": expected a date or a time, such as 2031-05-17 or 2031-05-17T08:00:00Z");
        }
    }
}
