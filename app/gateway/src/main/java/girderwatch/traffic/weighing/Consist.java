package girderwatch.traffic.weighing;

import static girderwatch.units.Units.KIP;

import girderwatch.traffic.Train;
import java.util.ArrayList;
import java.util.List;

/**
 * A train's axles as the detectors saw them.
 *
 * @param axles placed from the first; their loads are NaN if the gross weight is unknown
 */
public record Consist(List<Train.Axle> axles) {
    /** No bogie has its axles further apart, and no two-axle wagon has them closer. */
    private static final double MAX_WHEELBASE = 3500;

    private static final int[] AXLES_PER_VEHICLE = {6, 4, 2};

    /** A locomotive or car, numbered from 1 at the front, with its weight in N. */
    public record Car(int number, int axles, double weight) {
        /** A four-axle car's class: the nearest of 263, 286 and 315 kip, if it is within about 5%. */
        public String weightClass() {
            double kip = weight / KIP;
            if (axles != 4) {
                return "other";
            } else if (kip < 263 * 0.95 || kip > 315 * 1.05) {
                return kip < 263 ? "lighter" : "heavier";
            }
            return kip < (263 + 286) / 2.0 ? "263" : kip < (286 + 315) / 2.0 ? "286" : "315";
        }
    }

    public Consist {
        axles = List.copyOf(axles);
    }

    /** The distance from an axle to the next. */
    public double spacing(int axle) {
        return axles.get(axle + 1).position() - axles.get(axle).position();
    }

    /** The vehicles, if the whole train parts into symmetrical ones of two, four or six axles; otherwise none. */
    public List<Car> cars() {
        List<Car> cars = new ArrayList<>();
        for (int first = 0; first < axles.size(); ) {
            int count = axlesOfVehicle(first);
            if (count == 0) {
                return List.of();
            }
            double weight = axles.subList(first, first + count).stream()
                    .mapToDouble(Train.Axle::load)
                    .sum();
            cars.add(new Car(cars.size() + 1, count, weight));
            first += count;
        }
        return cars;
    }

    private int axlesOfVehicle(int first) {
        for (int count : AXLES_PER_VEHICLE) {
            if (first + count <= axles.size() && isVehicle(first, count)) {
                return count;
            }
        }
        return 0;
    }

    private boolean isVehicle(int first, int count) {
        for (int i = 0; i < count / 2 - 1; i++) {
            double front = spacing(first + i);
            double rear = spacing(first + count - 2 - i);
            if (front > MAX_WHEELBASE || Math.abs(front - rear) > 0.15 * front) {
                return false;
            }
        }
        return spacing(first + count / 2 - 1) > MAX_WHEELBASE;
    }
}
