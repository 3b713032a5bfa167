package girderwatch.correction;

import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.TrafficShift;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Collects the corrected figures and weights of the stored passages, and what those add to the running totals. */
final class PassageCorrections {
    private final List<String> weighingChannels;
    private final SignalCorrections corrections;
    private final Map<String, RebuiltDetail> rebuilt;
    private final Map<String, DetailSpec> specs = new HashMap<>();
    private final Map<String, Map<Long, Passage.Detail>> figures = new HashMap<>();
    private final Map<String, Double> addedDamage = new HashMap<>();
    private final Map<Long, Double> weights = new TreeMap<>();
    private final Map<String, TrafficShift.OfSource> sourceShifts = new TreeMap<>();

    PassageCorrections(CorrectionBase base, SignalCorrections corrections, Map<String, RebuiltDetail> rebuilt) {
        this.corrections = corrections;
        this.rebuilt = rebuilt;
        weighingChannels = base.weighingChannels();
        base.details().forEach(detail -> specs.put(detail.spec().id(), detail.spec()));
    }

    void add(StoreReader.Numbered<Passage> train) {
        Passage passage = train.value();
        for (Passage.Detail measured : passage.details()) {
            RebuiltDetail detail = rebuilt.get(measured.id());
            if (detail != null) {
                detail.in(train.seq(), passage, measured, Objects.requireNonNull(specs.get(measured.id())))
                        .ifPresent(corrected -> {
                            figures.computeIfAbsent(measured.id(), id -> new HashMap<>())
                                    .put(train.seq(), corrected);
                            addedDamage.merge(
                                    measured.id(), known(corrected.damage()) - known(measured.damage()), Double::sum);
                        });
            }
        }
        double factor = weightFactor(passage.start()
                .plus(Duration.between(passage.start(), passage.end()).dividedBy(2)));
        if (factor != 1 && Double.isFinite(passage.grossTonnes())) {
            weights.put(train.seq(), factor);
            sourceShifts.merge(
                    passage.source(),
                    new TrafficShift.OfSource(
                            Double.isNaN(factor) ? -1 : 0, (known(factor) - 1) * passage.grossTonnes()),
                    TrafficShift.OfSource::plus);
        }
    }

    Map<Long, Passage.Detail> of(String detail) {
        return figures.getOrDefault(detail, Map.of());
    }

    Map<Long, Double> weights() {
        return weights;
    }

    Map<String, TrafficShift.OfSource> sourceShifts() {
        return sourceShifts;
    }

    TrafficShift.OfDetail shift(CorrectionBase.Detail detail, DetailTracker corrected) {
        double inPassages = addedDamage.getOrDefault(detail.spec().id(), 0.0);
        double all = corrected.totals().damage() - detail.measuredDamage();
        return new TrafficShift.OfDetail(inPassages, Double.isNaN(all) ? 0 : all - inPassages);
    }

    /**
     * A weight is the median of what the gauges give, and each gave the true one over its own factor. It is unknown if
     * half of them or more are excluded.
     */
    private double weightFactor(Instant time) {
        double[] shares = weighingChannels.stream()
                .mapToDouble(channel -> 1 / Math.abs(corrections.factor(channel, time)))
                .filter(Double::isFinite)
                .toArray();
        if (weighingChannels.isEmpty()) {
            return 1;
        }
        return 2 * shares.length > weighingChannels.size() ? 1 / new Median().evaluate(shares) : Double.NaN;
    }

    private static double known(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
