package girderwatch.monitor.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.detail.ChannelSum;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.forecast.DetailTotals;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.traffic.load.TurningPoints;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What passages do to one detail. Only the monitor's thread may call it. */
final class PassageTally {
    private final DetailTracker tracker;
    private final ChannelSum channels;
    private double inPassages;
    private double between;
    /** The totals at the latest opening or closing. */
    private Mark opening;
    /** The extremes of the combined channel stress. Between passages both are its latest value. */
    private double least = Double.POSITIVE_INFINITY;

    private double greatest = Double.NEGATIVE_INFINITY;

    /** The detail's totals at one instant. */
    record Mark(
            @JsonProperty("cycles") double cycles,
            @JsonProperty("damage") double damage,
            @JsonProperty("depth") double depth,
            @JsonProperty("length") double length) {
        /** Moved as far as the totals moved from one mark to another. */
        Mark moved(Mark from, Mark to) {
            return new Mark(
                    moved(cycles, from.cycles, to.cycles),
                    moved(damage, from.damage, to.damage),
                    moved(depth, from.depth, to.depth),
                    moved(length, from.length, to.length));
        }

        private static double moved(double value, double from, double to) {
            return Double.isNaN(from) ? to : value + (to - from);
        }
    }

    record State(
            @JsonProperty("in_passages") double inPassages,
            @JsonProperty("between") double between,
            @JsonProperty("opening") Mark opening,
            @JsonProperty("latest") Mark latest,
            @JsonProperty("least") double least,
            @JsonProperty("greatest") double greatest) {}

    PassageTally(DetailTracker tracker, ChannelSum channels) {
        this.tracker = tracker;
        this.channels = channels;
        opening = mark();
    }

    RecordingLabel.DetailAtStart atStartOfRecording() {
        return tracker.atStartOfRecording();
    }

    DetailSpec spec() {
        return tracker.spec();
    }

    /** Between passages: keeps the latest stress, from which a train that arrives next rises. */
    void rest(double[][] stress, int latest) {
        least = Double.POSITIVE_INFINITY;
        greatest = Double.NEGATIVE_INFINITY;
        add(stress, latest, latest + 1);
    }

    void open() {
        Mark now = mark();
        between += damageSinceOpening(now);
        opening = now;
    }

    void add(double[][] stress, int from, int to) {
        double low = least;
        double high = greatest;
        for (int i = from; i < to; i++) {
            double value = channels.at(stress, i);
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        least = low;
        greatest = high;
    }

    void shift(int channel, double delta) {
        least += channels.weight(channel) * delta;
        greatest += channels.weight(channel) * delta;
    }

    /** What the train did. Nothing is known of a detail whose gauges gave no sound sample. */
    Passage.Detail close() {
        Mark before = opening;
        Mark now = mark();
        book(damageSinceOpening(now));
        opening = now;
        return least > greatest ? Passage.Detail.unknown(spec().id()) : detail(before, now, least, greatest);
    }

    private Passage.Detail detail(Mark before, Mark now, double lowest, double highest) {
        double one = spec().stress(lowest);
        double other = spec().stress(highest);
        return new Passage.Detail(
                spec().id(),
                since(before.damage(), now.damage()),
                thousandths(Math.abs(other - one)),
                thousandths(Math.abs(one) > Math.abs(other) ? one : other),
                since(before.cycles(), now.cycles()),
                since(before.depth(), now.depth()),
                since(before.length(), now.length()));
    }

    /** For a detail without a gauge, what a train has taught about its places so far; else empty. */
    Optional<WeighingJob.Ungauged> ungauged() {
        return Optional.ofNullable(spec().places())
                .map(places -> new WeighingJob.Ungauged(
                        spec(), places, tracker.derived().ledger().shapes()));
    }

    /** Gives a detail without a gauge a train that has left, or with null one that no gauge saw, and says what it did. */
    Passage.Detail enter(@Nullable TrainAtPlaces train) {
        if (train == null) {
            tracker.acceptUnseenTrain();
            return Passage.Detail.unknown(spec().id());
        }
        Mark before = mark();
        TurningPoints stress = tracker.acceptTrain(train);
        Mark now = mark();
        book(Double.isNaN(now.damage()) ? 0 : now.damage() - before.damage());
        opening = opening.moved(before, now);
        return detail(before, now, stress.lowest(), stress.highest());
    }

    /** A rule on the spectrum can lower the total. No train does that, so the fall is booked between passages. */
    private void book(double change) {
        inPassages += Math.max(0, change);
        between += Math.min(0, change);
    }

    private static double since(double before, double now) {
        return Math.max(0, now - before);
    }

    PassageTotals.Detail totals(boolean underWay) {
        double latest = damageSinceOpening(mark());
        return new PassageTotals.Detail(
                spec().id(), inPassages, between + (underWay ? 0 : latest), underWay ? latest : 0);
    }

    private static double thousandths(double stress) {
        return Math.rint(stress * 1000) / 1000;
    }

    /** 0 for a detail with no curve. */
    private double damageSinceOpening(Mark now) {
        double damage = now.damage() - opening.damage();
        return Double.isNaN(damage) ? 0 : damage;
    }

    private Mark mark() {
        DetailTotals totals = tracker.totals();
        return new Mark(
                totals.cycles(),
                totals.damage(),
                totals.crack().depthMm(),
                totals.crack().lengthMm());
    }

    State state() {
        return new State(inPassages, between, opening, mark(), least, greatest);
    }

    /** Goes on from a state, or with null from the detail's present totals. What has moved them since is no train's doing. */
    void restore(@Nullable State state) {
        opening = mark();
        if (state != null) {
            inPassages = state.inPassages();
            between = state.between();
            opening = state.opening().moved(state.latest(), opening);
            least = state.least();
            greatest = state.greatest();
        }
    }
}
