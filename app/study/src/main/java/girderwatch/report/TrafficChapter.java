package girderwatch.report;

import static girderwatch.units.Dimension.MASS;
import static girderwatch.units.Dimension.SPEED;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.report.chart.Axis;
import girderwatch.report.chart.Chart;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportPage.Figure;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.RowSelection;
import girderwatch.traffic.Train;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The trains: how many, how heavy, and which did the most harm. */
record TrafficChapter(
        SiteStatus status,
        RecordDates dates,
        List<AssessedDetail> details,
        TrainGroups trains,
        TimePeriod period,
        UnitSystem units) {
    private static final int WORST_TRAINS = 10;
    private static final int MAX_TRACES = 3;

    void write(ReportPage page) {
        if (status.sources().stream().allMatch(feed -> feed.traffic().count() == 0)) {
            page.paragraph("No train was recorded.");
            return;
        }
        page.table(
                status.sources().stream().map(this::row).toList(),
                "Source",
                "Monitored",
                "Trains",
                "Weighed",
                "Their gross weight",
                "Mean weight");

        new TrafficSums(details, trains, period, dates.anyDated(status), units).write(page);
        StoreReader store = trains.store();
        List<Numbered<Passage>> worst =
                store.passages(RowSelection.worst(WORST_TRAINS).within(period));
        if (worst.isEmpty()) {
            return;
        }
        page.together(() -> {
            page.heading(
                    worst.size() == 1 ? "The most damaging train" : "The " + worst.size() + " most damaging trains");
            page.table(
                    worst.stream().map(this::row).toList(),
                    "Train",
                    "Start",
                    "Speed",
                    "Gross weight",
                    "Detail hurt most",
                    "Largest range",
                    "Damage");
        });
        store.waveform(worst.get(0).seq())
                .ifPresent(waveform -> trace(page, worst.get(0).value(), waveform));
    }

    private List<String> row(SiteStatus.Feed feed) {
        PassageTotals traffic = feed.traffic();
        boolean weighed = traffic.weighed() > 0;
        return List.of(
                feed.id(),
                ReportText.duration(feed.monitoredS()),
                ReportText.count((double) traffic.count()),
                ReportText.count((double) traffic.weighed()),
                weighed ? mass(traffic.grossTonnes()) : "unknown",
                weighed ? mass(traffic.grossTonnes() / traffic.weighed()) : "unknown");
    }

    private List<String> row(Numbered<Passage> logged) {
        Passage train = logged.value();
        Optional<Passage.Detail> hurt = train.hurtMost();
        return List.of(
                train.number() + "\nseq " + logged.seq(),
                dates.undated().contains(train.source())
                        ? "undated\ntrain " + train.number()
                        : ReportText.time(train.start(), train.clockSet(), trains.calendar()),
                units.format(train.speedKmh() * Train.KMH, SPEED),
                Double.isNaN(train.grossTonnes()) ? "unknown" : mass(train.grossTonnes()),
                hurt.map(Passage.Detail::id).orElse(ReportText.NONE),
                hurt.map(detail -> units.format(detail.maxRangeMpa(), STRESS)).orElse(ReportText.NONE),
                hurt.map(detail -> ReportText.number(detail.damage())).orElse(ReportText.NONE));
    }

    private String mass(double tonnes) {
        Unit unit = units.unit(MASS);
        return ReportText.count(Math.rint(unit.fromBase(tonnes))) + " " + unit;
    }

    private void trace(ReportPage page, Passage train, Waveform waveform) {
        String id = train.hurtMost().map(Passage.Detail::id).orElse("");
        List<String> channels = details.stream()
                .filter(detail -> detail.storedId().equals(id))
                .flatMap(detail -> detail.spec().channels().keySet().stream())
                .filter(waveform.channels()::containsKey)
                .limit(MAX_TRACES)
                .toList();
        if (channels.isEmpty()) {
            return;
        }
        Unit unit = units.unit(STRESS);
        String title = "Stress under the most damaging train";
        Chart chart = new Chart(title, Axis.linear("Time (s)"), Axis.linear("Live stress (" + unit + ")"));
        for (String channel : channels) {
            float[] stress = waveform.channels().getOrDefault(channel, new float[0]);
            chart.line(
                    "gauge " + channel,
                    IntStream.range(0, stress.length)
                            .mapToDouble(i -> i * waveform.secondsPerPoint())
                            .toArray(),
                    IntStream.range(0, stress.length)
                            .mapToDouble(i -> unit.fromBase(stress[i]))
                            .toArray());
        }
        page.wideFigure(
                new Figure(title, chart, "At the gauge of " + id + ", without the dead load. Every peak is kept."));
    }
}
