package girderwatch.study.design;

import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Clamping.Driving;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.fatigue.design.Clamping.Settled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One joint as {@code clamp} solves it.
 *
 * @param clamping the result under the file's own settings
 * @param bounds null for the elastic model
 */
public record ClampedJoint(
        Joint joint, Clamping clamping, @Nullable Bounds bounds) {
    /** Nobody has measured the heat that enters a joint's plates, so a cooled one is solved both without it and with it. */
    public record Bounds(Settled cold, Settled heated) {}

    public static ClampedJoint elastic(ClampFile input, Joint joint, int fineness) {
        return new ClampedJoint(joint, Clamping.elastic(joint, input.clampingStress(), fineness), null);
    }

    /** From the name of a bound, {@code progress} gives what is told the highest temperature after each step. */
    public static ClampedJoint cooled(
            ClampFile input, Joint joint, int fineness, Function<String, DoubleConsumer> progress) {
        double transfer = input.driving().heatTransfer();
        Settled cold = cool(input, joint, 0, fineness, progress.apply("cold"));
        Settled heated = cool(input, joint, transfer > 0 ? transfer : 1, fineness, progress.apply("heated"));
        return new ClampedJoint(joint, (transfer > 0 ? heated : cold).clamping(), new Bounds(cold, heated));
    }

    public List<String> warnings(ClampFile input) {
        List<String> warnings = new ArrayList<>(clamping.warnings());
        if (bounds != null && input.measured() && clamping.stress() < 0.98 * input.clampingStress()) {
            warnings.add("cooling leaves less clamping than the file's clamping-stress, so the heads do not settle");
        }
        if (clamping.field().stream()
                .flatMap(List::stream)
                .anyMatch(point -> Math.abs(point.hoop()) >= joint.yieldStress())) {
            warnings.add(
                    "where the hoop stress passes the plates' yield stress, as it does in the sharp corner under the head, it is given as that");
        }
        return warnings;
    }

    private static Settled cool(ClampFile input, Joint joint, double transfer, int fineness, DoubleConsumer progress) {
        Driving own = input.driving();
        Driving driving =
                new Driving(own.temperature(), own.ambient(), own.rivetYieldStress(), own.friction(), transfer);
        if (input.measured()) {
            return Clamping.settled(joint, driving, input.clampingStress(), fineness, progress);
        }
        Clamping perfect = Clamping.cooled(joint, driving, fineness, progress);
        return new Settled(perfect, 0, perfect);
    }
}
