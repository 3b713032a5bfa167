package girderwatch.fatigue.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CentreCrack;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.forecast.CrackSimulation.History;
import girderwatch.fatigue.forecast.CrackSimulation.NothingFound;
import girderwatch.fatigue.sn.SnCurve;
import java.util.List;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.junit.jupiter.api.Test;

/** A product of powers of lognormal factors is lognormal, which gives these simulations a closed form. */
class UncertaintyTest {
    private static final double Z95 = 1.644854;
    private static final MinerLife TWENTY_YEARS =
            new MinerLife(SnCurve.of("en1993:71"), 0, 1, Spectrum.of(0, 142, 12_500));
    private static final CrackSimulation PARIS = new CrackSimulation(
            new CrackModel(
                    new CentreCrack(1e12),
                    new GrowthLaw.Paris(5e-13, 3, 0),
                    ResidualStress.NONE,
                    ResidualStress.NONE,
                    false,
                    CrackModel.Limits.ofSize(25)),
            0,
            1,
            Spectrum.of(0, 100, 1e5));

    /** The years for the crack to grow from 1 mm without bound; to a size a, it takes 1 − 1/√a of that. */
    private static final double ENDLESS = 2 / (5e-13 * 1e6 * Math.pow(Math.PI, 1.5)) / 1e5;

    @Test
    void minerLifeIsLognormal() {
        LifeDistribution lives = TWENTY_YEARS.distribution(0, 0, Uncertainty.DEFAULT);
        double scatter = 0.2 * Math.log(10);
        double mean = Math.log(20) - variance(0.3) / 2 + 2 * scatter + 1.5 * variance(0.05);
        double total = variance(0.3) + scatter * scatter + 9 * variance(0.05);
        assertLognormal(lives, mean, Math.sqrt(total));
        assertThat(lives.importance().keySet()).containsExactly("sn-scatter", "miner-sum", "gauge-error");
        assertThat(lives.importance().get("sn-scatter")).isCloseTo(scatter * scatter / total, within(0.03));
    }

    @Test
    void damageAlreadyDoneMayAlreadyHaveEndedTheLife() {
        LifeDistribution lives =
                TWENTY_YEARS.distribution(0.5, 0.2, new Uncertainty(10_000, 1, 0.3, false, 0, 0, 0, 0, 0));
        double failed =
                new LogNormalDistribution(-variance(0.3) / 2, Math.sqrt(variance(0.3))).cumulativeProbability(0.7);
        assertThat(lives.probability(0)).isCloseTo(failed, within(0.01));
        assertThat(lives.percentile(5)).isZero();
    }

    @Test
    void crackLifeIsLognormal() {
        Uncertainty two = new Uncertainty(10_000, 1, 0, false, 0.05, 0, 0, 0.5, 0);
        LifeDistribution lives =
                PARIS.run(History.assumed(new CrackSize(1, 1)), two, List.of()).life();
        double mean = Math.log(0.8 * ENDLESS) + variance(0.5) / 2 + 1.5 * variance(0.05);
        assertLognormal(lives, mean, Math.sqrt(variance(0.5) + 9 * variance(0.05)));
        assertThat(lives.importance().keySet()).containsExactly("growth-constant", "gauge-error");
    }

    @Test
    void nothingFoundFollowsBayesRule() {
        Detection detection = new Detection(2, 4);
        assertThat(detection.probability(2)).isCloseTo(0.5, within(1e-12));
        assertThat(detection.probability(4)).isCloseTo(0.9, within(1e-12));
        LogNormalDistribution speeds = new LogNormalDistribution(-variance(0.5) / 2, Math.sqrt(variance(0.5)));
        double missed = 0;
        double missedAndFailing = 0;
        for (double speed = 0.0005; speed < 10; speed += 0.001) {
            double size = Math.pow(Math.max(0.2, 1 - 3 * speed / ENDLESS), -2);
            double weight = speeds.density(speed) * (1 - detection.probability(size));
            missed += weight;
            missedAndFailing += (3 + 3) * speed >= 0.8 * ENDLESS ? weight : 0;
        }
        History history = new History(new CrackSize(1, 1), false, 3, List.of(new NothingFound(3, detection)));
        LifeDistribution lives = PARIS.run(history, new Uncertainty(10_000, 1, 0, false, 0, 0, 0, 0.5, 0), List.of())
                .life();
        assertThat(lives.probability(3)).isCloseTo(missedAndFailing / missed, within(0.01));
        assertThat(missedAndFailing / missed).isLessThan(0.5 * (1 - speeds.cumulativeProbability(0.8 * ENDLESS / 6)));
    }

    @Test
    void theSeedDecidesTheSamples() {
        double first = TWENTY_YEARS
                .distribution(0, 0, Uncertainty.DEFAULT.withSamples(500, 7))
                .percentile(50);
        assertThat(TWENTY_YEARS
                        .distribution(0, 0, Uncertainty.DEFAULT.withSamples(500, 7))
                        .percentile(50))
                .isEqualTo(first);
        assertThat(TWENTY_YEARS
                        .distribution(0, 0, Uncertainty.DEFAULT.withSamples(500, 8))
                        .percentile(50))
                .isNotEqualTo(first);
    }

    private static void assertLognormal(LifeDistribution lives, double mean, double sd) {
        assertThat(lives.percentile(5)).isCloseTo(Math.exp(mean - Z95 * sd), withinPercentage(3));
        assertThat(lives.percentile(50)).isCloseTo(Math.exp(mean), withinPercentage(2));
        assertThat(lives.percentile(95)).isCloseTo(Math.exp(mean + Z95 * sd), withinPercentage(3));
        assertThat(lives.reliabilityIndex(Math.exp(mean - 2 * sd))).isCloseTo(2, within(0.07));
        assertThat(lives.probability(Math.exp(mean - sd))).isCloseTo(0.1587, within(0.01));
    }

    private static double variance(double cov) {
        return Math.log(1 + cov * cov);
    }
}
