package girderwatch.traffic.simulation;

import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a simulated record.
 *
 * @param gauges one for each input of the source
 * @param noise the standard deviation of white noise, in MPa
 * @param drift in MPa/s
 */
public record Simulation(
        List<Gauge> gauges,
        Timetable timetable,
        Impact impact,
        double rateHz,
        @Nullable Ringing ringing,
        double noise,
        double drift,
        long seed) {
    public static final double DEFAULT_RATE_HZ = 200;

    /**
     * A gauge. Those with the same number have the same noise.
     *
     * @param trackFactors on its line, for a train on each of the tracks
     */
    public record Gauge(int number, InfluenceLine line, List<SimulatedFault> faults, List<Double> trackFactors) {
        public Gauge(int number, InfluenceLine line, List<SimulatedFault> faults) {
            this(number, line, faults, List.of(1.0));
        }

        /** The line for a train on the track that this number from 0 to 1 draws. */
        InfluenceLine lineOn(double track) {
            double factor = trackFactors.get((int) (track * trackFactors.size()));
            return factor == 1 ? line : line.times(factor);
        }

        public Gauge {
            trackFactors = List.copyOf(trackFactors);
            faults = List.copyOf(faults);
        }
    }

    /**
     * One mode of vibration, which each axle strikes as it comes onto the bridge.
     *
     * @param damping as a share of critical damping
     * @param size the amplitude that one axle starts, as a share of its own greatest static stress
     */
    public record Ringing(double frequencyHz, double damping, double size) {
        public static final double DEFAULT_DAMPING = 0.02;
        public static final double DEFAULT_SIZE = 0.05;

        public Ringing {
            if (!(frequencyHz > 0 && damping > 0 && damping < 1 && size > 0 && size <= 1)) {
                throw new IllegalArgumentException("ringing needs a frequency, and a damping and size between 0 and 1");
            }
        }
    }

    public Simulation {
        gauges = List.copyOf(gauges);
        if (!(rateHz >= 1 && rateHz <= 100_000)) {
            throw new IllegalArgumentException("the rate is from 1 Hz to 100 kHz");
        }
        if (ringing != null && ringing.frequencyHz() >= rateHz / 2) {
            throw new IllegalArgumentException("the ringing's frequency must be below half the rate");
        }
    }
}
