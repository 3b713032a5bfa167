package girderwatch.study.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.common.Json;
import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code clamp} finds, as its JSON has it. The model is {@code cooling} or {@code elastic}. */
public record ClampReport(String model, List<Result> joints, List<String> warnings) {
    /** The range of the clamping stresses that have been measured in old bridges, in MPa. */
    public static final double MIN_MEASURED = 5 * Units.KSI;

    public static final double MAX_MEASURED = 24 * Units.KSI;

    public boolean cooled() {
        return model.equals("cooling");
    }

    public record Point(double atMm, double stressMpa) {}

    public record Result(
            double plateThicknessMm,
            double gripMm,
            double clampingForceKn,
            double clampingStressMpa,
            double contactRadiusMm,
            List<Point> depth,
            List<Point> length,
            @Nullable Bound coldPlates,
            @Nullable Bound heatedPlates,
            String detailYaml) {}

    /** A cooled joint, with the clamping that it had before each head settled. */
    public record Bound(
            double clampingStressMpa,
            double unsettledStressMpa,
            double settlingMm,
            List<Point> depth,
            List<Point> length) {
        static Bound of(Clamping.Settled joint) {
            Clamping left = joint.clamping();
            return new Bound(
                    left.stress(),
                    joint.perfect().stress(),
                    joint.settling(),
                    points(left.alongDepth()),
                    points(left.alongLength()));
        }
    }

    /** {@code field} is the file to which the whole field was written, or null. */
    public static Result result(ClampedJoint solved, @Nullable Path field, UnitSystem units) {
        Joint joint = solved.joint();
        Clamping clamping = solved.clamping();
        ClampedJoint.Bounds bounds = solved.bounds();
        List<Point> depth = points(clamping.alongDepth());
        List<Point> length = points(clamping.alongLength());
        return new Result(
                joint.plateThickness(),
                2 * joint.plateThickness(),
                clamping.force() / 1000,
                clamping.stress(),
                clamping.contactRadius(),
                depth,
                length,
                bounds == null ? null : Bound.of(bounds.cold()),
                bounds == null ? null : Bound.of(bounds.heated()),
                "residual-stress:\n  credit: false  # only tension counts; true lets compression lengthen the life\n"
                        + (field == null
                                ? ""
                                : "  field: " + Json.write(field.toString())
                                        + "  # for 'geometry'; relative to the configuration\n")
                        + "  depth:\n" + yaml(depth, units) + "  length:\n" + yaml(length, units));
    }

    private static List<Point> points(List<Clamping.Stress> profile) {
        return profile.stream().map(at -> new Point(at.distance(), at.hoop())).toList();
    }

    private static String yaml(List<Point> profile, UnitSystem units) {
        return profile.stream()
                .map(point -> "    - {at: " + units.format(point.atMm, LENGTH) + ", stress: "
                        + units.format(point.stressMpa, STRESS) + "}\n")
                .collect(Collectors.joining());
    }
}
