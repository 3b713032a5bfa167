package girderwatch.assessment;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The findings that a site's alarms add to one detail. Alarms are stored, so a stopped gateway gives the same ones. */
public final class SiteFindings {
    private SiteFindings() {}

    /** For a detail on these channels, which this source feeds. An acknowledged or shelved alarm counts while active. */
    public static List<Finding> of(
            String detail, Collection<String> channels, @Nullable String source, List<AlarmStatus> alarms) {
        List<Finding> findings = new ArrayList<>();
        for (AlarmStatus alarm : alarms) {
            if (detail.equals(alarm.detail())) {
                own(alarm).ifPresent(findings::add);
            }
            if (!alarm.active()) {
                continue;
            }
            for (String channel : channels) {
                if (alarm.id().equals(BuiltInAlarm.SENSOR.id(channel))) {
                    findings.add(FindingCode.GAUGE_FAULT.finding("Gauge " + channel + " is faulty."));
                }
            }
            if (source != null && alarm.id().equals(BuiltInAlarm.SOURCE.id(source))) {
                findings.add(
                        FindingCode.SOURCE_LOST.finding("Source " + source + " is not being counted as it should be."));
            }
        }
        return findings;
    }

    /** An overload in the night has cleared by morning, and still needs someone to look at it. */
    private static Optional<Finding> own(AlarmStatus alarm) {
        boolean critical = alarm.severity() == Severity.CRITICAL;
        if (alarm.active()) {
            Level level = critical ? Level.CRITICAL : alarm.severity() == Severity.WARNING ? Level.WARNING : Level.OK;
            return Optional.of(new Finding(FindingCode.ALARM_ACTIVE, level, "Alarm " + alarm.id() + " is active."));
        }
        if (alarm.since() == null || alarm.acknowledged()) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                FindingCode.ALARM_UNANSWERED,
                critical ? Level.WARNING : Level.OK,
                "Alarm " + alarm.id() + " came and went unacknowledged."));
    }
}
