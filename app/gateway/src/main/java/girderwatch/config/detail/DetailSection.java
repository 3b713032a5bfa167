package girderwatch.config.detail;

import girderwatch.config.traffic.TrafficSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.TrafficGrowth;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.DetailSpec.Forecasting;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One entry of {@code details}. */
public final class DetailSection {
    private static final List<Outcome> REPAIRS = List.of(Outcome.STOP_HOLE, Outcome.BOLTED_SPLICE, Outcome.NEW_MEMBER);

    /** In MPa: beyond the strength of any structural steel. */
    static final double MAX_STRESS = 1000;

    private static final int MAX_TRAINS_PER_DAY = 10_000;

    private DetailSection() {}

    /** A detail by itself, as at a site with no {@code traffic}. */
    public static DetailSpec parse(ConfigNode detail) {
        return parse(detail, () -> new TrafficSection(detail.get("traffic")));
    }

    /** The traffic section is asked for only by a detail without a gauge. */
    public static DetailSpec parse(ConfigNode detail, Supplier<TrafficSection> traffic) {
        detail.allow(
                "id",
                "channel",
                "channels",
                "hot-spot",
                "rosette",
                "poisson",
                "at",
                "along",
                "section-modulus",
                "shares",
                "renamed-from",
                "place",
                "stress-factor",
                "dead-load",
                "gate",
                "sn",
                "crack",
                "forecast",
                "after-repair");
        String id = detail.get("id").id();
        double factor = detail.get("stress-factor").number(1);
        if (!(Math.abs(factor) >= 1e-3 && Math.abs(factor) <= 1e3)) {
            throw detail.get("stress-factor").error("must be from 0.001 to 1000, or the negative of that");
        }
        SensingSection sensing = SensingSection.parse(detail, traffic);
        List<String> warnings = new ArrayList<>();
        DetailModel.Crack crack = detail.get("crack").optional(node -> CrackSection.parse(node, warnings));
        DetailModel part = new DetailModel(SnSection.parse(detail.get("sn"), atHole(crack), warnings), crack);
        double gate = detail.get("gate").notNegative(Dimension.STRESS, 1);
        warnOfSlips(gate, part.sn(), warnings);
        Map<Outcome, DetailModel> repaired = repaired(detail, part, warnings);
        return new DetailSpec(
                new DetailSpec.Name(
                        id,
                        detail.get("renamed-from").optional(ConfigNode::id),
                        detail.get("place").optional(ConfigNode::text)),
                new DetailSpec.Gauging(
                        sensing.channels(), sensing.derivation(), gate, factor, bearable(detail.get("dead-load"))),
                part,
                repaired,
                forecasting(detail.get("forecast")),
                null,
                warnings.stream()
                        .map(warning -> "detail " + id + ": " + warning)
                        .toList());
    }

    /**
     * Reads a yearly growth such as {@code 2%}.
     *
     * @throws IllegalArgumentException if it is none
     */
    public static TrafficGrowth growth(String text) {
        if (!text.matches("[+-]?(\\d+\\.?\\d*|\\.\\d+) ?%")) {
            throw new IllegalArgumentException("'" + text + "' is not a percentage a year, such as '2%'");
        }
        return new TrafficGrowth(Double.parseDouble(text.replace("%", "")) / 100);
    }

    /**
     * Reads a standing stress, such as a dead load.
     *
     * @throws IllegalArgumentException if it is no stress, or more than any steel could bear
     */
    public static double bearable(String text) {
        double stress = Units.parse(text, Dimension.STRESS);
        if (Math.abs(stress) > MAX_STRESS) {
            throw new IllegalArgumentException("no bridge steel bears '" + text + "'; check the unit");
        }
        return stress;
    }

    /** The same from a key, and 0 if that is absent. */
    static double bearable(ConfigNode node) {
        return node.present() ? node.build(() -> bearable(node.text())) : 0;
    }

    private static void warnOfSlips(double gate, DetailModel.Sn sn, List<String> warnings) {
        sn.curves().stream()
                .filter(curve -> curve.cutOff() > 0 && gate * sn.stressFactor() > curve.cutOff())
                .findFirst()
                .ifPresent(curve -> warnings.add("the gate drops cycles that do damage on " + curve));
        if (sn.prior() > 1) {
            warnings.add("sn.prior-damage is above 1, so the life is used up; it is a fraction, such as 0.3 for 30%");
        }
    }

    private static boolean atHole(DetailModel.@Nullable Crack crack) {
        Geometry geometry = crack == null ? null : crack.model().geometry();
        return geometry instanceof CornerAtHole || geometry instanceof ThroughAtHole;
    }

    private static Map<Outcome, DetailModel> repaired(ConfigNode detail, DetailModel part, List<String> warnings) {
        ConfigNode section = detail.get("after-repair")
                .allow(REPAIRS.stream().map(Outcome::word).toList());
        Map<Outcome, DetailModel> repaired = new EnumMap<>(Outcome.class);
        for (Outcome repair : REPAIRS) {
            ConfigNode node = section.get(repair.word()).allow("sn", "crack");
            List<String> doubts = new ArrayList<>();
            DetailModel.Crack crack =
                    node.get("crack").present() ? CrackSection.parse(node.get("crack"), doubts) : part.crack();
            DetailModel.Sn sn = node.get("sn").present()
                    ? SnSection.parse(node.get("sn"), false, doubts)
                    : SnSection.leftBy(repair, detail.get("sn"), part.sn());
            doubts.forEach(doubt -> warnings.add("after the repair " + repair.word() + ", " + doubt));
            double prior = node.get("sn").present() ? sn.prior() : 0;
            repaired.put(
                    repair,
                    new DetailModel(new DetailModel.Sn(sn.curves(), sn.stressFactor(), prior, sn.ratioLimit()), crack));
        }
        return repaired;
    }

    private static double trainsPerDay(ConfigNode key) {
        double trains = key.positive();
        if (trains > MAX_TRAINS_PER_DAY) {
            throw key.error("must be at most " + MAX_TRAINS_PER_DAY);
        }
        return trains;
    }

    private static Forecasting forecasting(ConfigNode forecast) {
        forecast.allow("window", "load-range", "least-cycles", "traffic-growth", "trains-per-day", "uncertainty");
        Forecasting usual = Forecasting.DEFAULT;
        double window = forecast.get("window").positive(Dimension.TIME, usual.windowSeconds());
        if (window < Units.DAY || window > 180 * Units.DAY) {
            throw forecast.get("window").error("must be from 1 day to 180 days");
        }
        ConfigNode growth = forecast.get("traffic-growth");
        return new Forecasting(
                window,
                forecast.get("load-range").optional(node -> node.positive(Dimension.STRESS)),
                forecast.get("least-cycles").integer(1, 1_000_000_000, usual.leastCycles()),
                growth.present() ? growth.build(() -> growth(growth.text())) : usual.growth(),
                uncertainty(forecast.get("uncertainty"), usual.uncertainty()),
                forecast.get("trains-per-day").optional(DetailSection::trainsPerDay));
    }

    private static Uncertainty uncertainty(ConfigNode node, Uncertainty usual) {
        node.allow(
                "samples",
                "seed",
                "miner-sum",
                "sn-scatter",
                "gauge-error",
                "initial-size",
                "measured-size",
                "growth-constant",
                "threshold");
        return node.build(() -> new Uncertainty(
                node.get("samples").integer(0, Uncertainty.MOST_SAMPLES, usual.samples()),
                node.get("seed").integer(0, Integer.MAX_VALUE, (int) usual.seed()),
                node.get("miner-sum").number(usual.minerSum()),
                node.get("sn-scatter").flag(usual.snScatter()),
                node.get("gauge-error").number(usual.gaugeError()),
                node.get("initial-size").number(usual.initialSize()),
                node.get("measured-size").number(usual.measuredSize()),
                node.get("growth-constant").number(usual.growthConstant()),
                node.get("threshold").number(usual.threshold())));
    }
}
