package girderwatch.cli.option;

import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.store.history.RowSelection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that limit a history to some dates. */
public final class PeriodOptions {
    @Option(
            names = "--from",
            order = 100,
            paramLabel = "DATE",
            description = "From the start of this day, or a time such as 2027-03-01T06:00, in the site's time-zone.")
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

    public TimePeriod in(SiteCalendar calendar) {
        return calendar.parsePeriod(from, to);
    }

    public RowSelection of(RowSelection order, SiteCalendar calendar) {
        return order.within(in(calendar));
    }
}
