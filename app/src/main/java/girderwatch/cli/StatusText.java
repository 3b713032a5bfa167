package girderwatch.cli;

import girderwatch.alarm.AlarmStatus;
import girderwatch.monitor.DetailStatus;
import girderwatch.monitor.PassageTotals;
import girderwatch.monitor.Status;
import girderwatch.signal.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A status in words and tables for a terminal: what needs attention first, then the figures, then what they rest on. */
final class StatusText {
    private StatusText() {}

    static String of(Status status, UnitSystem units) {
        List<String> parts = new ArrayList<>();
        parts.add("Site " + status.site() + " at "
                + AlarmText.time(status.time(), status.clock().set()) + "\n");
        List<AlarmStatus> unseen = status.alarms().stream()
                .filter(alarm -> alarm.active() || (alarm.since() != null && !alarm.acknowledged()))
                .toList();
        parts.add((status.activeAlarms().isEmpty() ? "No alarm is active.\n" : "")
                + (unseen.isEmpty() ? "" : AlarmText.table(unseen)));
        parts.add(sums(status.details(), units));
        if (status.details().stream().anyMatch(detail -> detail.crack() != null)) {
            parts.add(cracks(status.details(), units));
        }
        parts.add(channels(status.channels()));
        parts.add(sources(status.sources(), units));
        parts.add(notes(status));
        return String.join("\n", parts);
    }

    /** A remaining life in words. */
    static String life(DetailStatus.Outlook outlook, double years) {
        return switch (outlook) {
            case FINITE -> years <= 0 ? "used up" : UnitSystem.SI.format(years * Units.YEAR, Dimension.TIME);
            case UNLIMITED -> "unlimited";
            case UNKNOWN -> "unknown";
        };
    }

    private static String sums(List<DetailStatus> details, UnitSystem units) {
        TextTable table =
                new TextTable("Detail", "Cycles", "Largest range", "Curve", "Damage", "Estimated", "Remaining life");
        for (DetailStatus detail : details) {
            List<String> cells =
                    List.of(detail.id(), cycles(detail.cycles()), units.format(detail.maxRangeMpa(), Dimension.STRESS));
            if (detail.miner() == null) {
                table.row(cells.toArray(String[]::new));
                continue;
            }
            List<DetailStatus.Miner> curves = new ArrayList<>(List.of(detail.miner()));
            curves.addAll(detail.otherCurves());
            for (DetailStatus.Miner miner : curves) {
                table.row(
                        cells.get(0),
                        cells.get(1),
                        cells.get(2),
                        miner.label(),
                        UnitSystem.number(miner.damage()),
                        UnitSystem.number(miner.estimatedDamage()),
                        life(miner.outlook(), miner.remainingYears()));
                cells = List.of("", "", "");
            }
        }
        return table.toString();
    }

    private static String cracks(List<DetailStatus> details, UnitSystem units) {
        TextTable table = new TextTable("Crack", "Depth", "Length", "Growing", "Remaining life", "Next inspection");
        for (DetailStatus detail : details) {
            DetailStatus.Crack crack = detail.crack();
            if (crack != null) {
                DetailStatus.NextInspection next = crack.nextInspection();
                table.row(
                        detail.id(),
                        units.format(crack.depthMm(), Dimension.LENGTH),
                        units.format(crack.lengthMm(), Dimension.LENGTH),
                        crack.growing() ? "yes" : "no",
                        life(crack.outlook(), crack.remainingYears()),
                        next == null
                                ? "-"
                                : next.dueInYears() <= 0
                                        ? "OVERDUE"
                                        : "in " + life(DetailStatus.Outlook.FINITE, next.dueInYears()));
            }
        }
        return table.toString();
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

    private static String sources(List<Status.Feed> sources, UnitSystem units) {
        TextTable table = new TextTable("Source", "State", "Monitored", "Missed", "Trains", "Weighed");
        for (Status.Feed source : sources) {
            PassageTotals traffic = source.traffic();
            table.row(
                    source.id(),
                    AlarmText.word(source.state()),
                    units.format(source.monitoredS(), Dimension.TIME),
                    units.format(source.missedS(), Dimension.TIME),
                    Long.toString(traffic.count()),
                    traffic.weighed() == 0 ? "-" : units.format(traffic.grossTonnes(), Dimension.MASS));
        }
        return table.toString();
    }

    /** Each note once, with the details or channels that it is about. */
    private static String notes(Status status) {
        Map<String, List<String>> subjects = new LinkedHashMap<>();
        status.details()
                .forEach(detail -> detail.notes()
                        .forEach(note -> subjects.computeIfAbsent(note, key -> new ArrayList<>())
                                .add(detail.id())));
        status.channels()
                .forEach(channel -> channel.warnings()
                        .forEach(note -> subjects.computeIfAbsent(note, key -> new ArrayList<>())
                                .add(channel.id())));
        StringBuilder text = new StringBuilder();
        subjects.forEach(
                (note, ids) -> text.append(TextTable.printable("Note on " + String.join(", ", ids) + ": " + note))
                        .append('\n'));
        return text.toString();
    }

    private static String cycles(double cycles) {
        return String.format(Locale.ROOT, cycles == Math.rint(cycles) ? "%.0f" : "%.1f", cycles);
    }

    /** Rounded down, so that 100% means all. */
    private static String percent(double share) {
        return Double.isNaN(share) ? "-" : UnitSystem.number(Math.floor(share * 1000) / 10) + "%";
    }
}
