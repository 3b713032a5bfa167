package girderwatch.query.traffic;

import girderwatch.common.TimePeriod;
import girderwatch.store.StoreReader;
import girderwatch.store.history.TrainFigures;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sums over some trains. Every source sees the same trains, so they are counted at one: that which weighs them, or else that
 * which saw the most.
 */
public final class TrainSums {
    static final double TONNES_PER_MGT = Units.unit("MGT", Dimension.MASS).factor();

    private final List<String> detailIds;
    private final DamageSums[] details;
    private final Map<String, SourceSums> sources = new HashMap<>();
    private boolean clockSet = true;

    /** The latest train's details, and where each is among {@link #details}. Trains in a row nearly always have the same. */
    private List<String> latestIds = List.of();

    private int[] slots = new int[0];

    private static final class SourceSums {
        long trains;
        long weighed;
        double tonnes;
        double tonnesSquared;
    }

    TrainSums(List<String> detailIds) {
        this.detailIds = detailIds;
        details = new DamageSums[detailIds.size()];
        Arrays.setAll(details, i -> new DamageSums());
    }

    /** All the trains that started in a period. */
    public static TrainSums of(StoreReader store, TimePeriod period, List<String> detailIds) {
        TrainSums sums = new TrainSums(detailIds);
        store.trainFigures(period, sums::add);
        return sums;
    }

    @SuppressWarnings("ReferenceEquality") // Only a shortcut.
    void add(TrainFigures train) {
        SourceSums source = sources.computeIfAbsent(train.label().source(), id -> new SourceSums());
        source.trains += train.trains();
        source.weighed += train.weighed();
        source.tonnes += train.grossTonnes();
        // The scatter of a date's trains is not kept.
        source.tonnesSquared += train.isSum() ? Double.NaN : train.grossTonnes() * train.grossTonnes();
        clockSet &= train.label().clockSet();
        if (train.detailIds() != latestIds) {
            slots = train.detailIds().equals(latestIds)
                    ? slots
                    : train.detailIds().stream().mapToInt(detailIds::indexOf).toArray();
            latestIds = train.detailIds();
        }
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] >= 0) {
                details[slots[i]].add(train, train.damage()[i], train.maxRangeMpa()[i]);
            }
        }
    }

    /** Adds trains of the same details. Their days are counted at one source each, so the sources may differ from day to day. */
    void add(TrainSums more) {
        SourceSums all = sources.computeIfAbsent("", id -> new SourceSums());
        SourceSums added = more.counted();
        all.trains += added.trains;
        all.weighed += added.weighed;
        all.tonnes += added.tonnes;
        all.tonnesSquared += added.tonnesSquared;
        clockSet &= more.clockSet;
        for (int i = 0; i < details.length; i++) {
            details[i].add(more.details[i]);
        }
    }

    public long trains() {
        return counted().trains;
    }

    public long weighed() {
        return counted().weighed;
    }

    /** Of the trains that were weighed; NaN if none was. */
    public double grossTonnes() {
        return weighed() > 0 ? counted().tonnes : Double.NaN;
    }

    /** The same in millions of short tons. */
    public double mgt() {
        return grossTonnes() / TONNES_PER_MGT;
    }

    /** False if the clock was known to be wrong for any of the trains. */
    public boolean clockSet() {
        return clockSet;
    }

    /** What the trains did to each detail. */
    public List<Effect> details() {
        return IntStream.range(0, details.length).mapToObj(this::effect).toList();
    }

    /**
     * What some trains did to one detail. A figure that no train gave is NaN.
     *
     * @param trains those at which the detail was measured
     * @param meanRangeMpa the mean of each train's largest range
     * @param damagePerMgt the mean damage of a train over the mean weight of one, so that a train which was not weighed, or
     *     not measured at the detail, is taken as a mean one
     */
    public record Effect(
            String id, long trains, double damage, double maxRangeMpa, double meanRangeMpa, double damagePerMgt) {}

    Effect effect(int detail) {
        DamageSums sums = details[detail];
        return new Effect(
                detailIds.get(detail),
                sums.measured,
                sums.damaging > 0 ? sums.damage : Double.NaN,
                sums.measured > 0 ? sums.maxRange : Double.NaN,
                sums.ranges / sums.measured,
                sums.damage / sums.damaging / (mgt() / weighed()));
    }

    /**
     * The variance of the logarithm of a detail's damage per MGT, for trains that are independent: that of a ratio of two means,
     * to first order. NaN with fewer than two trains.
     */
    double logRateVariance(int detail) {
        DamageSums d = details[detail];
        SourceSums w = counted();
        double meanDamage = d.damage / d.damaging;
        double meanTonnes = w.tonnes / w.weighed;
        double ofDamage = d.damageSquared / (d.damage * d.damage) - 1.0 / d.damaging;
        double ofTonnes = w.tonnesSquared / (w.tonnes * w.tonnes) - 1.0 / w.weighed;
        double both = (d.products
                        - meanDamage * d.weighedTonnes
                        - meanTonnes * d.weighedDamage
                        + d.weighed * meanDamage * meanTonnes)
                / (d.damage * w.tonnes);
        long sample = sampleSize(detail);
        return sample < 2 ? Double.NaN : Math.max(0, ofDamage + ofTonnes - 2 * both) * sample / (sample - 1);
    }

    /** The trains that a detail's damage per MGT rests on. */
    long sampleSize(int detail) {
        return Math.min(details[detail].damaging, weighed());
    }

    private SourceSums counted() {
        return sources.values().stream()
                .max(Comparator.<SourceSums>comparingLong(sums -> sums.weighed).thenComparingLong(sums -> sums.trains))
                .orElseGet(SourceSums::new);
    }
}
