package girderwatch.checkpoint;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.IntensityMethod;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.sn.SnCurve;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * Short fingerprints of the models that a detail's sums were made with, by which a changed configuration is noticed.
 *
 * <p>Each is the hash of a text that is spelled out here, and those texts are part of the stored format: with any other
 * spelling, every stored crack would be taken for changed and be grown again.
 */
public final class ModelFingerprint {
    /** Limits have a fingerprint of their own. These words stand in their place in that of the growth. */
    private static final String ANY_LIMITS =
            "Limits[finalSize=Infinity, toughness=1581.1388300841895, yieldStrength=235.0]";

    private ModelFingerprint() {}

    /** Of all that decides how a crack grows from its starting size. */
    public static String ofGrowth(CrackModel model, CrackSize start) {
        return hash("CrackModel[geometry=" + text(model.geometry()) + ", law=" + text(model.law()) + ", alongDepth="
                + text(model.alongDepth()) + ", alongLength=" + text(model.alongLength()) + ", weld=" + model.weld()
                + ", limits=" + ANY_LIMITS + "] CrackSize[depth=" + start.depth() + ", length=" + start.length() + "]"
                + text(model));
    }

    /**
     * How the stress intensity is found; empty for the way of format 1, which took a profile's stress at the tip. A crack that
     * was stored under that rule thus no longer matches, and is grown again with the weight function.
     */
    private static String text(CrackModel model) {
        IntensityMethod method = model.method();
        StringBuilder text = new StringBuilder();
        text.append(
                model.hasProfile() && method.rule() == IntensityMethod.Rule.WEIGHT_FUNCTION ? " weight function" : "");
        text.append(method.credit() ? "" : " no credit").append(method.solvedResidual() ? " solved residual" : "");
        GeometryTable table = method.table();
        for (GeometryTable.Row row : table == null ? List.<GeometryTable.Row>of() : table.rows()) {
            text.append(
                    " " + row.size().depth() + " " + row.size().length() + text(row.atDepth()) + text(row.atLength()));
        }
        return text.toString();
    }

    private static String text(GeometryTable.Tip tip) {
        return " " + tip.factor() + " " + tip.residualStress();
    }

    /** Of what ends a crack's life. */
    public static String ofLimits(CrackModel.Limits limits) {
        return hash("Limits[finalSize=" + limits.finalSize() + ", toughness=" + limits.toughness() + ", yieldStrength="
                + limits.yieldStrength() + "]");
    }

    /** The curve's published label. A custom curve is known by its shape too, since its name can stay when that changes. */
    public static String ofCurve(SnCurve curve) {
        if (SnCurve.ids().contains(curve.id())) {
            return curve.toString();
        }
        String shape = curve.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.6g %.6g", point.rangeMpa(), point.cycles()))
                .collect(Collectors.joining(" "));
        return curve + " #" + hash(shape + String.format(Locale.ROOT, " %.6g", curve.limit()));
    }

    private static String text(Geometry geometry) {
        String width = "width=" + geometry.width();
        if (geometry instanceof CornerAtHole corner) {
            return "CornerAtHole" + atHole(corner.thickness(), corner.holeDiameter(), width, corner.cracks());
        } else if (geometry instanceof ThroughAtHole through) {
            return "ThroughAtHole" + atHole(through.thickness(), through.holeDiameter(), width, through.cracks());
        } else if (geometry instanceof SurfaceCrack surface) {
            return "SurfaceCrack[thickness=" + surface.thickness() + ", " + width + "]";
        }
        return switch (geometry.name()) {
            case "edge" -> "EdgeCrack[" + width + "]";
            case "centre" -> "CentreCrack[" + width + "]";
            default -> throw new IllegalStateException("the geometry '" + geometry.name() + "' has no fingerprint");
        };
    }

    private static String atHole(double thickness, double diameter, String width, int cracks) {
        return "[thickness=" + thickness + ", holeDiameter=" + diameter + ", " + width + ", cracks=" + cracks + "]";
    }

    private static String text(GrowthLaw law) {
        if (law instanceof GrowthLaw.Paris paris) {
            return "Paris[constant=" + paris.constant() + ", exponent=" + paris.exponent() + ", threshold="
                    + paris.threshold() + "]";
        } else if (law instanceof GrowthLaw.Bs7910 code) {
            return switch (code) {
                case SIMPLIFIED -> "SIMPLIFIED";
                case MEAN -> "MEAN";
                case UPPER -> "UPPER";
            };
        } else if (law instanceof GrowthLaw.Barsom) {
            return "Barsom[]";
        }
        throw new IllegalStateException("the growth law " + law + " has no fingerprint");
    }

    private static String text(ResidualStress profile) {
        return profile.points().stream()
                .map(point -> "Point[at=" + point.at() + ", stress=" + point.stress() + "]")
                .collect(Collectors.joining(", ", "ResidualStress[points=[", "]]"));
    }

    /** The Java specification fixes the hash of a string. */
    private static String hash(String text) {
        return Integer.toHexString(text.hashCode());
    }
}
