package girderwatch.monitor.passage;

import girderwatch.monitor.derived.LineShapes;
import girderwatch.monitor.derived.TrainAtPlaces;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.Train;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.load.TrainEvidence;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.Weigher;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.traffic.weighing.WeighingResult;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The work on one train that need not hold up the counting: its weight, and its stress at each place without a gauge. Any
 * thread may run it.
 *
 * @param loaded the tracks that had a train; none if the gauges do not show it
 * @param otherTrackSeenAt a channel that felt it as it would a train on a track that is not configured
 */
record WeighingJob(
        WeighingLayout layout,
        TrainRecording recording,
        List<Track> loaded,
        @Nullable String otherTrackSeenAt,
        List<Ungauged> details) {
    /** In tonnes per metre. The lightest empty wagons have about 1.3. */
    private static final double LIGHTEST_TRAIN = 1.15;

    /** A shorter passage, in spans, may be a road-rail vehicle. */
    private static final double MIN_TRAIN_SPANS = 5;

    /** A detail without a gauge, with what earlier trains have taught about its places. */
    record Ungauged(DetailSpec spec, GirderPlaces places, LineShapes known) {}

    /** The stress is by the detail's id, and absent where no gauge saw the train. */
    record Outcome(WeighingResult weight, Map<String, TrainAtPlaces> stress) {
        static Outcome unweighed(@Nullable String why) {
            return new Outcome(WeighingResult.unknown(why), Map.of());
        }
    }

    Outcome run() {
        WeighingResult weight = weigh();
        Map<String, TrainAtPlaces> stress = new HashMap<>();
        TrainEvidence evidence = weight.evidence();
        if (!details.isEmpty() && evidence != null && !evidence.gauges().isEmpty()) {
            TrainAtPlaces.Weighed train = TrainAtPlaces.Weighed.of(loaded.get(0), evidence);
            details.forEach(
                    detail -> stress.put(detail.spec.id(), TrainAtPlaces.weighed(detail.spec, detail.places, train)));
        } else {
            List<Track> tracks = loaded.isEmpty() ? layout.tracks() : loaded;
            details.forEach(detail -> TrainAtPlaces.estimated(
                            detail.spec, detail.places, detail.known, tracks, layout.tracks(), recording)
                    .ifPresent(train -> stress.put(detail.spec.id(), train)));
        }
        return new Outcome(weight, stress);
    }

    private WeighingResult weigh() {
        if (loaded.isEmpty()) {
            return WeighingResult.unknown(
                    "its track is unknown, since one of the tracks had no sound gauge of its own");
        }
        if (loaded.size() > 1) {
            return WeighingResult.unknown("trains met on tracks "
                    + loaded.stream().map(Track::id).sorted().collect(Collectors.joining(" and "))
                    + ", so neither is weighed");
        }
        WeighingResult weight = Weigher.weigh(layout.on(loaded.get(0)), recording);
        String why = layout.namesTracks() ? null : otherTrack(weight);
        return why == null
                ? weight
                : weight.noting("the gauges look as if there were two tracks (" + why
                        + "), so this weight may be far too low: see 'traffic.tracks'");
    }

    private @Nullable String otherTrack(WeighingResult weight) {
        if (otherTrackSeenAt != null) {
            return otherTrackSeenAt + " felt this train far more than it did others";
        }
        double span = layout.impact().span();
        double length = weight.speed() * recording.loadedSeconds() - span;
        boolean light = length > MIN_TRAIN_SPANS * span
                && weight.gross() / Train.NEWTONS_PER_TONNE < LIGHTEST_TRAIN * length / 1000;
        return light ? "no train is so light for its length" : null;
    }
}
