package girderwatch.traffic.weighing;

import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Names the cars and axles that are over their limits by more than weighing in motion errs. */
public final class Overweight {
    private static final double CAR_TOLERANCE = 1.05;
    private static final double AXLE_TOLERANCE = 1.1;

    private Overweight() {}

    /**
     * Sentences on the worst car and the worst axle, if any is over.
     *
     * @param carLimit in N for four axles, and in proportion for other vehicles
     */
    public static Optional<String> describe(Consist consist, double carLimit, double axleLimit) {
        List<String> sentences = new ArrayList<>();
        List<Consist.Car> cars = consist.cars();
        List<Consist.Car> over = cars.stream()
                .filter(car -> car.weight() > CAR_TOLERANCE * carLimit * car.axles() / 4)
                .sorted(Comparator.comparingDouble(car -> -car.weight() / car.axles()))
                .toList();
        if (!over.isEmpty()) {
            Consist.Car worst = over.get(0);
            sentences.add("car " + worst.number() + " of " + cars.size()
                    + ", counted from the locomotives' end and with them,"
                    + " weighs " + both(worst.weight()) + " against a limit of " + both(carLimit * worst.axles() / 4)
                    + others(over.size()));
        }
        double limit = cars.isEmpty() ? Math.min(axleLimit, carLimit / 4) : axleLimit;
        List<Integer> axles = IntStream.range(0, consist.axles().size())
                .filter(i -> consist.axles().get(i).load() > AXLE_TOLERANCE * limit)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -consist.axles().get(i).load()))
                .toList();
        if (!axles.isEmpty()) {
            int worst = axles.get(0);
            sentences.add(consist.nameOfAxle(worst) + " carries "
                    + both(consist.axles().get(worst).load()) + " against a limit of " + both(limit)
                    + others(axles.size()));
        }
        return sentences.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", sentences) + ".");
    }

    static String others(int over) {
        return over > 1 ? " (" + over + " are over)" : "";
    }

    static String both(double newtons) {
        return UnitSystem.SI.format(newtons, Dimension.FORCE) + " (" + UnitSystem.US.format(newtons, Dimension.FORCE)
                + ")";
    }
}
