package girderwatch.monitor.forecast;

import girderwatch.fatigue.forecast.LifeDistribution;
import girderwatch.fatigue.forecast.TrafficGrowth;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.Risk;
import girderwatch.units.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts lives, which are in years of today's traffic, on the calendar.
 *
 * @param everyYear the risk for each year, and not for the few that keep a message short
 */
record LifePercentiles(DetailSpec.Forecasting forecasting, Instant now, boolean everyYear) {
    private static final int HORIZON_YEARS = 100;
    private static final int MAX_DATED_YEARS = 1000;

    TrafficGrowth growth() {
        return forecasting.growth();
    }

    Uncertainty uncertainty() {
        return forecasting.uncertainty();
    }

    /** The day that is so many years from now. */
    @Nullable
    Instant date(double years) {
        return Math.abs(years) <= MAX_DATED_YEARS
                ? now.plusSeconds((long) (years * Units.YEAR)).truncatedTo(ChronoUnit.DAYS)
                : null;
    }

    /** The years of the calendar at which a band is drawn, to show a life of this length. */
    List<Double> times(double trafficYears) {
        double end = trafficYears > 0 ? Math.min(HORIZON_YEARS, growth().calendarYears(trafficYears)) : 1;
        int steps = everyYear ? 50 : 10;
        return IntStream.rangeClosed(0, steps)
                .mapToObj(i -> rounded(end * i / steps))
                .toList();
    }

    LifeScatter of(LifeDistribution lives, Band band) {
        IntStream years =
                everyYear ? IntStream.rangeClosed(1, HORIZON_YEARS) : IntStream.of(1, 2, 5, 10, 20, 50, HORIZON_YEARS);
        Map<String, Double> importance = lives.importance();
        importance.replaceAll((name, share) -> rounded(share));
        return new LifeScatter(
                lives.samples(),
                growth().calendarYears(lives.percentile(5)),
                growth().calendarYears(lives.percentile(50)),
                growth().calendarYears(lives.percentile(95)),
                importance.keySet().stream().findFirst().orElse(null),
                importance,
                years.mapToObj(year -> risk(lives, year)).toList(),
                band);
    }

    /** To four digits, which is more than sampling gives. */
    static double rounded(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(4)).doubleValue()
                : value;
    }

    private Risk risk(LifeDistribution lives, int year) {
        double traffic = growth().trafficYears(year);
        return new Risk(year, lives.probability(traffic), rounded(lives.reliabilityIndex(traffic)));
    }
}
