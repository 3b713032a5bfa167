package girderwatch.config.detail;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.Dimension.STRESS_INTENSITY;

import girderwatch.config.yaml.ConfigNode;
import girderwatch.fatigue.crack.CentreCrack;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackModel.Limits;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EdgeCrack;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.Detection;
import girderwatch.monitor.spec.DetailModel;
import java.util.ArrayList;
import java.util.List;

/** A detail's {@code crack} section. */
final class CrackSection {
    private static final List<String> GEOMETRIES =
            List.of("corner-at-hole", "through-at-hole", "surface", "edge", "centre", "center");
    /** In mm. */
    private static final double DETECTABLE = 5;

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private CrackSection() {}

    static DetailModel.Crack parse(ConfigNode crack, List<String> warnings) {
        crack.allow(
                "geometry",
                "depth",
                "length",
                "thickness",
                "hole-diameter",
                "width",
                "cracks",
                "residual-stress",
                "final-size",
                "toughness",
                "yield-strength",
                "law",
                "weld",
                "inspection");
        Geometry geometry = geometry(crack);
        CrackSize start = size(crack, geometry);
        ConfigNode residual = crack.get("residual-stress");
        if (residual.isMap()) {
            residual.allow("depth", "length");
        }
        CrackModel model = new CrackModel(
                geometry,
                law(crack.get("law")),
                profile(residual.isMap() ? residual.get("depth") : residual),
                profile(residual.isMap() ? residual.get("length") : residual),
                crack.get("weld").flag(false),
                limits(crack, geometry, start));
        if (residual.isMap()
                && !geometry.partThrough(0)
                && !residual.get("length").present()) {
            throw residual.error("a through crack grows in length only, so give the profile under 'length'");
        }
        List<String> broken = geometry.outsideRange(start.depth(), start.length());
        if (!broken.isEmpty()) {
            warnings.add("the crack starts outside the range of its formula (" + String.join("; ", broken) + ")");
        }
        ConfigNode inspection = crack.get("inspection").allow("detectable", "half-detectable", "chances");
        double detectable = inspection.get("detectable").positive(LENGTH, DETECTABLE);
        double half = inspection.get("half-detectable").positive(LENGTH, detectable / 2);
        return new DetailModel.Crack(
                model,
                start,
                !crack.get("toughness").present()
                        || !crack.get("yield-strength").present(),
                inspection.build(() -> new Detection(half, detectable)),
                inspection.get("chances").integer(1, 20, 2));
    }

    private static Geometry geometry(ConfigNode crack) {
        String name = crack.get("geometry").present() ? crack.get("geometry").oneOf(GEOMETRIES) : GEOMETRIES.get(0);
        double width = crack.get("width").positive(LENGTH);
        ConfigNode thickness = crack.get("thickness");
        if (name.endsWith("-at-hole")) {
            boolean corner = name.startsWith("corner");
            // A through crack is as deep as its plate, so its depth may stand for the thickness.
            boolean fromDepth =
                    !corner && !thickness.present() && crack.get("depth").present();
            double plate = (fromDepth ? crack.get("depth") : thickness).positive(LENGTH);
            ConfigNode hole = crack.get("hole-diameter");
            int cracks = crack.get("cracks").integer(1, 2, 2);
            return hole.build(() -> corner
                    ? new CornerAtHole(plate, hole.positive(LENGTH), width, cracks)
                    : new ThroughAtHole(plate, hole.positive(LENGTH), width, cracks));
        }
        if (crack.get("hole-diameter").present()) {
            throw crack.get("hole-diameter").error("the geometry '" + name + "' has no hole");
        }
        if (crack.get("cracks").integer(1, 2, 1) != 1) {
            throw crack.get("cracks").error("the geometry '" + name + "' has one crack");
        }
        return switch (name) {
            case "surface" -> new SurfaceCrack(thickness.positive(LENGTH), width);
            case "edge" -> new EdgeCrack(width);
            default -> new CentreCrack(width);
        };
    }

    private static CrackSize size(ConfigNode crack, Geometry geometry) {
        Double depth = crack.get("depth").optional(node -> node.positive(LENGTH));
        Double length = crack.get("length").optional(node -> node.positive(LENGTH));
        Double thickness = crack.get("thickness").optional(node -> node.positive(LENGTH));
        boolean oneSize = geometry instanceof EdgeCrack || geometry instanceof CentreCrack;
        if (depth != null && thickness != null && !oneSize && depth > thickness * (1 + 1e-9)) {
            throw crack.get("depth")
                    .error("a crack of " + crack.get("depth").text() + " is deeper than its plate, whose thickness is "
                            + crack.get("thickness").text());
        }
        // A through crack's depth may be given as the thickness, which says nothing new.
        Double ownDepth = oneSize && length != null && depth != null && depth.equals(thickness) ? null : depth;
        return crack.get(length == null && depth != null ? "depth" : "length")
                .build(() -> DetailModel.Crack.size(geometry, ownDepth, length));
    }

    /** With a final size, fracture and yield are tested only where the steel is given. */
    private static Limits limits(ConfigNode crack, Geometry geometry, CrackSize start) {
        double finalSize = crack.get("final-size").positive(LENGTH, NO_LIMIT);
        if (finalSize <= geometry.extent(start.depth(), start.length())) {
            throw crack.get("final-size").error("must be larger than the crack is at the start");
        }
        Limits usual = Double.isFinite(finalSize) ? Limits.ofSize(finalSize) : Limits.OLD_STEEL;
        return new Limits(
                finalSize,
                crack.get("toughness").positive(STRESS_INTENSITY, usual.toughness()),
                crack.get("yield-strength").positive(STRESS, usual.yieldStrength()));
    }

    private static GrowthLaw law(ConfigNode law) {
        if (law.isMap()) {
            law.allow("advance", "at", "exponent", "threshold");
            double exponent = law.get("exponent").positive();
            double constant =
                    law.get("advance").positive(LENGTH) / Math.pow(law.get("at").positive(STRESS_INTENSITY), exponent);
            double threshold = law.get("threshold").notNegative(STRESS_INTENSITY, 0);
            return law.build(() -> new GrowthLaw.Paris(constant, exponent, threshold));
        }
        List<String> names = List.of("barsom", "bs7910:simplified", "bs7910:mean", "bs7910:upper");
        return switch (law.present() ? law.oneOf(names) : "barsom") {
            case "bs7910:simplified" -> GrowthLaw.Bs7910.SIMPLIFIED;
            case "bs7910:mean" -> GrowthLaw.Bs7910.MEAN;
            case "bs7910:upper" -> GrowthLaw.Bs7910.UPPER;
            default -> new GrowthLaw.Barsom();
        };
    }

    private static ResidualStress profile(ConfigNode node) {
        if (!node.isList()) {
            return ResidualStress.uniform(DetailSection.bearable(node));
        }
        List<ResidualStress.Point> points = new ArrayList<>();
        for (ConfigNode point : node.items()) {
            point.allow("at", "stress");
            points.add(new ResidualStress.Point(
                    point.get("at").quantity(LENGTH),
                    point.get("stress")
                            .build(() ->
                                    DetailSection.bearable(point.get("stress").text()))));
        }
        return node.build(() -> new ResidualStress(points));
    }
}
