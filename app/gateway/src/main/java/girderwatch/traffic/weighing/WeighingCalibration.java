package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one known train says about the gauges on the girder. Axle detectors need no calibration, and are left out.
 *
 * @param speed in mm/s
 */
public record WeighingCalibration(double speed, int direction, List<Gauge> gauges) {
    private static final double MAX_MISFIT = 0.25;

    /**
     * One gauge.
     *
     * @param factor the area of its true line over that of the line that was assumed
     * @param line the measured line, if the train's axles were known
     * @param misfit the root mean square of what that line leaves unexplained, as a share of the signal's
     */
    public record Gauge(
            String channel, double factor, @Nullable InfluenceLine line, double misfit) {}

    /**
     * Scales each line, from a train's gross weight in N. The lines' shapes must be about right.
     *
     * @throws IllegalArgumentException if the train's speed cannot be found
     */
    public static WeighingCalibration ofWeight(WeighingLayout layout, TrainRecording recording, double gross) {
        WeighingResult weight = Weigher.weigh(layout.on(layout.tracks().get(0)), recording);
        Integer direction = weight.direction();
        if (direction == null || Double.isNaN(weight.speed())) {
            throw new IllegalArgumentException("its speed is unknown (" + weight.note()
                    + "); give its axles with --train to measure the lines' shapes");
        }
        List<Gauge> gauges = onGirder(layout, recording).stream()
                .filter(GaugeResponse::hasArea)
                .map(r -> new Gauge(r.gauge().channel(), weight.speed() * r.weightPerSpeed() / gross, null, Double.NaN))
                .toList();
        return new WeighingCalibration(weight.speed(), direction, gauges);
    }

    /**
     * Measures each line, from a train's axles. The assumed lines only say where along the track the gauges lie.
     *
     * @param direction null to take it from the gauges
     * @throws IllegalArgumentException if the train does not fit the record
     */
    public static WeighingCalibration ofAxles(
            WeighingLayout layout, TrainRecording recording, Train train, @Nullable Integer direction) {
        if (train.trailing() != null) {
            throw new IllegalArgumentException("a calibration train has axles only, and no uniform load");
        }
        List<GaugeResponse> responses = onGirder(layout, recording);
        int way = direction != null ? direction : direction(responses, layout);
        InfluenceLineFit.Run run = InfluenceLineFit.findRun(
                responses.stream()
                        .max(Comparator.comparingDouble(GaugeResponse::peak))
                        .orElseThrow(),
                train,
                way);
        List<Gauge> gauges = new ArrayList<>();
        for (GaugeResponse response : responses) {
            InfluenceLineFit fit = new InfluenceLineFit(response, train, run);
            double factor =
                    response.hasArea() ? fit.line().area() / response.line().area() : Double.NaN;
            gauges.add(new Gauge(response.gauge().channel(), factor, fit.line(), fit.misfit()));
        }
        double least = gauges.stream().mapToDouble(Gauge::misfit).min().orElseThrow();
        if (!(least <= MAX_MISFIT)) {
            throw new IllegalArgumentException("the train's axles leave " + Math.round(100 * least)
                    + "% of the stress unexplained; check their order and spacing, and that its speed was even");
        }
        return new WeighingCalibration(run.speed(), way, gauges);
    }

    private static int direction(List<GaugeResponse> responses, WeighingLayout layout) {
        Integer found = Weigher.apart(responses)
                ? new SpeedFit(responses, layout.impact().span()).fit().direction()
                : null;
        if (found == null) {
            throw new IllegalArgumentException("the gauges do not show its direction; give it with --direction");
        }
        return found;
    }

    private static List<GaugeResponse> onGirder(WeighingLayout layout, TrainRecording recording) {
        List<GaugeResponse> responses = recording.responses(layout).stream()
                .filter(r -> !r.gauge().detector())
                .toList();
        if (responses.isEmpty()) {
            throw new IllegalArgumentException("no sound gauge on the girder saw the whole train");
        }
        return responses;
    }
}
