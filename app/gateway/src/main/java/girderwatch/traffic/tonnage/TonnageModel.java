package girderwatch.traffic.tonnage;

import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.InfluenceLine;
import girderwatch.units.Units;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What a site's tonnage does to one detail, at each of its places. The cycles of an era are worked out when they are first
 * needed, and then kept. Any thread may call it.
 */
public final class TonnageModel {
    private final Tonnage tonnage;
    private final List<Map<String, InfluenceLine>> places;
    private final boolean placed;
    private final double knownRatio;
    private final Map<Key, Spectrum> cycles;

    /** The future has the number after the last era's. */
    private record Key(int place, int era) {}

    /**
     * How a value x of channel stress becomes the stress on a curve: offset + factor · x.
     */
    public record OnCurve(SnCurve curve, double offset, double factor) {}

    /**
     * For a detail with one place or more.
     *
     * @param places for each place, its line in channel stress by the id of the track
     * @param placed false if the line is only that of midspan, for want of the detail's own
     */
    public TonnageModel(Tonnage tonnage, List<Map<String, InfluenceLine>> places, boolean placed) {
        this.tonnage = tonnage;
        this.places = List.copyOf(places);
        this.placed = placed;
        knownRatio = 1;
        cycles = new ConcurrentHashMap<>();
    }

    private TonnageModel(TonnageModel other, double knownRatio) {
        tonnage = other.tonnage;
        places = other.places;
        placed = other.placed;
        cycles = other.cycles;
        this.knownRatio = knownRatio;
    }

    /** The same for a forecast under other traffic than the measured, which must keep the ratio that this gave. */
    public TonnageModel withKnownRatio(double ratio) {
        return new TonnageModel(this, ratio);
    }

    /** The stress ratio to take where none can be measured. */
    public double knownRatio() {
        return knownRatio;
    }

    public Tonnage tonnage() {
        return tonnage;
    }

    public boolean placed() {
        return placed;
    }

    public int places() {
        return places.size();
    }

    /**
     * The stress that was measured over the stress that the model gives for today's trains. Each is the mean range weighted by
     * damage, Σ n S⁴ / Σ n S³, which depends neither on how many trains were seen nor much on the light ones among them.
     */
    public double stressRatio(int place, Spectrum measured) {
        return weightedRange(measured)
                / weightedRange(perDay(place, tonnage.past().size() - 1));
    }

    /** The damage of all eras, with the model's stress times the ratio wherever the girder was as it is today. */
    public double pastDamage(int place, OnCurve on, double stressRatio) {
        Tonnage.Strengthened strengthened = tonnage.strengthened();
        double damage = 0;
        for (int index = 0; index < tonnage.past().size(); index++) {
            Tonnage.Era era = tonnage.past().get(index);
            Spectrum perYear = perDay(place, index).times(Units.YEAR / Units.DAY);
            int change = era.from();
            if (strengthened != null) {
                change = Math.max(era.from(), Math.min(era.to(), strengthened.year()));
                damage += added(on, strengthened.stressBefore(), perYear, change - era.from(), damage);
            }
            damage += added(on, stressRatio, perYear, era.to() - change, damage);
        }
        return damage;
    }

    /** A day's cycles under the planned traffic, if there is a plan. */
    public Optional<Spectrum> futurePerDay(int place, double stressRatio) {
        return Optional.ofNullable(tonnage.future())
                .map(planned -> perDay(place, tonnage.past().size()))
                .map(day -> Spectrum.of(sink ->
                        day.forEach((min, max, count) -> sink.accept(stressRatio * min, stressRatio * max, count))));
    }

    private static double added(OnCurve on, double stressRatio, Spectrum perYear, int years, double damage) {
        return years == 0
                ? 0
                : new MinerLife(on.curve, on.offset, on.factor * stressRatio, perYear).addedIn(years, damage);
    }

    private Spectrum perDay(int place, int era) {
        return cycles.computeIfAbsent(new Key(place, era), key -> {
            Map<String, DailyTraffic> traffic = era < tonnage.past().size()
                    ? tonnage.past().get(era).traffic()
                    : Optional.ofNullable(tonnage.future()).orElseThrow();
            Histogram day = new Histogram();
            places.get(place).forEach((track, line) -> {
                DailyTraffic trains = traffic.get(track);
                if (trains != null && line.peak() != 0) {
                    day.add(trains.perDay(line, tonnage.impact()));
                }
            });
            return day.spectrum();
        });
    }

    private static double weightedRange(Spectrum spectrum) {
        double[] sums = new double[2];
        spectrum.forEach((min, max, count) -> {
            double cubes = count * Math.pow(max - min, 3);
            sums[0] += cubes * (max - min);
            sums[1] += cubes;
        });
        return sums[0] / sums[1];
    }
}
