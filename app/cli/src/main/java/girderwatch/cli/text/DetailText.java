package girderwatch.cli.text;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.Dimension.TIME;
import static girderwatch.units.UnitSystem.number;

import girderwatch.assessment.RemainingLife.Outlook;
import girderwatch.assessment.Rounding;
import girderwatch.assessment.Verdict;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DerivedText;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.Crack;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.Miner;
import girderwatch.monitor.status.DetailStatus.Risk;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is known of one detail, for a terminal. */
public final class DetailText {
    private static final Set<Integer> YEARS_SHOWN = Set.of(1, 2, 5, 10, 20, 50, 100);

    private DetailText() {}

    public static String of(DetailStatus detail, UnitSystem units, SiteCalendar calendar) {
        Crack crack = detail.crack();
        return Stream.of(
                        verdict(detail),
                        traffic(detail, units),
                        damage(detail, calendar),
                        crack == null ? "" : crack(crack, units, calendar),
                        uncertainty(detail),
                        detail.inspections().isEmpty() ? "" : inspections(detail.inspections(), units, calendar),
                        detail.notes().stream()
                                .map(note -> "Note: " + note + "\n")
                                .collect(Collectors.joining()))
                .filter(section -> !section.isEmpty())
                .collect(Collectors.joining("\n"));
    }

    /** An edge or centre crack goes through the plate, whose thickness is not known. */
    static boolean hasDepth(Crack crack) {
        return !Set.of("edge", "centre").contains(crack.setup().geometry());
    }

    public static String inspections(List<Inspection> inspections, UnitSystem units, SiteCalendar calendar) {
        TextTable table = new TextTable("Date", "By", "Finding", "Note");
        for (Inspection visit : inspections) {
            String finding = switch (visit.finding()) {
                case NOTHING -> "nothing found" + measure(", detectable ", visit.detectableMm(), units);
                case CRACK ->
                    "crack" + measure(", depth ", visit.depthMm(), units)
                            + measure(", length ", visit.lengthMm(), units) + measure(" ± ", visit.errorMm(), units);
                default -> "repair: " + visit.finding().word();
            };
            table.row(calendar.dateOf(visit.time()).toString(), visit.by(), finding, visit.note());
        }
        return table.toString();
    }

    public static String nextInspection(DetailStatus.NextInspection next, UnitSystem units, SiteCalendar calendar) {
        double due = next.dueInYears();
        String when = due == 0
                ? "now"
                : (due < 0 ? "overdue by " : "in ") + Rounding.years(Math.abs(due)) + on(next.date(), calendar);
        String interval = next.intervalYears() > 0
                ? "the interval is " + Rounding.years(next.intervalYears())
                : "no interval is safe";
        return when + "; " + interval + " for a method that finds " + units.format(next.detectableMm(), LENGTH);
    }

    /** The life on one curve, unless the verdict has set the curves aside. */
    static String lifeOnCurve(Miner miner, Verdict verdict) {
        return verdict.governedBy() == null ? "none: crack found" : Rounding.life(miner.life());
    }

    private static String verdict(DetailStatus detail) {
        Verdict verdict = detail.verdict();
        Verdict.Model model = verdict.governedBy();
        String ground =
                !verdict.life().ends() ? "" : model == Verdict.Model.CRACK ? ", by crack growth" : ", by the S-N curve";
        TextTable table = new TextTable()
                .row("Detail", detail.id())
                .row("Level", Wording.word(verdict.level()))
                .row("Life left", verdict.lifeText() + ground);
        verdict.findings().forEach(finding -> table.row("Finding", finding.message()));
        if (verdict.action() != null) {
            table.row("To do", verdict.action());
        }
        return table.toString();
    }

    private static String traffic(DetailStatus detail, UnitSystem units) {
        DetailStatus.Basis basis = detail.basis();
        TextTable table = new TextTable();
        if (!Double.isNaN(basis.coverage())) {
            table.row(
                    "Monitored",
                    units.format(basis.monitoredSeconds(), TIME) + ", " + number(100 * basis.coverage())
                            + "% of the time; " + FigureText.cycles(detail.cycles()) + " cycles");
        }
        String growth =
                basis.trafficGrowth() > 0 ? ", growing " + number(100 * basis.trafficGrowth()) + "% a year" : "";
        DerivedText.facts(detail.derived(), units).forEach((label, fact) -> table.row(label, fact));
        table.row("Load cycles a day", number(basis.loadCyclesPerDay()) + growth);
        table.row("Largest range", units.format(detail.maxRangeMpa(), STRESS));
        double effective = detail.effectiveRangeMpa();
        table.row(
                "Effective range",
                Double.isNaN(effective) ? "no cycle is large enough" : units.format(effective, STRESS));
        DetailStatus.RatioLimit limit = detail.ratioLimit();
        if (limit != null && !Double.isNaN(limit.marginMpa())) {
            table.row(
                    "Stress-ratio limit",
                    "margin " + units.format(limit.marginMpa(), STRESS) + " to an alpha of "
                            + units.format(limit.alphaMpa(), STRESS) + "; " + number(100 * limit.shareAbove())
                            + "% of the load cycles are above it");
        }
        return table.toString();
    }

    private static String damage(DetailStatus detail, SiteCalendar calendar) {
        if (detail.miner() == null) {
            return "";
        }
        TextTable table = new TextTable("Curve", "Damage", "Estimated", "Per year", "Below limit", "Remaining life");
        detail.curves()
                .forEach(miner -> table.row(
                        miner.label(),
                        Rounding.damage(miner.damage()),
                        number(miner.estimatedDamage()),
                        number(miner.sums().damagePerYear()),
                        miner.belowLimit() == null ? "unknown" : FigureText.yesOrNo(miner.belowLimit()),
                        lifeOnCurve(miner, detail.verdict())
                                + on(detail.verdict().governedBy() == null ? null : miner.endDate(), calendar)));
        return table.toString();
    }

    private static String crack(Crack crack, UnitSystem units, SiteCalendar calendar) {
        TextTable table = new TextTable()
                .row(
                        "Crack",
                        crack.setup().geometry()
                                + (crack.setup().measured() ? ", from a measured size" : ", from an assumed size"))
                .row(
                        "Size",
                        size(crack, crack.depthMm(), crack.lengthMm(), units) + (crack.growing() ? ", growing" : ""));
        if (crack.size().estimatedDepthMm() > crack.depthMm() || crack.size().estimatedLengthMm() > crack.lengthMm()) {
            table.row(
                    "With time not monitored",
                    size(crack, crack.size().estimatedDepthMm(), crack.size().estimatedLengthMm(), units));
        }
        DetailStatus.Learning learnt = crack.learning();
        if (learnt != null) {
            table.row(
                    "Growth rate",
                    String.format(
                            Locale.ROOT,
                            "%.3g times the law's (5%% to 95%%: %.3g to %.3g), from %d measurements",
                            learnt.rateFactor(),
                            learnt.rateP5(),
                            learnt.rateP95(),
                            learnt.readings()));
        }
        double threshold = crack.growth().thresholdDepthMm();
        table.row(
                "Threshold size",
                Double.isInfinite(threshold) ? "this traffic grows no crack" : units.format(threshold, LENGTH));
        DetailStatus.End end = crack.end();
        String cycles =
                crack.outlook() == Outlook.FINITE ? ", " + number(crack.growth().remainingCycles()) + " cycles" : "";
        table.row(
                "Remaining life", Rounding.life(crack.life()) + on(end == null ? null : end.date(), calendar) + cycles);
        if (end != null) {
            String cause = switch (end.cause()) {
                case FINAL_SIZE -> "the final size";
                case FRACTURE -> "fracture";
                case YIELD -> "yield of the net section";
                case SEVERED -> "severing the element";
            };
            table.row("Ends by", cause + ", at " + size(crack, end.depthMm(), end.lengthMm(), units));
        }
        DetailStatus.NextInspection next = crack.nextInspection();
        if (next != null) {
            table.row("Next inspection", nextInspection(next, units, calendar));
        }
        return table.toString();
    }

    private static String uncertainty(DetailStatus detail) {
        Miner miner = detail.miner();
        Crack crack = detail.crack();
        String text = (miner == null ? "" : spread("Life on " + miner.curve(), miner.uncertainty()) + "\n")
                + (crack == null ? "" : spread("Life of the crack", crack.uncertainty()));
        return text.isBlank() ? "" : text.strip() + "\n";
    }

    private static String spread(String title, @Nullable LifeScatter spread) {
        if (spread == null) {
            return "";
        }
        List<Risk> risks = spread.byYear().stream()
                .filter(risk -> YEARS_SHOWN.contains(risk.year()))
                .toList();
        TextTable table = new TextTable()
                .row(cells("  Years from now", risks.stream().map(risk -> String.valueOf(risk.year()))))
                .row(cells("  Probability of failure", risks.stream().map(risk -> probability(risk, spread.samples()))))
                .row(cells("  Reliability index", risks.stream().map(DetailText::index)));
        return title + ", from " + spread.samples() + " samples: 5% " + FigureText.duration(spread.p5Years())
                + ", median "
                + FigureText.duration(spread.p50Years()) + ", 95% " + FigureText.duration(spread.p95Years())
                + (spread.mostImportant() == null ? "" : "; " + spread.mostImportant() + " matters most") + "\n"
                + table;
    }

    private static String probability(Risk risk, int samples) {
        return risk.probability() == 0 ? "< " + number(1.0 / samples) : number(risk.probability());
    }

    private static String index(Risk risk) {
        return Double.isFinite(risk.reliabilityIndex())
                ? number(Math.round(100 * risk.reliabilityIndex()) / 100.0)
                : "-";
    }

    private static String[] cells(String first, Stream<String> rest) {
        return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
    }

    public static String size(Crack crack, double depth, double length, UnitSystem units) {
        return (hasDepth(crack) ? units.format(depth, LENGTH) + " deep and " : "") + units.format(length, LENGTH) + " "
                + crack.setup().lengthWords();
    }

    private static String measure(String name, @Nullable Double size, UnitSystem units) {
        return size == null ? "" : name + units.format(size, LENGTH);
    }

    private static String on(@Nullable Instant date, SiteCalendar calendar) {
        return date == null ? "" : " (" + calendar.dateOf(date) + ")";
    }
}
