package girderwatch.monitor.derived;

import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.load.GaugeTrace;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.load.LoadCheck;
import girderwatch.traffic.load.TrainEvidence;
import girderwatch.traffic.load.TrainLoad;
import girderwatch.traffic.load.TurningPoints;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.WeighingLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one train did at each place of a detail that has no gauge. Any thread may work it out.
 *
 * @param shapes what a weighed train teaches about the lines; null for one that was estimated
 * @param check null if there was no gauge to spare for it
 */
public record TrainAtPlaces(
        List<TurningPoints> stress,
        @Nullable LineShapes shapes,
        @Nullable LoadCheck check) {
    /** The method's mean shortfall of stress on simulated trains, which is added back: see docs/places.md. */
    private static final double BIAS_BETWEEN_GAUGES = 1.004;

    private static final double BIAS_OUTSIDE_GAUGES = 1.013;

    /** A gauge may have missed so much more of the train than the most complete one. */
    private static final double MAX_MISSING_SHARE = 0.01;

    /** A gauge that reads under this part of the load that another reads has come loose. */
    private static final double MIN_LOAD_SHARE = 0.5;

    /** A weighed train on one track, and its load. */
    public record Weighed(
            Track track,
            TrainEvidence evidence,
            TrainLoad load,
            @Nullable LoadCheck check) {
        public static Weighed of(Track track, TrainEvidence evidence) {
            List<GaugeTrace> gauges = evidence.gauges();
            return new Weighed(
                    track,
                    evidence,
                    new TrainLoad(gauges, evidence.crossing()),
                    gauges.size() < 2 ? null : LoadCheck.of(gauges, evidence.crossing()));
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Reading(WeighingLayout.Gauge gauge, double[] stress, double missing, double load) {}

    /** Runs the train's load over each place's line. */
    public static TrainAtPlaces weighed(DetailSpec detail, GirderPlaces places, Weighed train) {
        DoubleSummaryStatistics stations = train.evidence.gauges().stream()
                .mapToDouble(gauge -> gauge.line().peakPosition())
                .summaryStatistics();
        double share = places.share(train.track.id()) * places.factor();
        List<TurningPoints> stress = new ArrayList<>();
        double[] cubes = new double[places.size()];
        for (GirderPlaces.Place place : places.places()) {
            boolean between = place.at() >= stations.getMin() && place.at() <= stations.getMax();
            double factor = share * (between ? BIAS_BETWEEN_GAUGES : BIAS_OUTSIDE_GAUGES);
            TurningPoints whole =
                    TurningPoints.of(train.load.stress(place.line()), detail.channelGate() / Math.abs(factor));
            cubes[stress.size()] = LineShapes.cubesPerPeak(whole, place.line());
            stress.add(whole.times(factor));
        }
        Map<String, Double> atGauges = new HashMap<>();
        for (WeighingLayout.Gauge gauge : train.track.gauges()) {
            if (!gauge.detector()) {
                atGauges.put(
                        gauge.channel(),
                        LineShapes.cubesPerPeak(TurningPoints.of(train.load.stress(gauge.line()), 0), gauge.line()));
            }
        }
        return new TrainAtPlaces(stress, share == 0 ? null : LineShapes.ofTrain(cubes, atGauges), train.check);
    }

    /**
     * For a train that was not weighed: each place takes the record of its nearest sound gauge on each loaded track, scaled so
     * that Σ n S³ is in the ratio that other trains gave. Empty if no gauge saw the train.
     */
    public static Optional<TrainAtPlaces> estimated(
            DetailSpec detail,
            GirderPlaces places,
            LineShapes known,
            List<Track> loaded,
            List<Track> all,
            TrainRecording recording) {
        Map<Track, List<Reading>> readings = new HashMap<>();
        for (Track track : loaded) {
            List<Reading> sound = soundGauges(track.ownGauges(all), recording);
            if (!sound.isEmpty()) {
                readings.put(track, sound);
            } else if (places.share(track.id()) != 0) {
                return Optional.empty();
            }
        }
        List<TurningPoints> stress = new ArrayList<>();
        for (GirderPlaces.Place place : places.places()) {
            double[] sum = new double[recording.length()];
            for (Track track : loaded) {
                if (readings.containsKey(track)) {
                    Reading nearest = Collections.min(
                            readings.get(track),
                            Comparator.comparingDouble(
                                    reading -> Math.abs(reading.gauge.line().peakPosition() - place.at())));
                    InfluenceLine line = nearest.gauge.line();
                    double factor = places.share(track.id())
                            * places.factor()
                            * place.line().peak()
                            / line.peak()
                            * known.rangeRatio(stress.size(), place.line(), nearest.gauge.channel(), line);
                    for (int i = 0; i < sum.length; i++) {
                        sum[i] += factor * nearest.stress[i];
                    }
                }
            }
            stress.add(TurningPoints.of(sum, detail.channelGate()));
        }
        return Optional.of(new TrainAtPlaces(stress, null, null));
    }

    private static List<Reading> soundGauges(List<WeighingLayout.Gauge> gauges, TrainRecording recording) {
        List<Reading> all = gauges.stream().map(gauge -> read(gauge, recording)).toList();
        double load = all.stream().mapToDouble(Reading::load).max().orElse(0);
        List<Reading> loaded = all.stream()
                .filter(reading -> reading.load > 0 && reading.load >= MIN_LOAD_SHARE * load)
                .toList();
        double missing = loaded.stream().mapToDouble(Reading::missing).min().orElse(0);
        return loaded.stream()
                .filter(reading -> reading.missing <= missing + MAX_MISSING_SHARE)
                .toList();
    }

    private static Reading read(WeighingLayout.Gauge gauge, TrainRecording recording) {
        double[] stress = recording.stress(gauge.channel());
        // As in weighing, a gauge that reads compression as positive serves as well.
        double sign = Arrays.stream(stress).filter(Double::isFinite).sum()
                                * gauge.line().area()
                        < 0
                ? -1
                : 1;
        Arrays.setAll(stress, i -> sign * stress[i]);
        DoubleSummaryStatistics sound =
                Arrays.stream(stress).filter(Double::isFinite).map(Math::abs).summaryStatistics();
        return new Reading(
                gauge,
                stress,
                1 - (double) sound.getCount() / stress.length,
                Math.max(0, sound.getMax()) / Math.abs(gauge.line().peak()));
    }
}
