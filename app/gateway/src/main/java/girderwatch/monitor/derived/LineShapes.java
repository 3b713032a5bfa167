package girderwatch.monitor.derived;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.traffic.DailyTraffic;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.load.TurningPoints;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * How the ranges at a detail's places compare with those at the gauges, apart from the size of their influence lines. A
 * place's cycles are not those of the gauge beside it, only smaller, so this is learnt from the trains that were weighed.
 *
 * @param places for each, the mean over those trains of Σ n S³ for a line whose peak is 1
 * @param gauges the same by channel
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed.
public record LineShapes(
        @JsonProperty("trains") long trains,
        @JsonProperty("places") double[] places,
        @JsonProperty("gauges") Map<String, Double> gauges) {
    public static final LineShapes NONE = new LineShapes(0, new double[0], Map.of());

    /** The mean forgets trains older than about so many, so that it follows the traffic. */
    private static final int MEMORY = 100;

    static LineShapes ofTrain(double[] places, Map<String, Double> gauges) {
        return new LineShapes(1, places, gauges);
    }

    static double cubesPerPeak(TurningPoints stress, InfluenceLine line) {
        return stress.cubes() / Math.pow(Math.abs(line.peak()), 3);
    }

    /** With one more train. A gauge that did not take part in it keeps its ratio to the places. */
    LineShapes plus(LineShapes train) {
        if (trains == 0) {
            return train;
        }
        double weight = 1.0 / Math.min(MEMORY, trains + 1);
        double[] means = new double[places.length];
        Arrays.setAll(means, i -> places[i] + weight * (train.places[i] - places[i]));
        double growth = Arrays.stream(means).sum() / Arrays.stream(places).sum();
        double newcomer =
                Arrays.stream(means).sum() / Arrays.stream(train.places).sum();
        Map<String, Double> byChannel = new TreeMap<>();
        train.gauges.forEach((channel, cubes) -> byChannel.put(channel, cubes * newcomer));
        gauges.forEach((channel, mean) -> {
            Double cubes = train.gauges.get(channel);
            byChannel.put(channel, cubes == null ? mean * growth : mean + weight * (cubes - mean));
        });
        return new LineShapes(trains + 1, means, byChannel);
    }

    /** A place's ranges over a gauge's. Until a train has been weighed, it is the greatest that some standard trains give. */
    double rangeRatio(int place, InfluenceLine placeLine, String channel, InfluenceLine gaugeLine) {
        double atGauge = gauges.getOrDefault(channel, 0.0);
        if (atGauge > 0 && Double.isFinite(atGauge)) {
            return Math.cbrt(places[place] / atGauge);
        }
        return Stream.of("hal-286", "en1991-1", "en1991-8")
                .map(name -> StandardTrains.find(name).orElseThrow())
                .mapToDouble(train -> Math.cbrt(cubesPerPeak(train, placeLine) / cubesPerPeak(train, gaugeLine)))
                .max()
                .orElseThrow();
    }

    private static double cubesPerPeak(Train train, InfluenceLine line) {
        double[] cubes = {0};
        DailyTraffic.count(
                train, line, (min, max, count) -> cubes[0] += count * Math.pow((max - min) / Math.abs(line.peak()), 3));
        return cubes[0];
    }
}
