package girderwatch.monitor.detail;

import girderwatch.alarm.Alarms;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.assessment.Level;
import girderwatch.assessment.Verdict;
import girderwatch.common.Stamp;
import girderwatch.monitor.forecast.DetailFigures;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The built-in alarms that pass a detail's verdict on to people. Only the monitor's thread may call it. */
final class VerdictAlarms {
    private VerdictAlarms() {}

    /** Raises, renews or clears {@code condition-<detail>} and {@code forecast-<detail>}. */
    static void judge(DetailTracker tracker, Alarms alarms, UnitSystem units, Stamp now) {
        DetailFigures figures = tracker.figures();
        Verdict verdict = figures.verdict();
        DetailSpec spec = tracker.spec();
        String place = spec.id() + (spec.place() == null ? "" : " (" + spec.place() + ")") + ": ";

        List<Finding> condition = verdict.findings(FindingCode.Effect.CONDITION);
        String size = figures.history()
                .measurement()
                .map(found -> size(found.inspection(), units))
                .orElse("");
        // That a crack is not modelled is told by the action.
        String text = condition.stream()
                .filter(finding -> finding.code() != FindingCode.CRACK_NOT_MODELLED)
                .map(finding -> finding.message() + (finding.code() == FindingCode.CRACK_FOUND ? size : ""))
                .collect(Collectors.joining(" "));
        alarms.ofDetail(
                BuiltInAlarm.CONDITION,
                spec.id(),
                !condition.isEmpty(),
                verdict.level() == Level.CRITICAL ? Severity.CRITICAL : Severity.WARNING,
                place + (condition.isEmpty() ? "No crack, fracture or used-up life is on record." : text),
                condition.isEmpty() ? null : condition.get(0).code().action(),
                now);

        Optional<Finding> failed = verdict.findings().stream()
                .filter(finding -> finding.code() == FindingCode.FORECAST_FAILED)
                .findFirst();
        alarms.ofDetail(
                BuiltInAlarm.FORECAST,
                spec.id(),
                failed.isPresent(),
                Severity.WARNING,
                place + failed.map(Finding::message).orElse("The forecast works again."),
                FindingCode.FORECAST_FAILED.action(),
                now);
    }

    private static String size(Inspection found, UnitSystem units) {
        Double length = found.lengthMm();
        Double depth = found.depthMm();
        return (length == null ? "" : " Its length was " + units.format(length, Dimension.LENGTH) + ".")
                + (depth == null ? "" : " Its depth was " + units.format(depth, Dimension.LENGTH) + ".");
    }
}
