package girderwatch.traffic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A locomotive or car, or several that are coupled.
 *
 * @param axles placed from the front coupler
 * @param length over the couplers
 */
public record Vehicle(List<Train.Axle> axles, double length) {
    private static final int MAX_AXLES = 100_000;

    public Vehicle {
        axles = List.copyOf(axles);
        if (axles.stream().anyMatch(axle -> axle.position() < 0 || axle.position() > length * (1 + 1e-9))) {
            throw new IllegalArgumentException("an axle lies outside the vehicle's length");
        }
    }

    /** Equal axles, by the distances from the front coupler to the first, from each to the next, and to the rear. */
    static Vehicle spaced(double load, double unit, double... distances) {
        List<Train.Axle> axles = new ArrayList<>();
        double position = distances[0];
        for (int i = 1; i < distances.length; i++) {
            axles.add(new Train.Axle(position * unit, load));
            position += distances[i];
        }
        return new Vehicle(axles, position * unit);
    }

    /** These vehicles, one behind the other. */
    public static Vehicle coupled(List<Vehicle> vehicles) {
        List<Train.Axle> axles = new ArrayList<>();
        double length = 0;
        for (Vehicle vehicle : vehicles) {
            for (Train.Axle axle : vehicle.axles) {
                axles.add(new Train.Axle(length + axle.position(), axle.load()));
            }
            length += vehicle.length;
            if (axles.size() > MAX_AXLES) {
                throw new IllegalArgumentException("far too many axles for one train");
            }
        }
        return new Vehicle(axles, length);
    }

    public Vehicle times(int count) {
        return coupled(Collections.nCopies(count, this));
    }
}
