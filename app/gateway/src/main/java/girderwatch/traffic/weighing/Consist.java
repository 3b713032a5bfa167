package girderwatch.traffic.weighing;

import static girderwatch.units.Units.KIP;

import girderwatch.traffic.Train;
import java.util.ArrayList;
import java.util.List;

/**
 * A train's axles as the detectors saw them.
 *
 * @param axles placed from the first; their loads are NaN if the gross weight is unknown
 * @param peaks the greatest force of each axle on a detector, in N
 */
public record Consist(List<Train.Axle> axles, List<Double> peaks) {
    /** No bogie has its axles further apart, and no two-axle wagon has them closer. */
    static final double MAX_WHEELBASE = 3500;

    private static final int[] AXLES_PER_VEHICLE = {6, 4, 2};

    /** A locomotive or car, with its number from 1 and its weight in N. */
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
        peaks = List.copyOf(peaks);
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
        List<Integer> sizes = cars.stream().map(Car::axles).toList();
        boolean pushed = isPushed(sizes);
        return cars.stream()
                .map(car -> new Car(pushed ? cars.size() + 1 - car.number() : car.number(), car.axles(), car.weight()))
                .toList();
    }

    /**
     * Whether the locomotives are at the rear only, as told from each vehicle's axles. Cars and axles are numbered from the
     * locomotives' end, so that they keep their numbers when a train sets back.
     */
    public static boolean isPushed(List<Integer> axlesOfVehicles) {
        long sixAxled = axlesOfVehicles.stream().filter(count -> count == 6).count();
        return sixAxled > 0
                && 2 * sixAxled < axlesOfVehicles.size()
                && axlesOfVehicles.get(0) != 6
                && axlesOfVehicles.get(axlesOfVehicles.size() - 1) == 6;
    }

    /** An axle, by its index from the front, in words such as {@code axle 181, of car 44,}. */
    String nameOfAxle(int index) {
        List<Car> cars = cars();
        boolean pushed = isPushed(cars.stream().map(Car::axles).toList());
        String name = "axle " + (pushed ? axles.size() - index : index + 1);
        int passed = 0;
        for (Car car : cars) {
            passed += car.axles();
            if (index < passed) {
                return name + ", of car " + car.number() + ",";
            }
        }
        return name;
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
