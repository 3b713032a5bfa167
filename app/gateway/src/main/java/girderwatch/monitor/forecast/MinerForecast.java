package girderwatch.monitor.forecast;

import girderwatch.fatigue.forecast.LifeDistribution;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.sn.Miner;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future of Miner's sum on one curve.
 *
 * @param estimatedDamage all that is estimated for {@code unmonitoredSeconds}, settled or not
 * @param years of the calendar; NaN after too little traffic
 */
record MinerForecast(
        double estimatedDamage,
        double unmonitoredSeconds,
        double damagePerYear,
        double years,
        @Nullable Instant date,
        @Nullable LifeScatter spread) {
    static final MinerForecast NONE = new MinerForecast(0, 0, Double.NaN, Double.NaN, null, null);

    static MinerForecast of(
            MinerLife life, int index, DetailForecaster detail, RecentTraffic traffic, LifePercentiles spreads) {
        Miner miner = detail.sums().miner(index);
        double unmonitored = detail.coverage().unmonitored();
        double gap =
                traffic.summary().estimatedYears(unmonitored - detail.sums().settledSeconds(index));
        double settled = detail.sums().estimatedDamage(index);
        double estimated = settled + life.addedIn(gap, miner.damage() + settled);
        if (!traffic.summary().enough()) {
            return new MinerForecast(estimated, unmonitored, Double.NaN, Double.NaN, null, null);
        }
        double damage = miner.damage() + estimated;
        double years = spreads.growth().calendarYears(life.years(damage));
        LifeScatter spread = null;
        if (spreads.uncertainty().samples() > 0) {
            LifeDistribution lives =
                    life.distribution(miner.damage() - miner.added(), miner.added() + estimated, spreads.uncertainty());
            spread = spreads.of(lives, band(life, damage, lives, spreads));
        }
        return new MinerForecast(
                estimated, unmonitored, life.damagePerYear(damage), years, spreads.date(years), spread);
    }

    /** Each edge runs from today's damage to 1 at its percentile of the life. */
    private static Band band(MinerLife life, double damage, LifeDistribution lives, LifePercentiles spreads) {
        double nominal = life.years(damage);
        List<Double> years = spreads.times(Math.max(nominal, lives.percentile(50)));
        return new Band(
                years,
                line(years, damage, nominal, spreads),
                line(years, damage, lives.percentile(95), spreads),
                line(years, damage, lives.percentile(5), spreads));
    }

    private static List<Double> line(List<Double> years, double damage, double life, LifePercentiles spreads) {
        return years.stream()
                .map(year -> year == 0 ? 0 : Math.min(1, spreads.growth().trafficYears(year) / life))
                .map(share -> LifePercentiles.rounded(damage + share * Math.max(0, 1 - damage)))
                .toList();
    }
}
