package girderwatch.fatigue.forecast;

import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackPath;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.forecast.CrackReading.Measured;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A crack's size against its age, over every size from a start to the model's limit. Where the traffic does not grow the
 * crack, the curve still rises, but too slowly to be seen. Any size thus has an age, from which the crack can be followed
 * forward and back. Immutable.
 */
final class GrowthCurve {
    private static final double STALLED_STEP = 1.02;
    private static final double STALLED_YEARS = 1e6;

    private final double[] ages;
    private final double[] depths;
    private final double[] lengths;

    GrowthCurve(CrackLife life, Geometry geometry, CrackSize start) {
        List<CrackPath.Step> steps = new ArrayList<>();
        CrackSize size = start;
        double age = 0;
        while (true) {
            CrackPath path = life.from(size);
            for (CrackPath.Step step : path.steps()) {
                steps.add(new CrackPath.Step(age + step.time(), step.size()));
            }
            if (path.end() != null) {
                break;
            }
            age = steps.get(steps.size() - 1).time() + STALLED_YEARS;
            size = geometry.fit(path.last().depth() * STALLED_STEP, path.last().length() * STALLED_STEP);
        }
        ages = steps.stream().mapToDouble(CrackPath.Step::time).toArray();
        depths = steps.stream().mapToDouble(step -> step.size().depth()).toArray();
        lengths = steps.stream().mapToDouble(step -> step.size().length()).toArray();
    }

    /** The size at an age; that at the nearer end beyond the curve. */
    CrackSize sizeAt(double age) {
        int found = Arrays.binarySearch(ages, age);
        int after = Math.min(ages.length - 1, found >= 0 ? found : -found - 1);
        int before = Math.max(0, after - 1);
        double share = age >= ages[after] || after == 0 ? 1 : (age - ages[before]) / (ages[after] - ages[before]);
        return new CrackSize(
                depths[before] + share * (depths[after] - depths[before]),
                lengths[before] + share * (lengths[after] - lengths[before]));
    }

    /** The age at which a reading would give this value; that of the nearer end beyond the curve. */
    double ageAt(Measured measured, double value) {
        double before = 0;
        for (int i = 0; i < ages.length; i++) {
            double here = measured.of(new CrackSize(depths[i], lengths[i]));
            if (here >= value) {
                return i == 0 ? 0 : ages[i - 1] + (ages[i] - ages[i - 1]) * (value - before) / (here - before);
            }
            before = here;
        }
        return ages[ages.length - 1];
    }
}
