package girderwatch.report;

import static girderwatch.report.page.ReportText.number;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.Dimension.STRESS_INTENSITY;

import girderwatch.assessment.FindingCode;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.IntensityMethod;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.report.page.ReportText;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The inputs of one detail, by name, as they hold since its latest repair. */
final class DetailInputs {
    private final Map<String, String> inputs = new LinkedHashMap<>();
    private final UnitSystem units;

    private DetailInputs(UnitSystem units) {
        this.units = units;
    }

    static Map<String, String> of(AssessedDetail detail, UnitSystem units) {
        DetailInputs list = new DetailInputs(units);

        DetailModel part = detail.part();
        if (!part.sn().curves().isEmpty()) {
            list.curves(part.sn());
        }
        if (part.sn().ratioLimit() != null) {
            list.inputs.put(
                    "Stress-ratio limit",
                    "α = " + units.format(part.sn().ratioLimit().alpha(), STRESS));
        }
        if (part.crack() != null) {
            list.crack(part.crack(), new DetailSummary(detail, units));
        }
        if (detail.spec().tonnage() != null && part.sn().priorDamage() == null) {
            list.inputs.replace("Prior damage", "from the tonnage");
        }
        list.forecast(detail.spec().forecasting(), part);
        return list.inputs;
    }

    private void curves(DetailModel.Sn sn) {
        for (int i = 0; i < sn.curves().size(); i++) {
            inputs.put(
                    i == 0 ? "S-N curve" : "Curve " + (i + 1) + ", for comparison",
                    curve(sn.curves().get(i)));
        }
        inputs.put("Factor on stress for the curve", number(sn.stressFactor()));
        inputs.put("Prior damage", sn.priorDamage() == null ? "NOT ENTERED, and taken as 0" : number(sn.prior()));
    }

    private String curve(SnCurve curve) {
        String corners = curve.points().stream()
                .map(point -> units.format(point.rangeMpa(), STRESS) + " at "
                        + (point.cycles() < 1e7 ? ReportText.count(Math.rint(point.cycles())) : number(point.cycles())))
                .distinct()
                .collect(Collectors.joining(", "));
        return curve + "; "
                + (curve.limit() > 0 ? "fatigue limit " + units.format(curve.limit(), STRESS) : "no fatigue limit")
                + "; log N scatters by " + number(curve.scatter().sdLogN()) + "\n"
                + number(curve.scatter().deviations()) + " standard deviations under the mean, through " + corners
                + " cycles";
    }

    private void crack(DetailModel.Crack crack, DetailSummary verdict) {
        CrackModel model = crack.model();
        inputs.put(
                "Assumed crack",
                model.geometry().name().replace('-', ' ') + ", "
                        + verdict.size(crack.start().depth(), crack.start().length())
                        + (verdict.detail().verdict().has(FindingCode.CRACK_FOUND)
                                ? "; replaced by the measured one"
                                : ""));
        CrackedPlate real = crack.plate();
        inputs.put(
                "Plate",
                plate(model.geometry(), real.width())
                        + (real.offCentre()
                                ? "; the hole's centre is "
                                        + units.format(model.geometry().width() / 2, LENGTH) + " from an edge"
                                : "")
                        + (real.bearing() > 0
                                ? "; the rivet bears with " + number(real.bearing()) + " times the gross stress"
                                : ""));
        inputs.put("Stress intensity", method(model));
        inputs.put("Growth law", law(model.law()) + (model.weld() ? "; in a weld, so the full range counts" : ""));
        inputs.put(
                "Residual stress",
                model.alongDepth().equals(model.alongLength())
                        ? profile(model.alongDepth())
                        : "along the depth " + profile(model.alongDepth()) + "; along the length "
                                + profile(model.alongLength()));
        inputs.put("End of the crack's life", end(model.limits(), crack.steelAssumed()));
        inputs.put(
                "Inspection method",
                "finds " + units.format(crack.detection().size90(), LENGTH) + " nine times in ten and "
                        + units.format(crack.detection().size50(), LENGTH) + " half of the time; "
                        + number(crack.inspections()) + " chances to find a crack");
    }

    private static String method(CrackModel model) {
        IntensityMethod method = model.method();
        String residual = method.solvedResidual()
                ? "from that model"
                : method.rule() == IntensityMethod.Rule.TIP_STRESS
                        ? "at the tip, which is unsafe"
                        : "by a weight function";
        return (method.table() == null ? "handbook formula" : "table from a solid model of this plate")
                + (model.hasProfile() ? "; residual stress " + residual : "")
                + (method.credit() ? "" : "; no credit for residual compression");
    }

    private String plate(Geometry geometry, double wholeWidth) {
        String width = units.format(wholeWidth, LENGTH) + " wide";
        if (geometry instanceof CornerAtHole corner) {
            return width + withHole(corner.thickness(), corner.holeDiameter(), corner.cracks());
        }
        if (geometry instanceof ThroughAtHole through) {
            return width + withHole(through.thickness(), through.holeDiameter(), through.cracks());
        }
        return geometry instanceof SurfaceCrack surface
                ? width + ", " + units.format(surface.thickness(), LENGTH) + " thick"
                : width;
    }

    private String withHole(double thickness, double diameter, int cracks) {
        return ", " + units.format(thickness, LENGTH) + " thick; hole of " + units.format(diameter, LENGTH)
                + ", cracked on " + (cracks == 1 ? "one side" : "both sides");
    }

    private String law(GrowthLaw law) {
        if (law instanceof GrowthLaw.Paris paris) {
            return "Paris: " + number(paris.constant()) + " ΔK^" + number(paris.exponent())
                    + " mm a cycle with ΔK in MPa√mm, above " + units.format(paris.threshold(), STRESS_INTENSITY);
        }
        return law instanceof GrowthLaw.Bs7910 british ? "BS 7910, " + ReportText.word(british) : "Barsom";
    }

    private String profile(ResidualStress stress) {
        boolean uniform = stress.points().size() == 1;
        return stress.points().stream()
                .map(point -> units.format(point.stress(), STRESS)
                        + (uniform ? "" : " at " + units.format(point.at(), LENGTH)))
                .collect(Collectors.joining(", "));
    }

    private String end(CrackModel.Limits limits, boolean steelAssumed) {
        List<String> ends = new ArrayList<>();
        if (Double.isFinite(limits.finalSize())) {
            ends.add("a size of " + units.format(limits.finalSize(), LENGTH));
        }
        if (Double.isFinite(limits.toughness())) {
            ends.add("fracture at " + units.format(limits.toughness(), STRESS_INTENSITY));
        }
        if (Double.isFinite(limits.yieldStrength())) {
            ends.add("yield at " + units.format(limits.yieldStrength(), STRESS));
        }
        ends.add("severing the element");
        boolean guessed = steelAssumed && Double.isInfinite(limits.finalSize());
        return "the first of " + ReportText.and(ends)
                + (guessed ? "\nNot all of the steel's properties were entered." : "");
    }

    private void forecast(DetailSpec.Forecasting forecasting, DetailModel part) {
        Double loadRange = forecasting.loadRange();
        inputs.put(
                "Forecast",
                "repeats the last one to two windows of " + ReportText.duration(forecasting.windowSeconds())
                        + "; needs "
                        + forecasting.leastCycles() + " load cycles"
                        + (loadRange == null ? "" : " of " + units.format(loadRange, STRESS) + " or more")
                        + "; traffic grows "
                        + ReportText.percent(forecasting.growth().perYear()) + " a year");
        Uncertainty scatter = forecasting.uncertainty();
        if (scatter.samples() == 0) {
            inputs.put("Uncertainty", "not simulated");
            return;
        }
        inputs.put(
                "Uncertainty",
                ReportText.count(scatter.samples(), "sample") + ", seed " + scatter.seed()
                        + "; coefficient of variation of the"
                        + " gauge " + number(scatter.gaugeError()) + " and of Miner's sum " + number(scatter.minerSum())
                        + "; S-N scatter " + (scatter.snScatter() ? "included" : "left out"));
        if (part.crack() != null) {
            inputs.put(
                    "Uncertainty of the crack",
                    "coefficient of variation of an assumed size " + number(scatter.initialSize())
                            + ", a measured size "
                            + number(scatter.measuredSize()) + ", the growth rate " + number(scatter.growthConstant())
                            + " and the threshold " + number(scatter.threshold()));
        }
    }
}
