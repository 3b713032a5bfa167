package girderwatch.traffic.weighing;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Names the axle whose wheels strike the rail hardest, as a flat or an out-of-round wheel does. */
public final class WheelImpact {
    /** A smaller blow, in N, does no harm, and on an empty car may be noise. */
    private static final double MIN_BLOW = 50e3;

    private WheelImpact() {}

    /** A sentence on the worst axle, if any has a peak of more than so many times its static load. */
    public static Optional<String> describe(Consist consist, double maxRatio) {
        IntToDoubleFunction load = axle -> consist.axles().get(axle).load();
        IntToDoubleFunction peak = consist.peaks()::get;
        List<Integer> over = IntStream.range(0, consist.axles().size())
                .filter(axle -> peak.applyAsDouble(axle)
                        > Math.max(maxRatio * load.applyAsDouble(axle), load.applyAsDouble(axle) + MIN_BLOW))
                .boxed()
                .toList();
        return over.stream()
                .max(Comparator.comparingDouble(peak::applyAsDouble))
                .map(worst -> String.format(
                        Locale.ROOT,
                        "%s struck the rail with %s, %.2f times its static load of %s%s.",
                        consist.nameOfAxle(worst),
                        Overweight.both(peak.applyAsDouble(worst)),
                        peak.applyAsDouble(worst) / load.applyAsDouble(worst),
                        Overweight.both(load.applyAsDouble(worst)),
                        Overweight.others(over.size())));
    }
}
