package girderwatch.query.traffic;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.common.InputException;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.RowSelection;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Follows one car from lap to lap. Cars carry no mark that a gauge could read, so a train is taken as the same one if its
 * vehicles have the same axles, lengths and weights in the same order, from either end.
 */
public final class CarFollower {
    /** The most by which the vehicles of the same train differ from lap to lap, as a root mean square. */
    private static final double MAX_DIFFERENCE = 0.06;

    private final List<TrainMakeup.Car> reference;
    private final int car;

    /** The car on one lap. Its own number may differ from lap to lap, where nothing shows which end the locomotives are at. */
    public record Lap(
            long seq,
            long number,
            Instant start,
            boolean clockSet,
            @Nullable Integer direction,
            double speedKmh,
            @JsonUnwrapped TrainMakeup.Car car) {}

    /** Refuses a car that the train does not have. */
    public CarFollower(Numbered<Passage> train, int car) {
        reference = TrainMakeup.of(train.value()).cars();
        this.car = car;
        if (car < 1 || car > reference.size()) {
            throw new InputException("there is no car " + car + ": " + TrainLookup.name(train)
                    + (reference.isEmpty()
                            ? " has no cars that the axle detectors resolved"
                            : " has " + reference.size()));
        }
    }

    /** Gives the car on each selected train that is this one. */
    public void laps(StoreReader store, RowSelection trains, Consumer<Lap> action) {
        store.passages(trains, each -> {
            Passage train = each.value();
            find(TrainMakeup.of(train).cars())
                    .ifPresent(found -> action.accept(new Lap(
                            each.seq(),
                            train.number(),
                            train.start(),
                            train.clockSet(),
                            train.direction(),
                            train.speedKmh(),
                            found)));
        });
    }

    /** The train is turned round only if it clearly fits better so. */
    Optional<TrainMakeup.Car> find(List<TrainMakeup.Car> cars) {
        if (cars.size() != reference.size()) {
            return Optional.empty();
        }
        List<TrainMakeup.Car> turned = new ArrayList<>(cars);
        Collections.reverse(turned);
        List<TrainMakeup.Car> best = difference(turned) < 0.7 * difference(cars) ? turned : cars;
        return difference(best) <= MAX_DIFFERENCE ? Optional.of(best.get(car - 1)) : Optional.empty();
    }

    /** The weights are taken as shares of their train's, since an error of speed scales them all. */
    private double difference(List<TrainMakeup.Car> cars) {
        double scale = weight(reference) / weight(cars);
        double squares = 0;
        for (int i = 0; i < cars.size(); i++) {
            TrainMakeup.Car one = reference.get(i);
            TrainMakeup.Car other = cars.get(i);
            if (one.axles() != other.axles()) {
                return Double.POSITIVE_INFINITY;
            }
            squares += Math.pow(Math.log(scale * other.weightKn() / one.weightKn()), 2)
                    + Math.pow(Math.log((double) other.lengthMm() / one.lengthMm()), 2);
        }
        return Math.abs(Math.log(scale)) > 2 * MAX_DIFFERENCE
                ? Double.POSITIVE_INFINITY
                : Math.sqrt(squares / cars.size());
    }

    private static double weight(List<TrainMakeup.Car> cars) {
        return cars.stream().mapToDouble(TrainMakeup.Car::weightKn).sum();
    }
}
