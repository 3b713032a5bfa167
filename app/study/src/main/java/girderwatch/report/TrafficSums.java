package girderwatch.report;

import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.query.PeriodSpectrum;
import girderwatch.query.traffic.PeriodComparison;
import girderwatch.query.traffic.RateChange;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainGroups.By;
import girderwatch.query.traffic.TrainSums;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.report.chart.PeriodCharts;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportPage.Figure;
import girderwatch.report.page.ReportText;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;

/** The part of the traffic chapter that sums the trains: by day, speed, direction and track, and at each detail. */
record TrafficSums(
        List<AssessedDetail> details, TrainGroups trains, TimePeriod period, boolean dated, UnitSystem units) {
    private static final int MAX_DAYS_DRAWN = 120;
    private static final int MAX_DAYS_LISTED = 31;
    private static final int MAX_CHARTS = 4;

    void write(ReportPage page) {
        NavigableMap<LocalDate, TrainSums> days = trains.days(period);
        TrainSums all = trains.total(days.values());
        SiteCalendar calendar = trains.calendar();
        if (!period.isAll()) {
            page.lead("The rest of this chapter is about the period " + calendar.describe(period) + ", with "
                    + ReportText.count(all.trains(), "train") + ". The findings are those of today, from all traffic.");
        }
        days.values().removeIf(day -> !dated || !day.clockSet());
        if (days.size() > 1) {
            page.wideFigure(trainsByDay(days));
        }
        if (days.size() <= MAX_DAYS_LISTED) {
            table(page, "Day", trains.merged(days, By.DAY));
        }
        for (By by : List.of(By.SPEED, By.DIRECTION, By.TRACK)) {
            List<TrainGroups.Group> groups = trains.by(by, period, units);
            if (groups.size() > 1) {
                table(
                        page,
                        by == By.SPEED
                                ? "Speed (" + units.unit(Dimension.SPEED) + ")"
                                : by == By.TRACK ? "Track" : "Direction",
                        groups);
            }
        }
        page.aside("A day starts at " + calendar.dayStarts() + " " + calendar.zoneName()
                + ". MGT is a million short tons.");
        if (all.trains() > 0) {
            atEachDetail(page, all, days);
        }
    }

    private Figure trainsByDay(NavigableMap<LocalDate, TrainSums> days) {
        boolean monthly = days.firstKey().plusDays(MAX_DAYS_DRAWN).isBefore(days.lastKey());
        List<TrainGroups.Group> groups = trains.merged(days, monthly ? By.MONTH : By.DAY);
        List<LocalDate> dates = groups.stream()
                .map(group -> (LocalDate) Objects.requireNonNull(group.group()))
                .toList();
        String title = "Trains each " + (monthly ? "month" : "day");
        Chart chart = new Chart(title, Axis.time("Date"), Axis.linear("Trains").from(0))
                .bars(
                        "",
                        dates.stream().mapToDouble(TrafficSums::seconds).toArray(),
                        dates.stream()
                                .mapToDouble(date -> seconds(monthly ? date.plusMonths(1) : date.plusDays(1)))
                                .toArray(),
                        groups.stream().mapToDouble(TrainGroups.Group::trains).toArray());
        return new Figure(title, chart, "Trains that passed while nothing was measured are missing.");
    }

    private void table(ReportPage page, String heading, List<TrainGroups.Group> groups) {
        page.table(
                groups.stream().map(this::row).toList(),
                heading,
                "Trains",
                "MGT",
                "Detail hurt most",
                "Largest range",
                "Damage",
                "Per MGT");
    }

    private List<String> row(TrainGroups.Group group) {
        Object key = group.group();
        String name = key instanceof LocalDate day
                ? ReportText.day(day)
                : key instanceof Integer way ? (way > 0 ? "forward" : "backward") : Objects.toString(key, "unknown");
        List<String> cells = new ArrayList<>(
                List.of(name, ReportText.count((double) group.trains()), ReportText.number(group.mgt())));
        cells.addAll(group.details().stream()
                .max(Comparator.comparingDouble(did -> did.damage() > 0 ? did.damage() : 0))
                .map(this::cells)
                .orElse(Collections.nCopies(4, ReportText.NONE)));
        return cells;
    }

    private List<String> cells(TrainSums.Effect did) {
        return List.of(
                did.id(),
                units.format(did.maxRangeMpa(), Dimension.STRESS),
                ReportText.number(did.damage()),
                ReportText.number(did.damagePerMgt()));
    }

    private void atEachDetail(ReportPage page, TrainSums all, Map<LocalDate, TrainSums> days) {
        List<List<String>> rows = new ArrayList<>();
        List<Figure> figures = new ArrayList<>();
        for (int i = 0; i < details.size(); i++) {
            AssessedDetail detail = details.get(i);
            RateChange change = RateChange.of(trains, days, i);
            List<String> row = new ArrayList<>(cells(all.details().get(i)));
            LocalDate since = change.since();
            row.add(
                    since != null
                            ? "× " + ReportText.number(change.ratio()) + " since " + ReportText.day(since)
                            : change.state() == RateChange.State.STEADY ? "no" : "unknown");
            rows.add(row);
            if (figures.size() < MAX_CHARTS && !detail.spec().channels().isEmpty()) {
                if (!period.isAll()) {
                    figures.add(spectrum(detail));
                }
                if (since != null) {
                    figures.add(beforeAndAfter(detail, i, since));
                }
            }
        }
        page.together(() -> {
            page.heading("What the trains did to each detail");
            page.table(rows, "Detail", "Largest range", "Damage", "Per MGT", "Has that rate changed?");
        });
        page.figures(figures);
    }

    private Figure spectrum(AssessedDetail detail) {
        PeriodSpectrum cycles = PeriodSpectrum.of(trains.store(), detail.spec(), period);
        Unit unit = units.unit(Dimension.STRESS);
        String title = "The period's spectrum at " + detail.id();
        Chart chart = new Chart(
                title,
                Axis.log("Cycles"),
                Axis.linear("Stress range (" + unit + ")").from(0));
        PeriodCharts.exceedance(
                chart, "", cycles.cycles(), Math.abs(detail.spec().stressFactor()) / unit.factor());
        return new Figure(
                title,
                chart,
                "How many cycles reached each range. "
                        + (cycles.apportioned() ? ReportText.sentence(PeriodSpectrum.APPORTIONED) : ""));
    }

    private Figure beforeAndAfter(AssessedDetail detail, int index, LocalDate since) {
        Instant change = trains.calendar().startOf(since);
        PeriodComparison compared =
                PeriodComparison.of(trains, new TimePeriod(period.from(), change), new TimePeriod(change, period.to()));
        PeriodComparison.Detail ratio = compared.details().get(index);
        String interval = Double.isFinite(ratio.ratioHigh())
                ? ", with 95% confidence from " + ReportText.number(ratio.ratioLow()) + " to "
                        + ReportText.number(ratio.ratioHigh())
                : "";
        return new Figure(
                "Before and after, at " + detail.id(),
                PeriodCharts.spectra(trains, detail.spec(), compared, units, warning -> {}),
                "The damage per MGT after, over that before, is " + ReportText.number(ratio.damagePerMgtRatio())
                        + interval + ".");
    }

    private static double seconds(LocalDate date) {
        return (double) date.atStartOfDay().toEpochSecond(ZoneOffset.UTC);
    }
}
