package girderwatch.records.format.cell;

import girderwatch.common.Wording;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.ReadOptions.DateOrder;
import girderwatch.records.column.RowChunk;
import girderwatch.records.input.TextDecoding;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and times of day of consecutive lines, from one cell or two, as nanoseconds. A line within the same
 * minute as the one before is read from its seconds alone.
 */
public final class TimeParser {
    public static final int ABSENT = -1;

    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2150;

    private final int dateCell;
    private final int cell;
    private final ZoneId zone;
    private @Nullable DateOrder order;
    private CellTime.@Nullable Day guessed;
    private @Nullable String guessedText;
    /** Keeps times continuous over midnight without a date, and once a guess at the date's order proves wrong. */
    private long shift;

    private long previous = RowChunk.NO_TIME;
    private long minute;
    private long impossible;
    private String firstImpossible = "";
    private byte[] date = {};
    private byte[] before = {};
    private byte[] after = {};
    /** Where {@link #seconds} stopped. */
    private int stop;

    /**
     * @param dateCell the date's cell where it has one to itself, or else {@link #ABSENT}
     * @param cell the time's cell
     */
    public TimeParser(int dateCell, int cell, ReadOptions options) {
        this.dateCell = dateCell;
        this.cell = cell;
        this.zone = options.zone();
        this.order = options.dates();
    }

    /** A local time in nanoseconds since 1970. Where clocks going back make it happen twice, the one nearer {@code near}. */
    static long instant(LocalDateTime local, ZoneId zone, long near) {
        if (local.getYear() < FIRST_YEAR || local.getYear() > LAST_YEAR) {
            throw new DateTimeException("the year is out of range");
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        long first = Instant.EPOCH.until(local.atZone(zone), ChronoUnit.NANOS);
        if (offsets.size() < 2 || near == RowChunk.NO_TIME) {
            return first;
        }
        long second = Instant.EPOCH.until(local.toInstant(offsets.get(1)), ChronoUnit.NANOS);
        return Math.abs(second - near) < Math.abs(first - near) ? second : first;
    }

    /** A logger's clock reading, in nanoseconds since 1970 on that clock, as a time in UTC. */
    public static long fromLocal(long nanos, ZoneId zone) {
        if (zone instanceof ZoneOffset fixed) {
            return nanos - fixed.getTotalSeconds() * CellTime.SECOND;
        }
        LocalDateTime local = LocalDateTime.ofEpochSecond(Math.floorDiv(nanos, CellTime.SECOND), 0, ZoneOffset.UTC);
        return nanos - zone.getRules().getOffset(local).getTotalSeconds() * CellTime.SECOND;
    }

    /** The date and time in a header, or {@link RowChunk#NO_TIME} if it is none or could be either of two. */
    public static long certain(String text, ReadOptions options) {
        CellTime time = CellTime.parse(text);
        if (time == null || time.day() == null || time.clock() == null) {
            return RowChunk.NO_TIME;
        }
        DateOrder order = Stream.of(time.day().order(), time.day().proof(), options.dates())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        try {
            return order == null
                    ? RowChunk.NO_TIME
                    : instant(
                            time.day()
                                    .in(order)
                                    .atStartOfDay()
                                    .plusNanos(time.clock().nanos()),
                            options.zone(),
                            RowChunk.NO_TIME);
        } catch (DateTimeException e) {
            return RowChunk.NO_TIME;
        }
    }

    public static String ambiguity(String date) {
        return "the date " + TextDecoding.quote(date) + " is ambiguous: the day or the month may come first."
                + " Say which with --dates dmy or --dates mdy ('dates:' in a source)";
    }

    public long parse(LineSplitter line) {
        if (line.isEmpty(cell) || (dateCell != ABSENT && line.isEmpty(dateCell))) {
            return RowChunk.NO_TIME;
        }
        byte[] b = line.bytes();
        int at = line.start(cell) + before.length;
        int end = line.end(cell);
        long seconds =
                before.length > 0 && at < end && holds(b, line.start(cell), at, before) ? seconds(b, at, end) : -1;
        boolean sameMinute = seconds >= 0
                && holds(b, stop, end, after)
                && (dateCell == ABSENT || holds(b, line.start(dateCell), line.end(dateCell), date));
        long time = sameMinute ? minute + seconds : parseWhole(line);
        if (time != RowChunk.NO_TIME) {
            previous = sameMinute ? time : remember(line, time);
        }
        return time;
    }

    /**
     * Reads a time that starts here, with its date in the same cell, if it lies in the same minute as the one before. It gives
     * the place after it, or -1.
     */
    int inSameMinute(byte[] b, int start, int limit, long[] into, int row) {
        int at = start + before.length;
        long seconds = before.length > 0 && at < limit && holds(b, start, at, before) ? seconds(b, at, limit) : -1;
        if (seconds < 0 || stop + after.length > limit || !holds(b, stop, stop + after.length, after)) {
            return -1;
        }
        into[row] = minute + seconds;
        return stop + after.length;
    }

    /** Notes the time of the latest row that was read by {@link #inSameMinute}. */
    void passed(long time) {
        previous = time;
    }

    /** A remark on the dates that cannot be, as a clock gives before it is set. Their rows have no time. */
    public Optional<String> impossibleDates() {
        return impossible == 0
                ? Optional.empty()
                : Optional.of(Wording.count(impossible, "impossible date") + ", from " + firstImpossible);
    }

    private long impossible(LineSplitter line, String text) {
        firstImpossible =
                impossible++ == 0 ? "line " + line.number() + ", " + TextDecoding.quote(text) : firstImpossible;
        return RowChunk.NO_TIME;
    }

    /** Whether a date exists in this order, in a year that a clock can show. */
    private static boolean exists(CellTime.Day day, DateOrder order) {
        try {
            return day.in(order).getYear() >= FIRST_YEAR && day.year() <= LAST_YEAR;
        } catch (DateTimeException e) {
            return false;
        }
    }

    /** Learns the order of day and month from a cell, if it shows that. */
    public void learn(String text) {
        CellTime time = order == null ? CellTime.parse(text) : null;
        if (time != null
                && time.day() != null
                && time.day().order() == null
                && (exists(time.day(), DateOrder.DMY) || exists(time.day(), DateOrder.MDY))) {
            order = time.day().proof();
        }
    }

    public @Nullable DateOrder order() {
        return order;
    }

    public @Nullable String ambiguous() {
        return order == null ? guessedText : null;
    }

    private static boolean holds(byte[] b, int from, int to, byte[] expected) {
        return Arrays.equals(b, from, to, expected, 0, expected.length);
    }

    /** Two digits of seconds and any fraction, in nanoseconds; negative if they are not there. */
    private long seconds(byte[] b, int at, int end) {
        if (at + 2 > end || b[at] < '0' || b[at] > '5' || b[at + 1] < '0' || b[at + 1] > '9') {
            return -1;
        }
        long nanos = (10L * (b[at] - '0') + b[at + 1] - '0') * CellTime.SECOND;
        int p = at + 2;
        if (p < end && (b[p] == '.' || b[p] == ',' || b[p] == ':')) {
            int place = 100_000_000;
            for (p++; p < end && b[p] >= '0' && b[p] <= '9'; p++) {
                nanos += (long) (b[p] - '0') * place;
                place /= 10;
            }
        }
        stop = p;
        return nanos;
    }

    private long remember(LineSplitter line, long time) {
        byte[] b = line.bytes();
        int end = line.end(cell);
        int colon = line.start(cell);
        while (colon < end && b[colon] != ':') {
            colon++;
        }
        long seconds = colon + 3 < end && b[colon + 3] == ':' ? seconds(b, colon + 4, end) : -1;
        before = Arrays.copyOfRange(b, line.start(cell), seconds < 0 ? line.start(cell) : colon + 4);
        if (seconds >= 0) {
            after = Arrays.copyOfRange(b, stop, end);
            date = dateCell == ABSENT ? date : Arrays.copyOfRange(b, line.start(dateCell), line.end(dateCell));
            minute = time - seconds;
        }
        return time;
    }

    private long parseWhole(LineSplitter line) {
        String text = dateCell == ABSENT ? line.text(cell) : line.text(dateCell) + " " + line.text(cell);
        CellTime time = CellTime.parse(text);
        if (time == null) {
            if (CellNumbers.isMissing(line.text(cell))) {
                return RowChunk.NO_TIME;
            } else if (text.matches("(\\d+[-/.]\\d+[-/.]\\d+[ T]+)?\\d+:\\d+(:[\\d.,]+)?Z?")) {
                return impossible(line, text);
            }
            throw new IllegalArgumentException(TextDecoding.quote(text) + " is not a date or time");
        }
        CellTime.Clock clock = time.clock();
        CellTime.Day day = time.day();
        long nanos = clock == null ? 0 : clock.nanos();
        if (day == null) {
            long period = clock == null ? CellTime.DAY : clock.period();
            shift += previous != RowChunk.NO_TIME && nanos + shift < previous - period / 2 ? period : 0;
            return nanos + shift;
        } else if (!exists(day, DateOrder.DMY) && !exists(day, DateOrder.MDY)) {
            return impossible(line, text);
        }
        try {
            LocalDateTime local = day.in(orderOf(day, text)).atStartOfDay().plusNanos(nanos);
            return instant(local, time.offset() == null ? zone : time.offset(), previous) + shift;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    TextDecoding.quote(text) + " is not a possible date"
                            + (day.order() == null ? " in the order " + order + " (see --dates)" : ""),
                    e);
        }
    }

    /** Guesses day first until a number over 12, or the change to the next day, shows the order. */
    private DateOrder orderOf(CellTime.Day day, String text) {
        if (order == null && day.order() == null) {
            CellTime.Day first = guessed;
            order = first == null ? day.proof() : shownBy(first, day);
            if (first == null) {
                guessed = day;
                guessedText = day.first() == day.second() ? null : text;
            } else if (order == DateOrder.MDY) {
                shift = (first.in(DateOrder.DMY).toEpochDay() - first.in(order).toEpochDay()) * CellTime.DAY;
            } else if (!day.equals(first)) {
                guessedText = text;
            }
        }
        return order == null ? DateOrder.DMY : order;
    }

    private static @Nullable DateOrder shownBy(CellTime.Day first, CellTime.Day later) {
        DateOrder proof = later.proof();
        for (DateOrder order : DateOrder.values()) {
            if (proof == null && first.in(order).plusDays(1).equals(later.in(order))) {
                return order;
            }
        }
        return proof;
    }
}
