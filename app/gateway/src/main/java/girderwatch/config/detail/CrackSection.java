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
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.IntensityMethod;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.Detection;
import girderwatch.fatigue.forecast.LearntCrack;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.monitor.spec.DetailModel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A detail's {@code crack} section. */
public final class CrackSection {
    private static final List<String> GEOMETRIES =
            List.of("corner-at-hole", "through-at-hole", "surface", "edge", "centre", "center");
    /** In mm. */
    private static final double DETECTABLE = 5;

    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    /** A rivet that passes the whole force of a strip gives width/diameter. */
    private static final int MAX_BEARING = 50;

    private CrackSection() {}

    static DetailModel.Crack parse(ConfigNode crack, List<String> warnings) {
        DetailModel.Crack parsed = parse(crack, true);
        List<String> broken = parsed.model().outsideRange(parsed.start());
        if (!broken.isEmpty()) {
            warnings.add("the crack starts outside the range of its formula (" + String.join("; ", broken) + ")");
        }
        return parsed;
    }

    /** For the command that writes the table, which may be missing or out of date until then. */
    public static DetailModel.Crack withoutTable(ConfigNode crack) {
        return parse(crack, false);
    }

    /** The file with the whole field of the residual stress, if the section names one. Only the solid model reads it. */
    public static @Nullable Path residualField(ConfigNode crack) {
        ConfigNode residual = crack.get("residual-stress");
        return residual.isMap() ? residual.get("field").optional(ConfigNode::path) : null;
    }

    private static DetailModel.Crack parse(ConfigNode crack, boolean withTable) {
        crack.allow(
                "geometry",
                "depth",
                "length",
                "thickness",
                "hole-diameter",
                "width",
                "cracks",
                "edge-distance",
                "bearing",
                "table",
                "residual-stress",
                "final-size",
                "toughness",
                "yield-strength",
                "law",
                "weld",
                "inspection");
        Geometry geometry = geometry(crack);
        CrackedPlate plate =
                new CrackedPlate(geometry, crack.get("width").positive(LENGTH), bearing(crack.get("bearing")));
        CrackSize start = size(crack, geometry);
        ConfigNode residual = crack.get("residual-stress");
        if (residual.isMap()) {
            residual.allow("depth", "length", "field", "credit", "rule");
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
        boolean wholeField = residualField(crack) != null;
        if (wholeField && !model.hasProfile()) {
            throw residual.get("field")
                    .error("goes with the profiles 'depth' and 'length' that 'clamp' prints beside it");
        }
        ConfigNode file = crack.get("table");
        GeometryTable table =
                withTable && file.present() ? new GeometryTableFile(plate, model, wholeField).read(file) : null;
        model = model.withMethod(method(residual, table));
        ConfigNode inspection =
                crack.get("inspection").allow("detectable", "half-detectable", "chances", "rate-scatter");
        double scatter = inspection.get("rate-scatter").number(LearntCrack.LABORATORY_SCATTER);
        if (scatter < 0 || scatter > 2) {
            throw inspection.get("rate-scatter").error("must be from 0 to 2");
        }
        double detectable = inspection.get("detectable").positive(LENGTH, DETECTABLE);
        double half = inspection.get("half-detectable").positive(LENGTH, detectable / 2);
        return new DetailModel.Crack(
                model,
                start,
                !crack.get("toughness").present()
                        || !crack.get("yield-strength").present(),
                inspection.build(() -> new Detection(half, detectable)),
                inspection.get("chances").integer(1, 20, 2),
                plate,
                scatter);
    }

    private static IntensityMethod method(ConfigNode residual, @Nullable GeometryTable table) {
        IntensityMethod.Rule usual = IntensityMethod.HANDBOOK.rule();
        return residual.isMap()
                ? new IntensityMethod(
                        residual.get("rule").choice(usual),
                        residual.get("credit").flag(true),
                        table)
                : new IntensityMethod(usual, true, table);
    }

    private static double bearing(ConfigNode key) {
        double ratio = key.number(0);
        if (ratio < 0 || ratio > MAX_BEARING) {
            throw key.error("is the bearing stress over the gross stress, from 0 to " + MAX_BEARING);
        }
        return ratio;
    }

    /** A hole off the centre line is taken as the middle of a narrower strip, which errs on the safe side. */
    private static double stripWidth(ConfigNode crack, double width) {
        ConfigNode key = crack.get("edge-distance");
        double strip = 2 * key.positive(LENGTH, width / 2);
        if (strip > width * (1 + 1e-9)) {
            throw key.error("is from the hole's centre to the nearer edge, so it is at most half the width");
        }
        if (key.present() && strip <= crack.get("hole-diameter").positive(LENGTH)) {
            throw key.error("the hole breaks through that edge");
        }
        return strip < width * (1 - 1e-9) ? strip : width;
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
                    ? new CornerAtHole(plate, hole.positive(LENGTH), stripWidth(crack, width), cracks)
                    : new ThroughAtHole(plate, hole.positive(LENGTH), stripWidth(crack, width), cracks));
        }
        for (String key : List.of("hole-diameter", "edge-distance", "bearing")) {
            if (crack.get(key).present()) {
                throw crack.get(key).error("the geometry '" + name + "' has no hole");
            }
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
