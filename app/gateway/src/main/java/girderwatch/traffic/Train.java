package girderwatch.traffic;

import static girderwatch.units.Units.FOOT;

import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loads of a train, placed by their distance behind its front.
 *
 * @param axles from the front backwards
 * @param trailing a uniform load behind the axles, as design trains have
 * @param usualSpeed in mm/s
 */
public record Train(String name, List<Axle> axles, @Nullable Uniform trailing, double usualSpeed) {
    /** One kilometre an hour, in mm/s. */
    public static final double KMH = 1e6 / 3600;

    /** 40 mph, the speed of a train that states none. */
    public static final double DEFAULT_SPEED = 40 * 5280 * FOOT / 3600;
    /** The weight of one tonne under standard gravity, in N. */
    public static final double NEWTONS_PER_TONNE = 9806.65;

    public static final int MAX_AXLES = 5000;
    private static final double MAX_LENGTH = 20e6;

    /** An axle, with the load of both its wheels in N. */
    public record Axle(double position, double load) {}

    /** A load in N/mm between two positions. */
    public record Uniform(double from, double to, double perLength) {}

    public Train {
        axles = axles.stream()
                .sorted(Comparator.comparingDouble(Axle::position))
                .toList();
        if (axles.isEmpty() || axles.size() > MAX_AXLES) {
            throw new IllegalArgumentException("a train has 1 to " + MAX_AXLES + " axles, not " + axles.size());
        }
        if (!axles.stream().allMatch(axle -> axle.load() > 0 && axle.position() >= 0)) {
            throw new IllegalArgumentException("an axle needs a load above zero, and a position that is not negative");
        }
        if (axles.get(axles.size() - 1).position() > MAX_LENGTH) {
            throw new IllegalArgumentException("a train is at most 20 km long");
        }
    }

    public Train(String name, List<Axle> axles) {
        this(name, axles, null, DEFAULT_SPEED);
    }

    /** A weight in N, from text such as {@code 286 kip} or {@code 130 t}. */
    public static double parseWeight(String text) {
        double weight;
        try {
            weight = Units.parse(text, Dimension.MASS) * NEWTONS_PER_TONNE;
        } catch (IllegalArgumentException notMass) {
            weight = Units.parse(text, Dimension.FORCE);
        }
        if (weight <= 0) {
            throw new IllegalArgumentException("'" + text + "' must be above zero");
        }
        return weight;
    }

    /** The gross weight in N. */
    public double weight() {
        double uniform = trailing == null ? 0 : trailing.perLength() * (trailing.to() - trailing.from());
        return uniform + axles.stream().mapToDouble(Axle::load).sum();
    }

    public double tonnes() {
        return weight() / NEWTONS_PER_TONNE;
    }

    /** From the front to the last load. */
    public double length() {
        return trailing != null ? trailing.to() : axles.get(axles.size() - 1).position();
    }

    /** The index of the first axle that is more than this distance behind the front, or the number of axles. */
    public int firstAxleBehind(double distance) {
        int low = 0;
        int high = axles.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (axles.get(middle).position() > distance) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
