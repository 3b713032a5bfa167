package girderwatch.signal;

import java.util.SplittableRandom;

/** The ways in which a gauge fails. */
enum InjectedFault {
    OPEN,
    CLIPPED,
    RAIL,
    SHORT,
    STUCK,
    STUCK_AWAY,
    MISSING,
    SPIKE,
    SPIKES,
    ERRATIC,
    TELEGRAPH,
    STEP,
    STEP_AND_BACK,
    NEW_GAUGE,
    NOISE;

    /** Whether it can be told from load in a signal that has no noise. */
    boolean showsWithoutNoise() {
        return switch (this) {
            case OPEN, CLIPPED, RAIL, MISSING, SPIKE, SPIKES, ERRATIC, NOISE -> true;
            default -> false;
        };
    }

    /** For how long from its beginning it may cost the count its samples, recovery included, in seconds. */
    double mayCost() {
        return switch (this) {
            case SPIKE -> 0.02;
            case STEP -> 0.2;
            case OPEN, CLIPPED, RAIL, SHORT, STUCK, STUCK_AWAY, MISSING, SPIKES, STEP_AND_BACK -> 2.2;
            case ERRATIC, TELEGRAPH, NOISE -> 3.6;
            // A new zero cannot be found under a train.
            case NEW_GAUGE -> 25;
        };
    }

    /** The record with this fault from a sample on, for 2 s unless it is brief or permanent. */
    GaugeTrace into(GaugeTrace trace, int from, SplittableRandom random) {
        double[] x = trace.x().clone();
        int to = Math.min(x.length, from + trace.at(2));
        double size = (random.nextBoolean() ? 1 : -1) * random.nextDouble(60, 450);
        double deviation = random.nextDouble(10, 60);
        double level = size;
        for (int i = from; i < x.length; i++) {
            boolean during = i < to;
            if (random.nextDouble() < 5 / trace.rate()) {
                level = random.nextDouble(-400, 400);
            }
            x[i] = switch (this) {
                case STEP -> x[i] + size;
                case NEW_GAUGE -> during ? 13_000 : x[i] + size + Math.copySign(100, size);
                default -> during ? faulty(trace, i, from, size, level, deviation, random) : x[i];
            };
        }
        String name =
                "%s: %s of %.0f (%.0f) at %.3f s".formatted(trace.name(), this, size, deviation, from / trace.rate());
        return new GaugeTrace(name, trace.rate(), x);
    }

    private double faulty(
            GaugeTrace trace, int i, int from, double size, double level, double deviation, SplittableRandom random) {
        double truth = trace.x()[i];
        return switch (this) {
            case OPEN -> 13_000 + random.nextGaussian();
            case CLIPPED -> Math.copySign(Double.POSITIVE_INFINITY, size);
            case RAIL -> Math.copySign(1500, size);
            case SHORT -> 0;
            case STUCK -> trace.x()[from];
            case STUCK_AWAY -> trace.x()[from] + size;
            case MISSING -> Double.NaN;
            case SPIKE -> i - from < (deviation < 40 ? 1 : 2) ? truth + size : truth;
            case SPIKES -> (i - from) % 37 == 0 ? truth + level + Math.copySign(60, level) : truth;
            case ERRATIC -> truth + size * random.nextDouble(-2, 2);
            case TELEGRAPH -> truth + level;
            case STEP_AND_BACK -> truth + size;
            case NOISE -> truth + deviation * random.nextGaussian();
            case STEP, NEW_GAUGE -> throw new AssertionError(this);
        };
    }
}
