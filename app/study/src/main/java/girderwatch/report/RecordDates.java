package girderwatch.report;

import girderwatch.common.SiteCalendar;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.page.ReportText;
import girderwatch.store.history.TrafficDay;
import girderwatch.units.Units;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * When the data of a report were taken, which for a record need not be when they were read.
 *
 * @param read the time of the status, which is where a live source ends
 * @param ends by source, the end of a record that has its own dates
 * @param undated the sources whose records have none
 */
record RecordDates(Instant read, Map<String, Instant> ends, Set<String> undated) {
    static RecordDates of(ReportSubject subject, SiteStatus status, List<TrafficDay> days) {
        Map<String, Instant> ends = new LinkedHashMap<>();
        Set<String> undated = new LinkedHashSet<>();
        for (SiteStatus.Feed feed : status.sources()) {
            boolean file = subject.site().sources().stream()
                    .anyMatch(spec -> spec.id().equals(feed.id()) && spec.type().equals("file"));
            if (feed.countedUntil() != null) {
                ends.put(feed.id(), feed.countedUntil());
            } else if (Double.isNaN(feed.quietS())) {
                // A status of release 0.2.0 says nothing of a record's dates, so the day of its last train stands in.
                days.stream()
                        .filter(day -> file && day.source().equals(feed.id()))
                        .forEach(day ->
                                ends.put(feed.id(), day.date().atStartOfDay().toInstant(ZoneOffset.UTC)));
            } else if (file && feed.monitoredS() > 0) {
                undated.add(feed.id());
            }
        }
        return new RecordDates(status.time(), ends, undated);
    }

    /** Whether any source's trains bear the days on which they ran. */
    boolean anyDated(SiteStatus status) {
        return undated.size() < status.sources().size();
    }

    /** The end of a stored detail's data, or null if its record has no dates. */
    @Nullable
    Instant end(String detail, SiteStatus status) {
        String source = status.sources().stream()
                .filter(feed -> feed.traffic().details().stream()
                        .anyMatch(fed -> fed.id().equals(detail)))
                .map(SiteStatus.Feed::id)
                .findFirst()
                .orElse("");
        return undated.contains(source) ? null : ends.getOrDefault(source, read);
    }

    /** What a reader of a report that is written then must be told first. */
    List<String> cautions(List<AssessedDetail> details, Instant written, SiteCalendar calendar) {
        List<String> cautions = new ArrayList<>();
        ends.forEach((source, end) -> {
            double age = (double) Duration.between(end, written).toSeconds();
            if (age > 2 * Units.DAY) {
                cautions.add(
                        "The record of source " + source + " ends on " + ReportText.day(end, calendar) + ", "
                                + ReportText.duration(age)
                                + " before this report. Trains since then are neither counted nor estimated, and its lives count from that day.");
            }
        });
        List<String> spent = details.stream()
                .filter(detail -> detail.hasRunOutBy(written))
                .map(AssessedDetail::id)
                .toList();
        if (!spent.isEmpty()) {
            cautions.add("If the traffic has gone on since the data end, the life of " + ReportText.and(spent)
                    + " has already run out.");
        }
        undated.forEach(source -> cautions.add("The record of source " + source
                + " has no dates, so its age is not known and its lives count from its end. Its alarms and"
                + " log entries bear the time at which it was read."));
        return cautions;
    }
}
