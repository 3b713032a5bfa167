package girderwatch.monitor.derived;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.load.LoadCheck;
import girderwatch.traffic.load.TurningPoints;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the trains have done at each place of a detail that has no gauge, and how well that is known. Immutable.
 *
 * @param worst the index of the place that the detail follows
 * @param followed the damage of the trains as the detail was given them, in the terms of {@link Place#damage}
 */
public record PlaceLedger(
        @JsonProperty("places") List<Place> places,
        @JsonProperty("worst") int worst,
        @JsonProperty("followed") double followed,
        @JsonProperty("shapes") LineShapes shapes,
        @JsonProperty("trains") Trains trains) {

    /** The check's mean square forgets trains older than about so many. */
    private static final int CHECK_MEMORY = 20;

    /** One place, at so many mm, with its sums as in {@link DamageIndex} and its largest range of channel stress. */
    public record Place(
            @JsonProperty("at") double at,
            @JsonProperty("damage") double damage,
            @JsonProperty("cubes") double cubes,
            @JsonProperty("max_range") double maxRange) {}

    /**
     * How the trains were known.
     *
     * @param estimated those that were not weighed, and were scaled from the nearest gauge
     * @param unseen those of which no samples were left, and which count as the average train
     * @param checkError the root mean square of the recent checks' errors, as a share of the stress
     */
    public record Trains(
            @JsonProperty("weighed") long weighed,
            @JsonProperty("estimated") long estimated,
            @JsonProperty("unseen") long unseen,
            @JsonProperty("check_error") double checkError) {
        Trains plus(TrainAtPlaces train, boolean isWeighed) {
            LoadCheck check = train.check();
            double square = checkError * checkError;
            if (check != null && Double.isFinite(check.error())) {
                square += (check.error() * check.error() - square) / Math.min(CHECK_MEMORY, weighed + 1);
            }
            return new Trains(
                    weighed + (isWeighed ? 1 : 0), estimated + (isWeighed ? 0 : 1), unseen, Math.sqrt(square));
        }
    }

    /** Before any train, the worst place is the one that an axle stresses most. */
    public static PlaceLedger start(GirderPlaces line) {
        int worst = IntStream.range(0, line.size())
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> Math.abs(line.places().get(i).line().peak())))
                .orElseThrow();
        return new PlaceLedger(
                line.places().stream()
                        .map(place -> new Place(place.at(), 0, 0, 0))
                        .toList(),
                worst,
                0,
                LineShapes.NONE,
                new Trains(0, 0, 0, 0));
    }

    /** Whether it was kept for these very places. */
    public boolean isFor(GirderPlaces line) {
        return places.stream()
                .map(Place::at)
                .toList()
                .equals(line.places().stream().map(GirderPlaces.Place::at).toList());
    }

    /** Carried over to other places, each of which takes the sums of the nearest old one. */
    public PlaceLedger movedTo(GirderPlaces line) {
        List<Place> moved = line.places().stream()
                .map(place -> {
                    Place old = places.stream()
                            .min(Comparator.comparingDouble(each -> Math.abs(each.at - place.at())))
                            .orElseThrow();
                    return new Place(place.at(), old.damage, old.cubes, old.maxRange);
                })
                .toList();
        return new PlaceLedger(
                moved, worstOf(moved, new double[moved.size()], start(line).worst), followed, LineShapes.NONE, trains);
    }

    /**
     * With one more train.
     *
     * @param past each place's damage from before monitoring, which counts in choosing the worst
     */
    public PlaceLedger plus(TrainAtPlaces train, DetailSpec spec, DetailModel part, double[] past) {
        DamageIndex index = new DamageIndex(spec, part);
        Place[] after = new Place[places.size()];
        Arrays.setAll(after, i -> {
            Place place = places.get(i);
            TurningPoints stress = train.stress().get(i);
            index.set(place.damage, place.cubes);
            stress.count(index);
            return new Place(
                    place.at,
                    index.damage(),
                    index.cubes(),
                    Math.max(place.maxRange, stress.highest() - stress.lowest()));
        });
        int now = worstOf(List.of(after), past, worst);
        LineShapes taught = train.shapes();
        return new PlaceLedger(
                List.of(after),
                now,
                followed + after[now].damage - places.get(now).damage,
                taught == null ? shapes : shapes.plus(taught),
                trains.plus(train, taught != null || train.check() != null));
    }

    /** With one more train of which nothing is known. */
    public PlaceLedger plusUnseen() {
        return new PlaceLedger(
                places,
                worst,
                followed,
                shapes,
                new Trains(trains.weighed, trains.estimated, trains.unseen + 1, trains.checkError));
    }

    private static int worstOf(List<Place> places, double[] past, int before) {
        int worst = before;
        for (int i = 0; i < places.size(); i++) {
            Place place = places.get(i);
            Place leader = places.get(worst);
            if (DamageIndex.worse(past[i] + place.damage, place.cubes, past[worst] + leader.damage, leader.cubes)) {
                worst = i;
            }
        }
        return worst;
    }
}
