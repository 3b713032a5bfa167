package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Learns how the gauges share a train's load, and notices when that shifts and stays shifted.
 *
 * <p>A gauge's ∫ stress dt is the train's weight over its speed, times the area of the gauge's influence line. So the ratio
 * of two gauges' integrals belongs to the bridge alone, whatever the consist, speed and direction. Each gauge is compared
 * with the median of the others, in logarithms; the first trains set what is usual, and the median of the latest ones is
 * held against that. One thread may call it.
 */
public final class LoadShareWatch {
    private static final int LEARNING_TRAINS = 20;
    private static final int RECENT_TRAINS = 15;
    /** From the median absolute deviation to the standard deviation of a normal distribution. */
    private static final double MAD_TO_SD = 1.4826;

    private static final double DEVIATIONS = 3;
    private static final double MIN_LOG = Math.log(0.01);

    /**
     * What is known of one gauge, as logarithms.
     *
     * @param usual its integral's, less the whole train's; NaN while it is being learnt
     * @param scatter of that from train to train
     * @param values those to learn from, and afterwards the latest departures from the usual
     * @param alwaysLoaded whether every train loaded it while it was being learnt, so that no load at all is a shift too
     */
    public record Share(
            @JsonProperty("usual") double usual,
            @JsonProperty("scatter") double scatter,
            @JsonProperty("values") List<Float> values,
            @JsonProperty("always_loaded") boolean alwaysLoaded,
            @JsonProperty("shifted") boolean shifted) {}

    /**
     * A train's ∫ stress dt at one gauge.
     *
     * @param value in MPa·s; NaN if the gauge was faulty or did not come back to rest
     * @param loaded whether the train stood clear of the noise there, and did not cancel itself out
     */
    public record Area(double value, boolean loaded) {}

    /**
     * What survives a restart.
     *
     * @param baseline names this learning; another name begins anew
     */
    public record State(
            @JsonProperty("baseline") String baseline,
            @JsonProperty("gauges") Map<String, Share> gauges) {}

    /** The gauge whose share has shifted most, and by what fraction of itself. */
    public record Shift(String channel, double change) {}

    private static final Share UNKNOWN = new Share(Double.NaN, Double.NaN, List.of(), true, false);

    private final List<String> channelIds;
    private final double leastShift;
    private final String baseline;
    private final Map<String, Share> shares = new LinkedHashMap<>();

    /** A watch that reports a shift of at least this fraction, or of three times a gauge's own scatter. */
    public LoadShareWatch(List<String> channelIds, double leastShift, String baseline) {
        this.channelIds = List.copyOf(channelIds);
        this.leastShift = Math.log1p(leastShift);
        this.baseline = baseline;
    }

    /** Takes one train, by channel. */
    public void accept(List<Area> areas) {
        Map<String, Double> loaded = new LinkedHashMap<>();
        for (int i = 0; i < areas.size(); i++) {
            if (areas.get(i).loaded()) {
                loaded.put(channelIds.get(i), Math.log(Math.abs(areas.get(i).value())));
            }
        }
        Map<String, Double> levels = levels(loaded);
        for (int i = 0; i < areas.size(); i++) {
            String channel = channelIds.get(i);
            double others = median(levels.entrySet().stream()
                    .filter(entry -> !entry.getKey().equals(channel))
                    .map(Map.Entry::getValue));
            if (!Double.isNaN(others) && !Double.isNaN(areas.get(i).value())) {
                shares.put(channel, updated(shares.getOrDefault(channel, UNKNOWN), areas.get(i), others));
            }
        }
    }

    private Share updated(Share share, Area area, double others) {
        double log = Math.log(Math.abs(area.value())) - others;
        if (learnt(share)) {
            return area.loaded() || share.alwaysLoaded()
                    ? watched(share, Math.max(MIN_LOG, log - share.usual()))
                    : share;
        }
        return area.loaded() ? learning(share, log) : new Share(Double.NaN, Double.NaN, share.values(), false, false);
    }

    /** What each gauge that has been seen before says of this train's size. The very first train sets the scale. */
    private Map<String, Double> levels(Map<String, Double> logs) {
        Map<String, Double> levels = new HashMap<>();
        boolean first = shares.values().stream()
                .allMatch(share -> !learnt(share) && share.values().isEmpty());
        double mean = logs.values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElse(0);
        logs.forEach((channel, log) -> {
            Share share = shares.getOrDefault(channel, UNKNOWN);
            double level = first ? mean : log - (learnt(share) ? share.usual() : median(share.values().stream()));
            if (!Double.isNaN(level)) {
                levels.put(channel, level);
            }
        });
        return levels;
    }

    private static boolean learnt(Share share) {
        return !Double.isNaN(share.usual());
    }

    private static Share learning(Share share, double value) {
        List<Float> values = appended(share.values(), value, LEARNING_TRAINS);
        if (values.size() < LEARNING_TRAINS) {
            return new Share(Double.NaN, Double.NaN, values, share.alwaysLoaded(), false);
        }
        double usual = median(values.stream());
        return new Share(
                usual,
                MAD_TO_SD * median(values.stream().map(each -> Math.abs(each - usual))),
                List.of(),
                share.alwaysLoaded(),
                false);
    }

    private Share watched(Share share, double departure) {
        List<Float> values = appended(share.values(), departure, RECENT_TRAINS);
        double limit = Math.max(leastShift, DEVIATIONS * share.scatter()) / (share.shifted() ? 2 : 1);
        boolean shifted = values.size() == RECENT_TRAINS && Math.abs(median(values.stream())) > limit;
        return new Share(share.usual(), share.scatter(), values, share.alwaysLoaded(), shifted);
    }

    /** The shifts that hold now, the largest first. */
    public List<Shift> shifts() {
        return shares.entrySet().stream()
                .filter(entry -> entry.getValue().shifted())
                .map(entry -> new Shift(entry.getKey(), Math.expm1(median(entry.getValue().values().stream()))))
                .sorted(Comparator.comparingDouble(shift -> -Math.abs(Math.log1p(shift.change()))))
                .toList();
    }

    public State state() {
        return new State(baseline, new LinkedHashMap<>(shares));
    }

    public void restore(State state) {
        if (state.baseline().equals(baseline)) {
            shares.putAll(state.gauges());
            shares.keySet().retainAll(channelIds);
        }
    }

    private static List<Float> appended(List<Float> values, double value, int most) {
        List<Float> longer = new ArrayList<>(values.subList(Math.max(0, values.size() + 1 - most), values.size()));
        longer.add((float) value);
        return List.copyOf(longer);
    }

    private static double median(Stream<? extends Number> values) {
        return new Median().evaluate(values.mapToDouble(Number::doubleValue).toArray());
    }
}
