package girderwatch.query.traffic;

import girderwatch.monitor.status.Passage;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.Consist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A train's cars and axles, as rows. Both are numbered from 1 at the locomotives' end, with the locomotives, as the alarms
 * number them. A force that was not measured is NaN.
 */
public record TrainMakeup(List<Car> cars, List<Axle> axles) {
    /**
     * A locomotive or car.
     *
     * @param fromFront its place in the train as that ran
     * @param lengthMm from its first axle to its last
     * @param peakKn the greatest of its axles, as is {@code impactRatio}
     */
    public record Car(
            int car,
            int fromFront,
            int axles,
            int lengthMm,
            double grossTonnes,
            double weightKn,
            String weightClass,
            double peakKn,
            double impactRatio) {}

    /**
     * An axle.
     *
     * @param car null where the axles do not part into vehicles
     * @param positionMm behind the train's first axle, as it ran
     * @param loadKn static
     * @param impactRatio the peak over the static load
     */
    public record Axle(
            int axle, @Nullable Integer car, int positionMm, double loadKn, double peakKn, double impactRatio) {}

    public static TrainMakeup of(Passage train) {
        Passage.Axles found = train.axles();
        Passage.Cars vehicles = train.cars();
        if (found == null) {
            return new TrainMakeup(List.of(), List.of());
        }
        List<Integer> sizes = vehicles == null ? List.of() : vehicles.axles();
        boolean pushed = Consist.isPushed(sizes);
        List<Integer> carOfAxle = new ArrayList<>();
        for (int i = 0; i < sizes.size(); i++) {
            carOfAxle.addAll(Collections.nCopies(sizes.get(i), pushed ? sizes.size() - i : i + 1));
        }
        List<Axle> axles = new ArrayList<>();
        int position = 0;
        for (int i = 0; i < found.count(); i++) {
            position += i == 0 ? 0 : found.spacingsMm().get(i - 1);
            double load = found.loadsKn() == null ? Double.NaN : found.loadsKn().get(i);
            double peak = found.peaksKn() == null ? Double.NaN : found.peaksKn().get(i);
            axles.add(new Axle(
                    pushed ? found.count() - i : i + 1,
                    carOfAxle.isEmpty() ? null : carOfAxle.get(i),
                    position,
                    load,
                    peak,
                    Math.rint(100 * peak / load) / 100));
        }
        List<Car> cars = new ArrayList<>();
        for (int i = 0, first = 0; vehicles != null && i < sizes.size(); first += sizes.get(i++)) {
            cars.add(car(
                    carOfAxle.get(first),
                    i + 1,
                    vehicles.weightsKn().get(i),
                    axles.subList(first, first + sizes.get(i))));
        }
        if (pushed) {
            Collections.reverse(cars);
            Collections.reverse(axles);
        }
        return new TrainMakeup(cars, axles);
    }

    private static Car car(int number, int fromFront, double kilonewtons, List<Axle> axles) {

        return new Car(
                number,
                fromFront,
                axles.size(),
                axles.get(axles.size() - 1).positionMm - axles.get(0).positionMm,
                Math.rint(1e5 * kilonewtons / Train.NEWTONS_PER_TONNE) / 100,
                kilonewtons,
                new Consist.Car(number, axles.size(), 1000 * kilonewtons).weightClass(),
                axles.stream().mapToDouble(Axle::peakKn).max().orElseThrow(),
                axles.stream().mapToDouble(Axle::impactRatio).max().orElseThrow());
    }
}
