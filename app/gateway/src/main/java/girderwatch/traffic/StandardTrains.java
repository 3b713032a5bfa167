package girderwatch.traffic;

import static girderwatch.units.Units.FOOT;
import static girderwatch.units.Units.KIP;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The built-in trains: the heavy-axle-load trains of Kafie-Martinez (2017), Cooper E80, and the fatigue trains and
 * traffic mixes of EN 1991-2 Annex D.
 */
public final class StandardTrains {
    private static final Map<String, Train> TRAINS = new LinkedHashMap<>();
    private static final Map<String, List<DailyTrain>> MIXES = new LinkedHashMap<>();

    /** A train and how often it runs. */
    public record DailyTrain(Train train, double perDay) {}

    static {
        for (int kip : new int[] {263, 286, 315}) {
            addHeavyAxle(kip);
        }
        addCooper();
        addPassengerTrains();
        addFreightTrains();
        addMultipleUnits();
        addHeavyFreightTrains();
        addMix("standard", new int[] {1, 2, 3, 4, 5, 6, 7, 8}, 12, 12, 5, 5, 7, 12, 8, 6);
        addMix("heavy", new int[] {5, 6, 11, 12}, 6, 13, 16, 16);
        addMix("light", new int[] {1, 2, 5, 9}, 10, 5, 2, 190);
    }

    private StandardTrains() {}

    public static Optional<Train> find(String name) {
        return Optional.ofNullable(TRAINS.get(name.toLowerCase(Locale.ROOT)));
    }

    public static Optional<List<DailyTrain>> findMix(String name) {
        return Optional.ofNullable(MIXES.get(name.toLowerCase(Locale.ROOT)));
    }

    public static List<String> names() {
        return List.copyOf(TRAINS.keySet());
    }

    /** The thesis's stress peaks need locomotives 70 ft long, which is not the length that it states. */
    private static void addHeavyAxle(int carKip) {
        Vehicle sd70 = Vehicle.spaced(69.2 * KIP, FOOT, 5.5, 7, 7, 31, 7, 7, 5.5);
        Vehicle car = Vehicle.spaced(carKip * KIP / 4, FOOT, 3.25, 6, 34.5, 6, 3.25);
        Vehicle all = Vehicle.coupled(List.of(sd70.times(3), car.times(110)));
        add(new Train("hal-" + carKip, all.axles()));
    }

    /** The standard's uniform load has no end. Here it has 1000 ft, which covers any span that it is used for. */
    private static void addCooper() {
        Vehicle locomotive = Vehicle.coupled(List.of(
                Vehicle.spaced(40 * KIP, FOOT, 0, 8),
                Vehicle.spaced(80 * KIP, FOOT, 0, 5, 5, 5, 9),
                Vehicle.spaced(52 * KIP, FOOT, 0, 5, 6, 5, 8)));
        List<Train.Axle> axles = locomotive.times(2).axles();
        double from = axles.get(axles.size() - 1).position() + 5 * FOOT;
        var trailing = new Train.Uniform(from, from + 1000 * FOOT, 8 * KIP / FOOT);
        add(new Train("cooper-e80", axles, trailing, Train.DEFAULT_SPEED));
    }

    private static void addPassengerTrains() {
        addEurocode(1, 200, sixAxleLocomotive(), bogies(110, 1.8, 2.6, 11.5).times(12));
        addEurocode(
                2, 160, bogies(225, 1.4, 3.3, 6.7), bogies(110, 2.5, 2.5, 16.5).times(10));
        addEurocode(
                3,
                250,
                metric(200, 4.7, 3, 8.46, 3, 2),
                bogies(150, 2.45, 2.5, 16.5).times(13),
                metric(200, 2, 3, 8.46, 3, 4.7));
        addEurocode(
                4,
                250,
                metric(170, 3.5, 3, 11, 3, 1.65),
                metric(170, 1.65, 3, 15.7, 1.5),
                metric(170, 1.5, 15.7, 1.5).times(8),
                metric(170, 1.5, 15.7, 3, 1.65),
                metric(170, 1.65, 3, 11, 3, 3.5));
    }

    private static void addFreightTrains() {
        Vehicle locomotive = metric(225, 2, 2.1, 2.1, 4.4, 2.1, 2.1, 2);
        addEurocode(
                5, 80, locomotive, metric(225, 2, 1.8, 1.8, 5.7, 1.8, 1.8, 2).times(15));
        Map<Character, Vehicle> wagons =
                Map.of('A', metric(70, 1.9, 6.5, 1.9), 'B', bogies(225, 1.8, 1.8, 12.8), 'C', bogies(225, 1.6, 1.8, 8));
        List<Vehicle> mixed = "AABACCABBBAACCABCAACCB"
                .chars()
                .mapToObj(letter -> wagons.get((char) letter))
                .toList();
        addEurocode(6, 100, locomotive, Vehicle.coupled(mixed));
        addEurocode(7, 120, sixAxleLocomotive(), bogies(225, 1.6, 1.8, 11).times(10));
        addEurocode(8, 100, sixAxleLocomotive(), metric(225, 2.1, 5.5, 2.1).times(20));
    }

    private static void addMultipleUnits() {
        Vehicle motor = bogies(130, 2.15, 2.5, 14);
        addEurocode(
                9,
                120,
                Vehicle.coupled(List.of(motor, bogies(110, 2.15, 2.5, 11.5), motor))
                        .times(2));
        Vehicle driven =
                Vehicle.coupled(List.of(metric(150, 1.75, 2.4), metric(100, 0, 7.9, 2.4), metric(150, 0, 1.75)));
        Vehicle trailer = bogies(100, 1.75, 2.4, 7.9);
        addEurocode(
                10,
                120,
                Vehicle.coupled(List.of(driven, trailer, trailer, driven)).times(2));
    }

    private static void addHeavyFreightTrains() {
        addEurocode(11, 120, sixAxleLocomotive(), bogies(250, 1.5, 2, 11).times(10));
        addEurocode(12, 100, sixAxleLocomotive(), metric(250, 2.1, 5.5, 2.1).times(20));
    }

    private static Vehicle sixAxleLocomotive() {
        return metric(225, 1.4, 2.2, 2.2, 6.9, 2.2, 2.2, 1.4);
    }

    private static Vehicle bogies(double kilonewtons, double overhang, double wheelbase, double between) {
        return metric(kilonewtons, overhang, wheelbase, between, wheelbase, overhang);
    }

    private static Vehicle metric(double kilonewtons, double... metres) {
        return Vehicle.spaced(kilonewtons * 1000, 1000, metres);
    }

    private static void addEurocode(int type, double kmh, Vehicle... vehicles) {
        add(new Train("en1991-" + type, Vehicle.coupled(List.of(vehicles)).axles(), null, kmh * 1e6 / 3600));
    }

    private static void add(Train train) {
        TRAINS.put(train.name(), train);
    }

    private static void addMix(String name, int[] types, int... perDay) {
        List<DailyTrain> mix = new ArrayList<>();
        for (int i = 0; i < types.length; i++) {
            mix.add(new DailyTrain(find("en1991-" + types[i]).orElseThrow(), perDay[i]));
        }
        MIXES.put("en1991-" + name, List.copyOf(mix));
    }
}
