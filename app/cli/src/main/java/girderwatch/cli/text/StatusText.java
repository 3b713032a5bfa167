package girderwatch.cli.text;

import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.Finding;
import girderwatch.assessment.Rounding;
import girderwatch.assessment.Verdict;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.monitor.status.DerivedText;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A status in words and tables for a terminal: what needs attention first, then the figures, then what they rest on. */
public final class StatusText {
    private StatusText() {}

    public static String of(SiteStatus status, UnitSystem units, SiteCalendar calendar) {
        List<String> parts = new ArrayList<>();
        parts.add("Site " + status.site() + " at "
                + FigureText.time(status.time(), status.clock().set(), calendar) + "\n");
        List<AlarmStatus> unseen = status.alarms().stream()
                .filter(alarm -> alarm.active() || (alarm.since() != null && !alarm.acknowledged()))
                .toList();
        parts.add((status.activeAlarms().isEmpty() ? "No alarm is active.\n" : "")
                + (unseen.isEmpty() ? "" : AlarmText.table(unseen, calendar)));
        List<DetailStatus> details = status.worstFirst();
        parts.add(verdicts(details));
        parts.add(sums(details, units));
        if (status.details().stream().anyMatch(detail -> detail.crack() != null)) {
            parts.add(cracks(details, units));
        }
        parts.add(channels(status.channels()));
        parts.add(sources(status.sources(), units));
        parts.add(notes(status));
        return String.join("\n", parts);
    }

    /** The findings are in the table, and what to do follows it, once for all the details that it concerns. */
    private static String verdicts(List<DetailStatus> details) {
        TextTable table = new TextTable("Detail", "Level", "Life left", "Damage", "Findings");
        Map<String, List<String>> actions = new LinkedHashMap<>();
        for (DetailStatus detail : details) {
            Verdict verdict = detail.verdict();
            List<String> cells = List.of(
                    detail.id(),
                    Wording.word(verdict.level()),
                    verdict.lifeText(),
                    Objects.requireNonNullElse(verdict.damageText(), FigureText.NONE));
            if (verdict.findings().isEmpty()) {
                table.row(cells);
            }
            for (Finding finding : verdict.findings()) {
                table.row(cells.get(0), cells.get(1), cells.get(2), cells.get(3), finding.message());
                cells = List.of("", "", "", "");
            }
            if (verdict.action() != null) {
                actions.computeIfAbsent(verdict.action(), action -> new ArrayList<>())
                        .add(detail.id());
            }
        }
        StringBuilder text = new StringBuilder(table.toString());
        actions.forEach((action, ids) -> text.append("To do at " + String.join(", ", ids) + ": " + action + "\n"));
        return text.toString();
    }

    private static String sums(List<DetailStatus> details, UnitSystem units) {
        TextTable table =
                new TextTable("Detail", "Cycles", "Largest range", "Curve", "Damage", "Estimated", "Life on the curve");
        for (DetailStatus detail : details) {
            List<String> cells = List.of(
                    detail.id()
                            + DerivedText.worst(detail.derived(), units)
                                    .map(at -> " " + at)
                                    .orElse(""),
                    FigureText.cycles(detail.cycles()),
                    units.format(detail.maxRangeMpa(), Dimension.STRESS));
            if (detail.miner() == null) {
                table.row(cells);
            }
            for (DetailStatus.Miner miner : detail.curves()) {
                table.row(
                        cells.get(0),
                        cells.get(1),
                        cells.get(2),
                        miner.label(),
                        Rounding.damage(miner.damage()),
                        UnitSystem.number(miner.estimatedDamage()),
                        DetailText.lifeOnCurve(miner, detail.verdict()));
                cells = List.of("", "", "");
            }
        }
        return table.toString();
    }

    private static String cracks(List<DetailStatus> details, UnitSystem units) {
        TextTable table = new TextTable("Crack", "Depth", "Length", "Growing", "Life of the crack", "Next inspection");
        for (DetailStatus detail : details) {
            DetailStatus.Crack crack = detail.crack();
            if (crack != null) {
                table.row(
                        detail.id(),
                        DetailText.hasDepth(crack) ? units.format(crack.depthMm(), Dimension.LENGTH) : FigureText.NONE,
                        units.format(crack.lengthMm(), Dimension.LENGTH),
                        crack.growthKnown() ? FigureText.yesOrNo(crack.growing()) : "unknown",
                        Rounding.life(crack.life()),
                        due(crack.nextInspection()));
            }
        }
        return table.toString();
    }

    private static String due(DetailStatus.@Nullable NextInspection next) {
        if (next == null) {
            return FigureText.NONE;
        }
        return next.dueInYears() <= 0 ? "OVERDUE" : "in " + Rounding.years(next.dueInYears());
    }

    private static String channels(List<ChannelStatus> channels) {
        TextTable table = new TextTable("Channel", "Health", "Samples", "Rejected", "Coverage");
        for (ChannelStatus channel : channels) {
            table.row(
                    channel.id(),
                    channel.health(),
                    Long.toString(channel.samples()),
                    Long.toString(channel.rejected()),
                    percent(channel.coverage()));
        }
        return table.toString();
    }

    private static String sources(List<SiteStatus.Feed> sources, UnitSystem units) {
        TextTable table = new TextTable("Source", "State", "Monitored", "Missed", "Trains", "Gross weight");
        for (SiteStatus.Feed source : sources) {
            PassageTotals traffic = source.traffic();
            table.row(
                    source.id(),
                    Wording.word(source.state()),
                    units.format(source.monitoredS(), Dimension.TIME),
                    units.format(source.missedS(), Dimension.TIME),
                    Long.toString(traffic.count()),
                    traffic.weighed() == 0 ? FigureText.NONE : units.format(traffic.grossTonnes(), Dimension.MASS));
        }
        return table.toString();
    }

    /** Each note once, with the details or channels that it is about. */
    private static String notes(SiteStatus status) {
        Map<String, List<String>> subjects = new LinkedHashMap<>();
        BiConsumer<String, List<String>> add = (id, notes) -> notes.forEach(
                note -> subjects.computeIfAbsent(note, key -> new ArrayList<>()).add(id));
        status.details().forEach(detail -> add.accept(detail.id(), detail.notes()));
        status.channels().forEach(channel -> add.accept(channel.id(), channel.warnings()));
        StringBuilder text = new StringBuilder();
        subjects.forEach(
                (note, ids) -> text.append(Wording.printable("Note on " + String.join(", ", ids) + ": " + note))
                        .append('\n'));
        return text.toString();
    }

    /** Rounded down, so that 100% means all. */
    private static String percent(double share) {
        return Double.isNaN(share) ? FigureText.NONE : UnitSystem.number(Math.floor(share * 1000) / 10) + "%";
    }
}
