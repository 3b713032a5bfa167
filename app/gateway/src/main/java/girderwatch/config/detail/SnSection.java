package girderwatch.config.detail;

import girderwatch.config.yaml.ConfigNode;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.SnCurve.Segment;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A detail's {@code sn} section. */
final class SnSection {
    private static final int MAX_COMPARED = 15;
    private static final List<String> CUSTOM_KEYS = List.of("name", "segments", "limit", "sd-log-n");
    private static final List<String> CURVE_KEYS = Stream.concat(
                    Stream.of("curve", "gamma-mf", "unwelded", "deviations", "falling-limit"), CUSTOM_KEYS.stream())
            .toList();
    private static final List<String> KEYS = Stream.concat(
                    CURVE_KEYS.stream(),
                    Stream.of("stress-factor", "prior-damage", "riveted", "ratio-limit", "compare"))
            .toList();

    /** Kulak (1997) shows tests of riveted joints that fall below these. */
    private static final Set<String> UNSAFE_FOR_RIVETS = Set.of("en1993:112", "bs5400:D");

    private SnSection() {}

    static DetailModel.Sn parse(ConfigNode sn, boolean crackAtHole, List<String> warnings) {
        if (!sn.present()) {
            return DetailModel.Sn.NONE;
        }
        sn.allow(KEYS);
        List<SnCurve> curves = new ArrayList<>(List.of(curve(sn)));
        for (ConfigNode other : sn.get("compare").items()) {
            curves.add(other.isMap() ? curve(other.allow(CURVE_KEYS)) : other.build(() -> SnCurve.of(other.text())));
        }
        if (curves.size() > MAX_COMPARED + 1) {
            throw sn.get("compare").error("at most " + MAX_COMPARED + " curves can be compared");
        }
        boolean riveted = sn.get("riveted")
                .flag(curves.stream().anyMatch(curve -> curve.id().contains(":riveted")));
        for (SnCurve curve : curves) {
            if (riveted && UNSAFE_FOR_RIVETS.contains(curve.id())) {
                warnings.add(curve.id() + " is unsafe for riveted joints (Kulak 1997); use kulak:riveted or en1993:71");
            }
        }
        boolean atRivet = sn.get("riveted").flag(riveted || crackAtHole);
        if (atRivet) {
            curves.replaceAll(SnCurve::forRivets);
        }
        Double prior = sn.get("prior-damage").optional(ConfigNode::number);
        if (prior != null && prior < 0) {
            throw sn.get("prior-damage").error("must not be negative");
        }
        return new DetailModel.Sn(
                curves, sn.get("stress-factor").positive(1), prior, ratioLimit(sn.get("ratio-limit"), atRivet));
    }

    /** An open hole or a preloaded bolted joint, in the code of the detail's own curve and with its partial factor. */
    static DetailModel.Sn leftBy(Outcome repair, ConfigNode sn, DetailModel.Sn before) {
        if (repair == Outcome.NEW_MEMBER || before.curves().isEmpty()) {
            return before;
        }
        boolean hole = repair == Outcome.STOP_HOLE;
        String id = switch (before.curves().get(0).id().replaceFirst(":.*", "")) {
            case "en1993" -> hole ? "en1993:71" : "en1993:112";
            case "bs5400" -> hole ? "bs5400:D" : "bs5400:C";
            case "aashto" -> hole ? "aashto:D" : "aashto:B";
            default -> hole ? "arema:D" : "arema:B";
        };
        SnCurve curve = SnCurve.of(id).withPartialFactor(sn.get("gamma-mf").number(1));
        return new DetailModel.Sn(List.of(curve), before.stressFactor(), null, null);
    }

    private static SnCurve curve(ConfigNode node) {
        ConfigNode id = node.get("curve");
        boolean custom = id.present()
                ? id.text().equalsIgnoreCase("custom")
                : node.get("segments").present();
        SnCurve line = custom ? custom(node) : ofCode(node);
        ConfigNode gamma = node.get("gamma-mf");
        SnCurve factored = gamma.present() ? gamma.build(() -> line.withPartialFactor(gamma.number())) : line;
        ConfigNode unwelded = node.get("unwelded");
        SnCurve reduced = unwelded.flag(false) ? unwelded.build(factored::withReducedCompression) : factored;
        ConfigNode falling = node.get("falling-limit");
        return falling.flag(false) ? falling.build(reduced::withFallingLimit) : reduced;
    }

    private static SnCurve ofCode(ConfigNode node) {
        SnCurve curve =
                node.get("curve").build(() -> SnCurve.of(node.get("curve").text()));
        for (String key : CUSTOM_KEYS) {
            if (node.get(key).present()) {
                throw node.get(key).error("belongs to 'curve: custom'");
            }
        }
        ConfigNode deviations = node.get("deviations");
        return deviations.present() ? deviations.build(() -> curve.withDeviations(deviations.number())) : curve;
    }

    private static SnCurve custom(ConfigNode node) {
        double sd = node.get("sd-log-n").positive(0.2);
        double deviations = node.get("deviations").number(0);
        if (deviations < 0
                || deviations > 6
                || (deviations > 0 && !node.get("sd-log-n").present())) {
            throw node.get("deviations").error("must be from 0 to 6, and needs 'sd-log-n'");
        }
        List<Segment> segments = new ArrayList<>();
        for (ConfigNode item : node.get("segments").items()) {
            segments.add(segment(item, segments.isEmpty() ? null : segments.get(segments.size() - 1), deviations * sd));
        }
        double limit = node.get("limit")
                .notNegative(
                        Dimension.STRESS,
                        segments.isEmpty() ? 0 : segments.get(0).downTo());
        String name = node.get("name").present() ? node.get("name").id() : "custom";
        return node.get("segments")
                .build(() -> SnCurve.custom(name, segments, limit, new SnCurve.Scatter(sd, deviations)));
    }

    /** A line from its constant, from a point on it, or from where the one before it ends. */
    private static Segment segment(ConfigNode item, @Nullable Segment before, double lowered) {
        item.allow("slope", "log-c", "range", "cycles", "down-to");
        double slope = item.get("slope").positive();
        double downTo = item.get("down-to").notNegative(Dimension.STRESS, 0);
        boolean point = item.get("range").present() || item.get("cycles").present();
        if (item.get("log-c").present() && !point) {
            return item.build(() -> new Segment(slope, item.get("log-c").number() - lowered, downTo));
        }
        if (point && !item.get("log-c").present()) {
            double cycles = item.get("cycles").positive() / Math.pow(10, lowered);
            return item.build(
                    () -> Segment.through(item.get("range").positive(Dimension.STRESS), cycles, slope, downTo));
        }
        if (point || before == null || before.downTo() == 0) {
            throw item.error("give either 'log-c', or 'range' and 'cycles'; only a segment that follows a 'down-to'"
                    + " needs neither");
        }
        return item.build(() -> Segment.through(before.downTo(), before.cycles(before.downTo()), slope, downTo));
    }

    private static @Nullable StressRatioLimit ratioLimit(ConfigNode node, boolean riveted) {
        if (node.present() && !node.text().toLowerCase(Locale.ROOT).matches("true|false|yes|no|on|off")) {
            return new StressRatioLimit(node.positive(Dimension.STRESS));
        }
        return node.flag(riveted) ? StressRatioLimit.LOWER_BOUND : null;
    }
}
