package girderwatch.report;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.assessment.Rounding;
import girderwatch.assessment.Verdict;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DerivedText;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.Crack;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.Miner;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each detail's figures and charts. */
record DetailsChapter(List<AssessedDetail> details, StoreReader store, UnitSystem units) {
    void write(ReportPage page) {
        page.aside("Damage is the share of the fatigue life that has been used, by the code's S-N curve. The crack is a"
                + " second, independent check. A detail's remaining life is the shorter of the two. \"Under its limit\" is the code's own test for an unlimited"
                + " life; it is shown beside the life, and does not replace it.");
        details.forEach(detail -> write(page, detail));
    }

    /** The figures and the first row of charts fit on a sheet, and stay together. */
    private void write(ReportPage page, AssessedDetail detail) {
        boolean measured = detail.wasMeasured();
        List<ReportPage.Figure> charts =
                measured ? DetailCharts.of(detail, store.history(detail.storedId()), units) : List.of();
        int firstRow = Math.min(2, charts.size());
        page.together(() -> {
            page.heading(detail.name());
            page.paragraph(new DetailSummary(detail, units).about("This detail"));
            page.list(detail.changes());
            if (measured) {
                page.pairs(figures(detail));
                curves(page, detail.status(), detail.verdict());
                uncertainty(page, detail.status());
            }
            page.figures(charts.subList(0, firstRow));
        });
        page.figures(charts.subList(firstRow, charts.size()));
        page.table(
                detail.history().entries().stream()
                        .map(entry -> row(entry, detail))
                        .toList(),
                "Inspected",
                "By",
                "Finding",
                "Effect",
                "Note");
    }

    private static void curves(ReportPage page, DetailStatus status, Verdict verdict) {
        page.table(
                Stream.concat(Stream.ofNullable(status.miner()), status.otherCurves().stream())
                        .map(miner -> row(miner, verdict))
                        .toList(),
                "S-N curve",
                "Prior damage",
                "Measured",
                "Estimated for gaps",
                "Per year",
                "Under its limit",
                "Remaining life");
    }

    private Map<String, String> figures(AssessedDetail detail) {
        DetailStatus status = detail.status();
        DetailStatus.Basis basis = status.basis();
        Map<String, String> figures = new LinkedHashMap<>();
        detail.history()
                .repair()
                .ifPresent(
                        repair -> figures.put(
                                "Since the repair",
                                ReportText.duration(basis.monitoredSeconds()
                                                - repair.mark().monitoredSeconds()) + " measured since "
                                        + ReportText.day(repair.inspection().time(), detail.calendar())
                                        + "\nThe cycles, ranges and damage are of this time only."));
        figures.put(
                "Measured",
                ReportText.duration(basis.monitoredSeconds()) + ", " + ReportText.coverage(basis.coverage())
                        + " of the time; " + ReportText.count(status.cycles()) + " cycles, those of noise included");
        figures.putAll(DerivedText.facts(status.derived(), units));
        figures.put(
                "Stress range",
                "largest " + units.format(status.maxRangeMpa(), STRESS)
                        + (Double.isNaN(status.effectiveRangeMpa())
                                ? ""
                                : "; effective " + units.format(status.effectiveRangeMpa(), STRESS)));
        if (!detail.lifeIsUnknown() && Double.isFinite(basis.loadCyclesPerDay())) {
            figures.put(
                    "Traffic of the forecast",
                    ReportText.count(Math.rint(basis.loadCyclesPerDay())) + " load cycles a day, from "
                            + ReportText.duration(basis.trafficSeconds()));
        }
        DetailStatus.RatioLimit limit = status.ratioLimit();
        if (limit != null && !Double.isNaN(limit.marginMpa())) {
            String margin = units.format(Math.abs(limit.marginMpa()), STRESS);
            figures.put(
                    "Stress-ratio limit",
                    limit.marginMpa() >= 0
                            ? "every cycle is under it, by at least " + margin
                            : ReportText.percent(limit.shareAbove()) + " of the load cycles exceed it, by up to "
                                    + margin);
        }
        Crack crack = status.crack();
        if (crack != null) {
            crack(figures, detail, crack);
        }
        return figures;
    }

    private void crack(Map<String, String> figures, AssessedDetail detail, Crack crack) {
        DetailSummary verdict = new DetailSummary(detail, units);
        boolean known = !Double.isNaN(crack.remainingYears());
        figures.put(
                "Modelled crack",
                verdict.size(crack) + ", from " + (crack.setup().measured() ? "a measured" : "an assumed") + " size"
                        + (crack.growing() ? "; growing" : known ? "; not growing" : ""));
        if (Double.isFinite(crack.growth().thresholdDepthMm())) {
            figures.put("Smallest crack that grows", units.format(crack.growth().thresholdDepthMm(), LENGTH));
        }
        DetailStatus.End end = crack.end();
        figures.put(
                "Life of the crack",
                Rounding.life(crack.life())
                        + (end == null
                                ? ""
                                : "; ends at " + verdict.size(end.depthMm(), end.lengthMm()) + " ("
                                        + ReportText.word(end.cause()) + ")"));
        detail.nextInspection()
                .ifPresent(next -> figures.put("Inspection interval", ReportText.years(next.intervalYears())));
    }

    private static List<String> row(Miner miner, Verdict verdict) {
        boolean entered = !Double.isNaN(miner.sums().priorDamage());
        Boolean below = miner.belowLimit();
        return List.of(
                miner.label(),
                entered ? ReportText.damage(miner.sums().priorDamage()) : "not entered",
                ReportText.damage(
                        Math.max(0, miner.damage() - (entered ? miner.sums().priorDamage() : 0))),
                ReportText.number(miner.estimatedDamage()),
                ReportText.number(miner.sums().damagePerYear()),
                below == null ? "unknown" : below ? "yes" : "no",
                verdict.governedBy() == null ? "none: crack found" : Rounding.life(miner.life()));
    }

    private static void uncertainty(ReportPage page, DetailStatus status) {
        List<List<String>> rows = new ArrayList<>();
        Miner miner = status.miner();
        Crack crack = status.crack();
        add(rows, "S-N curve", miner == null || status.verdict().governedBy() == null ? null : miner.uncertainty());
        add(rows, "Crack growth", crack == null ? null : crack.uncertainty());
        page.table(
                rows,
                "Life with scatter",
                "Short\n5% are shorter",
                "Median",
                "Long\n5% are longer",
                "Chance to end\nwithin 1 year",
                "Chance to end\nwithin 10 years",
                "Matters most");
    }

    private static void add(List<List<String>> rows, String name, @Nullable LifeScatter spread) {
        if (spread != null) {
            rows.add(List.of(
                    name,
                    ReportText.years(spread.p5Years()),
                    ReportText.years(spread.p50Years()),
                    ReportText.years(spread.p95Years()),
                    probability(spread, 1),
                    probability(spread, 10),
                    spread.mostImportant() == null
                            ? ReportText.NONE
                            : spread.mostImportant().replaceAll("[-_]", " ").replace("sn ", "S-N ")));
        }
    }

    /** A simulation cannot show a probability under one in its samples. */
    private static String probability(LifeScatter spread, int year) {
        return spread.byYear().stream()
                .filter(risk -> risk.year() == year)
                .findFirst()
                .map(risk -> risk.probability() == 0
                        ? "under " + ReportText.percent(1.0 / spread.samples())
                        : ReportText.percent(risk.probability()))
                .orElse(ReportText.NONE);
    }

    /** An entry that changed no figure says so. */
    private static String effect(InspectionHistory.Entry entry, AssessedDetail detail) {
        Inspection.Outcome finding = entry.inspection().finding();
        boolean modelled = detail.part().crack() != null;
        if (!entry.applied() && modelled && detail.history().measurements().contains(entry)) {
            return "Informed only the growth rate\ndated before a later measurement";
        }
        if (!entry.applied()) {
            return "Changed no figure\ndated before a later measurement or repair";
        }
        if (detail.history().contradictions().contains(entry)) {
            return "Changed no figure\nthe measured crack stands";
        }
        if (finding == Inspection.Outcome.NOTHING) {
            return modelled ? "Updated the probabilities" : "Changed no figure\nno crack is modelled";
        }
        return finding.isRepair() ? "Began a new life" : modelled ? "Set the crack's size" : "Ended the S-N life";
    }

    private List<String> row(InspectionHistory.Entry entry, AssessedDetail detail) {
        Inspection visit = entry.inspection();
        DetailStatus.Crack crack = detail.status().crack();
        String length = crack == null || crack.setup().lengthWords().equals("long") ? ", length " : ", half length ";
        String finding = switch (visit.finding()) {
            case NOTHING -> "no crack found" + size(", detectable size ", visit.detectableMm());
            case CRACK -> "crack" + size(", depth ", visit.depthMm()) + size(length, visit.lengthMm());
            default -> "repair: " + ReportText.word(visit.finding());
        };
        return List.of(
                ReportText.day(visit.time(), detail.calendar()),
                visit.by(),
                finding,
                effect(entry, detail),
                visit.note().isBlank() ? ReportText.NONE : visit.note());
    }

    private String size(String name, @Nullable Double size) {
        return size == null ? "" : name + units.format(size, LENGTH);
    }
}
