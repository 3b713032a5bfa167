package girderwatch.records.column;

import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * What settles a file that can be read in two ways. Whatever is null is found from the file.
 *
 * @param zone the zone of dates that name none
 * @param sheet the name of a workbook's sheet, or its number from 1
 * @param skipsTornLines whether a lone line that a power cut has torn is left out, where it would otherwise be refused
 */
public record ReadOptions(
        @Nullable Decimal decimal,
        @Nullable DateOrder dates,
        ZoneId zone,
        @Nullable String sheet,
        TableHints hints,
        boolean skipsTornLines) {
    public static final ReadOptions DETECT = new ReadOptions(null, null, ZoneOffset.UTC, null);

    public ReadOptions(@Nullable Decimal decimal, @Nullable DateOrder dates, ZoneId zone, @Nullable String sheet) {
        this(decimal, dates, zone, sheet, TableHints.NONE, false);
    }

    /** The mark between a number's whole part and its fraction. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** How {@code 05/03/2024} is meant. */
    public enum DateOrder {
        DMY,
        MDY
    }

    public ReadOptions with(Decimal mark) {
        return new ReadOptions(mark, dates, zone, sheet, hints, skipsTornLines);
    }

    public ReadOptions with(ZoneId other) {
        return new ReadOptions(decimal, dates, other, sheet, hints, skipsTornLines);
    }

    public ReadOptions with(DateOrder order) {
        return new ReadOptions(decimal, order, zone, sheet, hints, skipsTornLines);
    }

    public ReadOptions with(TableHints others) {
        return new ReadOptions(decimal, dates, zone, sheet, others, skipsTornLines);
    }
}
