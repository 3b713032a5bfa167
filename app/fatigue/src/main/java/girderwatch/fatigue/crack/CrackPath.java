package girderwatch.fatigue.crack;

import girderwatch.fatigue.internal.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future of a crack, up to the end of its life or to where it stops. Time is in repeats of the load.
 *
 * @param steps in the order of time, from the start at 0
 * @param end null if the crack does not grow, or arrests
 */
public record CrackPath(List<Step> steps, @Nullable EndOfLife end) {
    /** The size at a time. */
    public record Step(double time, CrackSize size) {}

    public CrackPath {
        steps = List.copyOf(steps);
        Require.that(!steps.isEmpty(), "a path needs at least its start");
    }

    /** The time to the end of life, which is infinite if there is none. */
    public double life() {
        return end == null ? Double.POSITIVE_INFINITY : steps.get(steps.size() - 1).time;
    }

    /** The size at the end of life, or at arrest. */
    public CrackSize last() {
        return steps.get(steps.size() - 1).size;
    }

    /** The size at a time; {@link #last} from the end on. */
    public CrackSize at(double time) {
        for (int i = 1; i < steps.size(); i++) {
            Step before = steps.get(i - 1);
            Step after = steps.get(i);
            if (time < after.time) {
                double share = Math.max(0, time - before.time) / (after.time - before.time);
                return new CrackSize(
                        before.size.depth() + share * (after.size.depth() - before.size.depth()),
                        before.size.length() + share * (after.size.length() - before.size.length()));
            }
        }
        return last();
    }
}
