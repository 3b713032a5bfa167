package girderwatch.monitor.forecast;

import girderwatch.assessment.RemainingLife;
import girderwatch.fatigue.forecast.LifeDistribution;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.sn.Miner;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.traffic.tonnage.TonnageModel;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The future of Miner's sum on one curve.
 *
 * @param estimatedDamage all that is estimated for {@code unmonitoredSeconds}, settled or not
 * @param damagePerYear NaN after too little traffic
 */
record MinerForecast(
        double estimatedDamage,
        double unmonitoredSeconds,
        double damagePerYear,
        RemainingLife life,
        @Nullable Instant date,
        @Nullable LifeScatter scatter) {
    static final MinerForecast NONE = unknown(0, 0);

    static MinerForecast of(
            MinerLife life,
            int index,
            DetailForecaster detail,
            RecentTraffic traffic,
            LifePercentiles percentiles,
            double past) {
        Miner miner = detail.sums().miner(index);
        double unmonitored = detail.coverage().unmonitored();
        double gap =
                traffic.summary().estimatedYears(unmonitored - detail.sums().settledSeconds(index));
        double settled = detail.sums().estimatedDamage(index);
        double estimated = settled + life.addedIn(gap, miner.damage() + settled);
        if (!traffic.summary().enough()) {
            return unknown(estimated, unmonitored);
        }
        double damage = past + miner.damage() + estimated;
        double years = percentiles.growth().calendarYears(life.years(damage));
        LifeScatter scatter = null;
        TonnageModel model = detail.spec().tonnage();
        if (percentiles.uncertainty().samples() > 0) {
            LifeDistribution lives = life.distribution(
                    past + miner.damage() - miner.added(),
                    model == null ? 0 : model.tonnage().scatter(),
                    miner.added() + estimated,
                    percentiles.uncertainty());
            scatter = percentiles.of(lives, band(life, damage, lives, percentiles));
        }
        return new MinerForecast(
                estimated,
                unmonitored,
                life.damagePerYear(damage),
                RemainingLife.of(years),
                percentiles.date(years),
                scatter);
    }

    private static MinerForecast unknown(double estimatedDamage, double unmonitoredSeconds) {
        RemainingLife life = new RemainingLife.Unknown(RemainingLife.Reason.TOO_LITTLE_TRAFFIC);
        return new MinerForecast(estimatedDamage, unmonitoredSeconds, Double.NaN, life, null, null);
    }

    /** Each edge runs from today's damage to 1 at its percentile of the life. */
    private static Band band(MinerLife life, double damage, LifeDistribution lives, LifePercentiles percentiles) {
        double nominal = life.years(damage);
        List<Double> years = percentiles.times(Math.max(nominal, lives.percentile(50)));
        return new Band(
                years,
                line(years, damage, nominal, percentiles),
                line(years, damage, lives.percentile(95), percentiles),
                line(years, damage, lives.percentile(5), percentiles));
    }

    private static List<Double> line(List<Double> years, double damage, double life, LifePercentiles percentiles) {
        return years.stream()
                .map(year -> year == 0 ? 0 : Math.min(1, percentiles.growth().trafficYears(year) / life))
                .map(share -> LifePercentiles.rounded(damage + share * Math.max(0, 1 - damage)))
                .toList();
    }
}
