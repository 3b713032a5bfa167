package girderwatch.monitor.detail;

import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a detail's stored sums mean, so that a change of its configuration is noticed. Text is empty, and a number 0, where
 * the detail has no such thing.
 */
record DetailDefinition(
        Map<String, Double> channels,
        double gate,
        double stressFactor,
        double deadLoad,
        double snStressFactor,
        double priorDamage,
        double loadRange,
        double alpha,
        List<String> curves,
        String crack,
        String crackLimits) {

    static DetailDefinition of(DetailSpec spec, DetailModel part, InspectionHistory history) {
        DetailModel.Crack crack = part.crack();
        StressRatioLimit ratioLimit = part.sn().ratioLimit();
        return new DetailDefinition(
                spec.channels(),
                spec.gate(),
                spec.stressFactor(),
                spec.deadLoad(),
                part.sn().stressFactor(),
                part.sn().prior(),
                spec.loadRange(part),
                ratioLimit == null ? 0 : ratioLimit.alpha(),
                part.sn().curves().stream().map(DetailDefinition::name).toList(),
                crack == null
                        ? ""
                        : digest(crack.model().withLimits(CrackModel.Limits.OLD_STEEL) + " "
                                + history.originSize(crack)),
                crack == null ? "" : digest(crack.model().limits().toString()));
    }

    /** A curve of one's own is known by its shape too, since its name can stay when that changes. */
    private static String name(SnCurve curve) {
        if (SnCurve.ids().contains(curve.id())) {
            return curve.toString();
        }
        String shape = curve.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.6g %.6g", point.rangeMpa(), point.cycles()))
                .collect(Collectors.joining(" "));
        return curve + " #" + digest(shape + String.format(Locale.ROOT, " %.6g", curve.limit()));
    }

    private static String digest(String text) {
        return Integer.toHexString(text.hashCode());
    }
}
