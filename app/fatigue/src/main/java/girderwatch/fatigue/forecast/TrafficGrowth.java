package girderwatch.fatigue.forecast;

/**
 * More trains of the same kinds, by a share each year. It converts between years of today's traffic and years of the
 * calendar: traffic = ((1 + g)^calendar − 1) / ln(1 + g).
 *
 * @param perYear g, as in 0.02 for 2% a year
 */
public record TrafficGrowth(double perYear) {
    public static final TrafficGrowth NONE = new TrafficGrowth(0);

    public TrafficGrowth {
        if (!(perYear >= 0 && perYear <= 0.2)) {
            throw new IllegalArgumentException("the traffic growth must be from 0% to 20% a year");
        }
    }

    /** How long the growing traffic takes to do what today's does in so many years. */
    public double calendarYears(double trafficYears) {
        double rate = Math.log1p(perYear);
        return rate == 0 ? trafficYears : Math.log1p(rate * trafficYears) / rate;
    }

    /** The inverse of {@link #calendarYears}. */
    public double trafficYears(double calendarYears) {
        double rate = Math.log1p(perYear);
        return rate == 0 ? calendarYears : Math.expm1(rate * calendarYears) / rate;
    }
}
