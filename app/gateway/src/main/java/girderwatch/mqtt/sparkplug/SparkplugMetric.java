package girderwatch.mqtt.sparkplug;

import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.Verdict;
import girderwatch.common.Wording;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;

/**
 * One value as a SCADA host sees it.
 *
 * @param unit empty for none
 * @param value a Double, Boolean, String or Long as the type says; null for what is unknown or has no end
 */
record SparkplugMetric(
        String name, DataType type, String unit, @Nullable Object value) {

    /** Every metric of a site. */
    static List<SparkplugMetric> of(SiteStatus status) {
        List<SparkplugMetric> metrics = new ArrayList<>();
        status.details().forEach(detail -> addDetail(detail, metrics));
        status.alarms().forEach(alarm -> addAlarm(alarm, metrics));
        status.channels()
                .forEach(channel -> metrics.add(text("Channels/" + channel.id() + "/Health", channel.health())));
        status.sources().forEach(source -> metrics.add(word("Sources/" + source.id() + "/State", source.state())));
        metrics.add(flag("Gateway/Storage OK", status.storage().ok()));
        metrics.add(flag("Gateway/Clock Set", status.clock().set()));
        return metrics;
    }

    private static void addDetail(DetailStatus detail, List<SparkplugMetric> metrics) {
        String folder = "Details/" + detail.id() + "/";
        addVerdict(folder + "Verdict/", detail.verdict(), metrics);
        metrics.add(number(folder + "Cycles", "", detail.cycles()));
        metrics.add(number(folder + "Max Range", "MPa", detail.maxRangeMpa()));
        metrics.add(number(folder + "Effective Range", "MPa", detail.effectiveRangeMpa()));
        DetailStatus.Miner miner = detail.miner();
        if (miner != null) {
            metrics.add(number(folder + "Miner/Damage", "", miner.damage()));
            metrics.add(number(folder + "Miner/Estimated Damage", "", miner.estimatedDamage()));
            metrics.add(word(folder + "Miner/Outlook", miner.outlook()));
            metrics.add(number(folder + "Miner/Remaining", "years", miner.remainingYears()));
        }
        DetailStatus.Crack crack = detail.crack();
        if (crack != null) {
            metrics.add(number(folder + "Crack/Depth", "mm", crack.depthMm()));
            metrics.add(number(folder + "Crack/Length", "mm", crack.lengthMm()));
            metrics.add(flag(folder + "Crack/Growing", crack.growing()));
            metrics.add(word(folder + "Crack/Outlook", crack.outlook()));
            metrics.add(number(folder + "Crack/Remaining", "years", crack.remainingYears()));
        }
    }

    private static void addVerdict(String folder, Verdict verdict, List<SparkplugMetric> metrics) {
        Verdict.Model model = verdict.governedBy();
        metrics.add(word(folder + "Level", verdict.level()));
        metrics.add(word(folder + "Outlook", verdict.life().outlook()));
        metrics.add(number(folder + "Remaining", "years", verdict.life().years()));
        metrics.add(flag(folder + "At Most", verdict.atMost()));
        metrics.add(text(folder + "Governed By", model == null ? null : Wording.word(model)));
        metrics.add(number(folder + "Damage", "", Objects.requireNonNullElse(verdict.damage(), Double.NaN)));
        metrics.add(text(folder + "Findings", verdict.codes()));
        metrics.add(text(folder + "Action", verdict.action()));
    }

    private static void addAlarm(AlarmStatus alarm, List<SparkplugMetric> metrics) {
        String folder = "Alarms/" + alarm.id() + "/";
        Instant since = alarm.since();
        metrics.add(flag(folder + "Active", alarm.active()));
        metrics.add(flag(folder + "Acknowledged", alarm.acknowledged()));
        metrics.add(flag(folder + "Open", alarm.unanswered() != null));
        metrics.add(flag(folder + "Shelved", alarm.shelvedUntil() != null));
        metrics.add(word(folder + "Severity", alarm.severity()));
        metrics.add(text(folder + "Message", alarm.message()));
        metrics.add(new SparkplugMetric(
                folder + "Since", DataType.DateTime, "", since == null ? null : since.toEpochMilli()));
    }

    static SparkplugMetric flag(String name, boolean value) {
        return new SparkplugMetric(name, DataType.Boolean, "", value);
    }

    private static SparkplugMetric number(String name, String unit, double value) {
        return new SparkplugMetric(name, DataType.Double, unit, Double.isFinite(value) ? value : null);
    }

    private static SparkplugMetric text(String name, @Nullable String value) {
        return new SparkplugMetric(name, DataType.String, "", value);
    }

    private static SparkplugMetric word(String name, Enum<?> value) {
        return text(name, Wording.word(value));
    }

    /** As in a data message. */
    Payload.Metric.Builder reported(long millis) {
        Payload.Metric.Builder metric =
                Payload.Metric.newBuilder().setName(name).setTimestamp(millis);
        if (value instanceof Double number) {
            return metric.setDoubleValue(number);
        } else if (value instanceof Boolean flag) {
            return metric.setBooleanValue(flag);
        } else if (value instanceof Long whole) {
            return metric.setLongValue(whole);
        }
        return value instanceof String text ? metric.setStringValue(text) : metric.setIsNull(true);
    }

    /** As in a birth or a death: with its type and unit. */
    Payload.Metric.Builder declared(long millis) {
        Payload.Metric.Builder metric = reported(millis).setDatatype(type.getNumber());
        if (!unit.isEmpty()) {
            metric.getPropertiesBuilder()
                    .addKeys("engUnit")
                    .addValuesBuilder()
                    .setType(DataType.String.getNumber())
                    .setStringValue(unit);
        }
        return metric;
    }
}
