package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.store.history.RowSelection;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit a history to some dates, in UTC. */
public final class PeriodOptions {
    @Option(
            names = "--from",
            order = 100,
            paramLabel = "DATE",
            description = "From this date in UTC, or a time such as 2027-03-01T06:00Z.")
    private @Nullable String from;

    @Option(
            names = "--to",
            order = 101,
            paramLabel = "DATE",
            description = "Up to the end of this date, or up to a time.")
    private @Nullable String to;

    public boolean given() {
        return from != null || to != null;
    }

    public RowSelection of(RowSelection order) {
        Instant earliest = from == null ? null : time("--from", from);
        Instant before = to == null ? null : end(to);
        if (earliest != null && before != null && !earliest.isBefore(before)) {
            throw new InputException("--from: must be before --to");
        }
        return order.between(earliest, before);
    }

    /** The value of an option: a time, in UTC unless it names an offset, or the start of a date in UTC. */
    public static Instant time(String option, String text) {
        String time = isDate(text) ? text + "T00:00" : text.replace(' ', 'T');
        try {
            Instant instant = OffsetDateTime.parse(time.matches(".*T[^Z+-]*") ? time + "Z" : time)
                    .toInstant();
            return Instant.ofEpochMilli(instant.toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw new InputException(
                    option + ": '" + text + "' is not a date such as 2027-03-01, or a time such as 2027-03-01T06:00Z",
                    e);
        }
    }

    public static boolean isDate(String text) {
        return !text.contains(":");
    }

    private static Instant end(String text) {
        return time("--to", text).plus(isDate(text) ? 1 : 0, ChronoUnit.DAYS);
    }
}
