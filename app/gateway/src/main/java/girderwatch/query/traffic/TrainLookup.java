package girderwatch.query.traffic;

import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.TrainFigures;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds one train by either of its numbers. Its {@code number} counts its source's trains, and its {@code seq} counts the
 * whole site's trains and alarm changes together.
 */
public final class TrainLookup {
    private TrainLookup() {}

    /** Such as {@code train 75 (seq 163)}. */
    public static String name(Numbered<Passage> train) {
        return "train " + train.value().number() + " (seq " + train.seq() + ")";
    }

    /** Refuses a {@code seq} that no train has. */
    public static Numbered<Passage> bySeq(StoreReader store, long seq) {
        return new Numbered<>(
                seq,
                store.passage(seq)
                        .orElseThrow(() -> new InputException("no train has seq " + seq
                                + ", which numbers trains and alarm changes together; for train " + seq
                                + ", give --number " + seq)));
    }

    /** Refuses a number that no train of the period has, or that several have. */
    public static Numbered<Passage> byNumber(StoreReader store, long number, TimePeriod period) {
        List<TrainFigures.Label> found = withNumber(store, number, period);
        if (found.size() != 1) {
            throw new InputException(
                    found.isEmpty()
                            ? "the log has no train " + number
                            : "several trains have the number " + number + "; choose one by its seq: "
                                    + found.stream()
                                            .map(label -> label.seq() + " at " + label.source())
                                            .collect(Collectors.joining(", ")));
        }
        return bySeq(store, found.get(0).seq());
    }

    /** The period's trains with this number: one for each source that has counted so far. */
    public static List<TrainFigures.Label> withNumber(StoreReader store, long number, TimePeriod period) {
        List<TrainFigures.Label> found = new ArrayList<>();
        store.trainFigures(period, train -> {
            if (!train.isSum() && train.label().number() == number) {
                found.add(train.label());
            }
        });
        return found;
    }

    /** The thermometers among the stored channels. They have no stress, so no waveform is shown for them. */
    public static Set<String> thermometers(StoreReader store) {
        return store.status().stream()
                .flatMap(status -> status.channels().stream())
                .filter(channel -> Units.find(channel.reading().unit())
                        .filter(unit -> unit.dimension() == Dimension.TEMPERATURE)
                        .isPresent())
                .map(ChannelStatus::id)
                .collect(Collectors.toSet());
    }

    /** The stress under a train, if it is still kept, without these channels. */
    public static Optional<Waveform> waveform(StoreReader store, long seq, Set<String> thermometers) {
        return store.waveform(seq).map(all -> {
            Map<String, float[]> gauges = new LinkedHashMap<>(all.channels());
            gauges.keySet().removeAll(thermometers);
            return new Waveform(all.secondsPerPoint(), gauges);
        });
    }
}
