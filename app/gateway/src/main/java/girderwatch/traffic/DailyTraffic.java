package girderwatch.traffic;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Reservoir;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A day's trains, half of them from each side.
 *
 * @param speed of every train in mm/s, or NaN for each train's usual speed
 * @param speedLimit which none exceeds; infinite if there is none
 * @param loadFactor on every load
 */
public record DailyTraffic(List<StandardTrains.DailyTrain> trains, double speed, double speedLimit, double loadFactor) {
    private static final int STEPS_PER_LINE = 200;
    private static final int MAX_STEPS = 200_000;
    /** Smaller ranges, in MPa, come from rounding. */
    private static final double MIN_RANGE = 1e-3;

    public DailyTraffic {
        trains = List.copyOf(trains);
    }

    public double trainsPerDay() {
        return trains.stream().mapToDouble(StandardTrains.DailyTrain::perDay).sum();
    }

    public double tonnesPerDay() {
        return loadFactor
                * trains.stream()
                        .mapToDouble(each -> each.perDay() * each.train().tonnes())
                        .sum();
    }

    /** The same trains, so much more often that they carry this tonnage in a day. */
    public DailyTraffic carrying(double tonnes) {
        double factor = tonnes / tonnesPerDay();
        return new DailyTraffic(
                trains.stream()
                        .map(each -> new StandardTrains.DailyTrain(each.train(), factor * each.perDay()))
                        .toList(),
                speed,
                speedLimit,
                loadFactor);
    }

    /** The day's cycles of live stress, with impact. Each train is counted by the reservoir method, since trains repeat. */
    public Spectrum perDay(InfluenceLine line, Impact impact) {
        return Spectrum.of(sink -> {
            for (StandardTrains.DailyTrain each : trains) {
                Train train = each.train();
                double pace = Math.min(speedLimit, Double.isNaN(speed) ? train.usualSpeed() : speed);
                double factor = loadFactor * impact.factor(pace);
                CycleSink half =
                        (min, max, count) -> sink.accept(factor * min, factor * max, count * each.perDay() / 2);
                count(train, line, half);
                count(train, line.mirrored(), half);
            }
        });
    }

    /** Counts one train's static stress. It turns where an axle passes the line's peak or an end; even steps catch the turns of a curved line. */
    public static void count(Train train, InfluenceLine line, CycleSink sink) {
        double extent = line.end() - line.start();
        boolean straight = line.positions().length == 3 && train.trailing() == null;
        int steps = straight ? 1 : (int) Math.min(MAX_STEPS, STEPS_PER_LINE * (1 + train.length() / extent));
        DoubleStream.Builder fronts = DoubleStream.builder();
        for (int i = 0; i <= steps; i++) {
            fronts.add(line.start() + (extent + train.length()) * i / steps);
        }
        for (Train.Axle axle : train.axles()) {
            DoubleStream.of(line.start(), line.peakPosition(), line.end())
                    .forEach(at -> fronts.add(at + axle.position()));
        }
        MovingTrain moving = new MovingTrain(train, line);
        Reservoir counter = new Reservoir(MIN_RANGE, sink);
        fronts.build().sorted().forEach(front -> counter.accept(moving.stress(front)));
        counter.finish();
    }
}
