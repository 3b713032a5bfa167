package girderwatch.query.evidence;

import girderwatch.correction.DetailSignal;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.status.Passage;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Counts what one archived passage did to one detail with the {@link PlainCounter}. The archive's stress is rounded, which
 * can move a cycle across the gate or a curve's cut-off, so each figure is found between two bounds.
 */
final class TrainRecount implements DetailSignal.Listener {
    /** The most by which the archive misses a range of one channel, in MPa. */
    private static final double ROUNDING_MPA = 2e-4;

    /** A passage's range is stored to a thousandth of 1 MPa. */
    private static final double RANGE_ROUNDING_MPA = 1e-3;

    private final RecordingLabel.DetailAtStart detail;
    private final double rounding;
    private final @Nullable ToDoubleBiFunction<Double, Double> damageOfCycle;
    private final Sums before = new Sums();
    private final Sums after = new Sums();
    private final PlainCounter<Boolean> counter = new PlainCounter<>(after);
    private boolean open;
    private double latest = Double.NaN;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest = Double.NEGATIVE_INFINITY;

    /** The cycles and the damage, each with every range a little smaller and a little larger. */
    private final class Sums implements PlainCounter.Sink<Boolean> {
        final double[] cycles = new double[2];
        final double[] damage = new double[2];

        @Override
        public void accept(PlainCounter.Point<Boolean> first, PlainCounter.Point<Boolean> second, double count) {
            for (int bound = 0; bound < 2; bound++) {
                double min = Math.min(first.stress(), second.stress());
                double max = Math.max(first.stress(), second.stress()) + (2 * bound - 1) * rounding;
                if (max - min >= detail.gate()) {
                    cycles[bound] += count;
                    damage[bound] += damageOfCycle == null ? 0 : count * damageOfCycle.applyAsDouble(min, max);
                }
            }
        }
    }

    /** {@code damageOfCycle} takes a cycle's two ends; null if the damage cannot be checked. */
    TrainRecount(RecordingLabel.DetailAtStart detail, @Nullable ToDoubleBiFunction<Double, Double> damageOfCycle) {
        this.detail = detail;
        this.damageOfCycle = damageOfCycle;
        rounding = ROUNDING_MPA
                * detail.weights().values().stream().mapToDouble(Math::abs).sum();
    }

    @Override
    public void opens() {
        open = true;
        PlainCounter<Boolean> alone = new PlainCounter<>(before);
        for (double point : detail.residue()) {
            alone.add(point, true);
            counter.add(point, true);
        }
        alone.close();
    }

    @Override
    public void samples(double[] stress, int from, int to, SignalChunk.Place chunk) {
        for (int i = from; open && i < to; i++) {
            counter.add(stress[i], true);
            least = stress[i] < least ? stress[i] : least;
            greatest = stress[i] > greatest ? stress[i] : greatest;
        }
        latest = open ? latest : stress[to - 1];
    }

    @Override
    public void shift(double mpa) {
        counter.shift(mpa);
        least += mpa;
        greatest += mpa;
        latest += mpa;
    }

    /** After the last sample: how the stored figures differ from the recount, if they do. */
    Optional<String> compare(Passage.Detail stored) {
        counter.close();
        if (Double.isNaN(stored.cycles()) || least > greatest) {
            return Double.isNaN(stored.cycles()) == (least > greatest) || !Double.isNaN(latest)
                    ? Optional.empty()
                    : Optional.of("the archive and the store differ on whether it was measured");
        }
        // The stored range starts from the sample before the passage, which an earlier recording may hold.
        double scale = Math.abs(detail.stressFactor());
        double inner = scale * (greatest - least - rounding) - RANGE_ROUNDING_MPA;
        double outer = Double.isNaN(latest)
                ? Double.POSITIVE_INFINITY
                : scale * (Math.max(greatest, latest) - Math.min(least, latest) + rounding) + RANGE_ROUNDING_MPA;
        return differs(
                        "cycles",
                        stored.cycles(),
                        after.cycles[0] - before.cycles[1],
                        after.cycles[1] - before.cycles[0])
                .or(() -> differs("largest range", stored.maxRangeMpa(), inner, outer))
                .or(() -> damageOfCycle == null
                        ? Optional.empty()
                        : differs(
                                "damage",
                                stored.damage(),
                                after.damage[0] - before.damage[1],
                                after.damage[1] - before.damage[0]));
    }

    private static Optional<String> differs(String what, double stored, double low, double high) {
        // A stored damage is the difference of two totals of up to 1.
        double slack = 1e-15;
        return stored >= low - slack && stored <= Math.max(0, high) + slack
                ? Optional.empty()
                : Optional.of("its " + what + " is stored as " + stored + ", but the samples give " + Math.max(0, low));
    }
}
