package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.store.Selection;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit a history to some dates, in UTC. */
final class DateSpan {
    @Option(
            names = "--from",
            order = 100,
            paramLabel = "DATE",
            description = "From this date in UTC, or a time such as 2027-03-01T06:00Z.")
    private @Nullable String from;

    @Option(names = "--to", order = 101, paramLabel = "DATE", description = "Up to the end of this date, or to a time.")
    private @Nullable String to;

    boolean given() {
        return from != null || to != null;
    }

    Selection of(Selection order) {
        Instant earliest = from == null ? null : time("--from", from, 0);
        Instant before = to == null ? null : time("--to", to, 1);
        if (earliest != null && before != null && !earliest.isBefore(before)) {
            throw new InputException("--from must be before --to");
        }
        return order.between(earliest, before);
    }

    private static Instant time(String option, String text, int daysToAdd) {
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text).plusDays(daysToAdd).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            return OffsetDateTime.parse(text.matches(".*T[^Z+-]*") ? text + "Z" : text)
                    .toInstant();
        } catch (DateTimeException e) {
            throw new InputException(
                    option + ": '" + text + "' is not a date such as 2027-03-01, or a time such as 2027-03-01T06:00Z",
                    e);
        }
    }
}
