package girderwatch.fatigue.crack;

import girderwatch.fatigue.crack.CrackPath.Step;
import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.rainflow.CycleSink;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The growth of a crack under a load that repeats, such as a year of traffic. Immutable.
 *
 * <p>It integrates over the logarithm of the size, so the work does not depend on the length of the life. The rate jumps
 * wherever a cycle crosses the threshold, and a tip can ride along such a jump. That defeats the error control of the
 * usual high-order solvers, so this is Heun's method with steps that halve at a jump, down to a floor.
 */
public final class CrackLife {
    private static final Precision FINE = new Precision(5e-4, 1e-5, 1e-3, 0.04);
    private static final Precision SAMPLING = new Precision(1e-2, 2e-3, 0.1, 0.3);
    private static final int MAX_FINE_STEPS = 5000;
    private static final double SMALLEST_CRACK = 1e-3;

    /** The error allowed in a step, and the least, first and greatest step, as relative growth. */
    private record Precision(double tolerance, double least, double first, double greatest) {}

    /** The time that a unit of relative growth takes, and the share of that growth which is in depth. */
    private record Slope(double time, double depthShare) {
        Slope meanWith(Slope other) {
            return new Slope((time + other.time) / 2, (depthShare + other.depthShare) / 2);
        }
    }

    private final CrackModel model;
    private final double offset;
    private final double factor;
    private final RepeatedLoad load;

    /**
     * For cycles of a value x, where the gross stress is {@code offset + factor · x}.
     *
     * @param load gives the cycles of one repeat, which is then the unit of time
     */
    public CrackLife(CrackModel model, double offset, double factor, Consumer<CycleSink> load) {
        Require.scale(offset, factor);
        this.model = model;
        this.offset = offset;
        this.factor = Math.abs(factor);
        this.load = new RepeatedLoad(model.law(), factor < 0, load);
    }

    /** The future of a crack of this size, with a life good to about 0.1%. */
    public CrackPath from(CrackSize start) {
        return new Run(1, 1).integrate(start, FINE);
    }

    /** One draw of a simulation, good to about 2%, with the threshold and the live stress multiplied by factors. */
    public CrackPath sample(CrackSize start, double thresholdFactor, double stressFactor) {
        Require.notNegative(thresholdFactor, "the factor on the threshold");
        Require.positive(stressFactor, "the factor on the stress");
        return new Run(thresholdFactor, stressFactor).integrate(start, SAMPLING);
    }

    /** Whether any cycle of the load moves a tip of this crack. */
    public boolean grows(CrackSize size) {
        return new Run(1, 1).grows(size);
    }

    /** The largest gross stress of the load. */
    public double peak() {
        return new Run(1, 1).peak;
    }

    /** The smallest crack of equal depth and length that the load grows, 0 if it grows any, or infinity if it grows none. */
    public double thresholdSize() {
        Geometry geometry = model.geometry();
        double idle = 0;
        double growing = SMALLEST_CRACK;
        while (!grows(geometry.fit(growing, growing))) {
            idle = growing;
            growing *= 1.1;
            if (growing >= geometry.ligament()) {
                return Double.POSITIVE_INFINITY;
            }
        }
        while (idle > 0 && growing - idle > 1e-6 * growing) {
            double middle = (idle + growing) / 2;
            if (grows(geometry.fit(middle, middle))) {
                growing = middle;
            } else {
                idle = middle;
            }
        }
        return idle > 0 ? growing : 0;
    }

    private final class Run {
        private final CrackFront tips;
        private final double scale;
        private final double peak;

        Run(double thresholdFactor, double stressFactor) {
            tips = new CrackFront(model, thresholdFactor);
            scale = factor * stressFactor;
            peak = offset + scale * load.highest();
        }

        CrackPath integrate(CrackSize start, Precision precision) {
            Step here = new Step(0, model.geometry().fit(start.depth(), start.length()));
            List<Step> steps = new ArrayList<>(List.of(here));
            EndOfLife end = moveTo(here.size());
            Slope slope = slope(here.size());
            double step = precision.first;
            while (end == null && Double.isFinite(slope.time)) {
                boolean floor = step <= (steps.size() < MAX_FINE_STEPS ? precision.least : SAMPLING.least);
                CrackSize trial = grown(here.size(), step, slope.depthShare);
                boolean ends = moveTo(trial) != null;
                if (ends && !floor) {
                    step /= 2;
                    continue;
                }
                Slope ahead = slope(trial);
                double room = ends ? 0 : precision.tolerance / error(here.time(), step, slope, ahead);
                if (room >= 1) {
                    here = after(here, step, slope.meanWith(ahead));
                    step = Math.min(precision.greatest, step * Math.min(2, 0.9 * Math.sqrt(room)));
                } else if (floor) {
                    here = after(here, step, slope);
                } else {
                    step /= 2;
                    continue;
                }
                steps.add(here);
                slope = ahead;
                end = end(here.size());
            }
            return new CrackPath(steps, end);
        }

        boolean grows(CrackSize size) {
            moveTo(size);
            return Double.isFinite(slope(size).time);
        }

        /** Moves the tips to a size, and gives what ends the life there. */
        private @Nullable EndOfLife moveTo(CrackSize size) {
            tips.moveTo(size.depth(), size.length());
            return end(size);
        }

        /** The slope at the size to which the tips have been moved. */
        private Slope slope(CrackSize size) {
            double deeper = load.advance(tips.depth, offset, scale);
            double longer = load.advance(tips.length, offset, scale);
            double rate = deeper / size.depth() + longer / size.length();
            return new Slope(1 / rate, rate > 0 ? deeper / size.depth() / rate : 0);
        }

        private @Nullable EndOfLife end(CrackSize size) {
            EndOfLife bySize = CrackGrowth.endBySize(model, size.depth(), size.length());
            return bySize != null ? bySize : tips.failure(peak);
        }

        /** In time, against the life so far; and in the crack's shape. */
        private static double error(double elapsed, double step, Slope here, Slope ahead) {
            double life = elapsed + 0.3 * Math.min(here.time, ahead.time);
            return step
                    / 2
                    * Math.max(Math.abs(here.time - ahead.time) / life, Math.abs(here.depthShare - ahead.depthShare));
        }

        private Step after(Step here, double step, Slope slope) {
            return new Step(here.time() + step * slope.time, grown(here.size(), step, slope.depthShare));
        }

        private CrackSize grown(CrackSize size, double step, double depthShare) {
            double most = model.limits().finalSize();
            double depth = Math.min(most, size.depth() * Math.exp(step * depthShare));
            double length = Math.min(most, size.length() * Math.exp(step * (1 - depthShare)));
            return model.geometry().fit(depth, length);
        }
    }
}
