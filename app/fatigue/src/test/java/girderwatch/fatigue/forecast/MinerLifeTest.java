package girderwatch.fatigue.forecast;

import static girderwatch.fatigue.Refusals.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.sn.SnCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinerLifeTest {
    private static final SnCurve CURVE = SnCurve.of("en1993:71");
    private static final double LIMIT = 71 * Math.cbrt(0.4);

    @Test
    void lifeIsWhatIsLeftOverTheRate() {
        MinerLife life = new MinerLife(CURVE, 0, 2, Spectrum.of(0, 71, 12_500));
        assertThat(life.damagePerYear(0.4)).isCloseTo(0.05, within(1e-12));
        assertThat(life.years(0.4)).isCloseTo(12, within(1e-9));
        assertThat(life.years(1.2)).isZero();
        assertThat(life.addedIn(30, 0.4)).isCloseTo(1.5, within(1e-9));
        assertThat(new MinerLife(CURVE, 0, 1, Spectrum.EMPTY).years(0.4)).isInfinite();
        assertThat(new MinerLife(CURVE, 0, 1, Spectrum.EMPTY).years(1)).isZero();
    }

    /** The first case starts just above the limit, where the rate is nearly zero. */
    @ParameterizedTest
    @CsvSource({"52.32, 0", "60, 0", "40, 0.3", "120, 0.5"})
    void aFallingLimitFollowsTheClosedForm(double range, double damage) {
        MinerLife life = new MinerLife(CURVE.withFallingLimit(), 0, 1, Spectrum.of(sink -> {
            sink.accept(0, range, 4e4);
            sink.accept(-range, 0, 6e4);
        }));
        double years = yearsLeft(range, damage);
        double later = 0.3 + 0.7 * damage;
        assertThat(life.years(damage)).isCloseTo(years, withinPercentage(0.001));
        assertThat(life.addedIn(years - yearsLeft(range, later), damage)).isCloseTo(later - damage, within(1e-5));
        assertThat(life.addedIn(years + 3, damage))
                .isCloseTo(1 - damage + 3 * Math.pow(range / 71, 3) / 20, within(1e-5));
        assertThat(life.addedIn(0, damage)).isZero();
    }

    @Test
    void aLimitThatNothingExceedsNeverFalls() {
        MinerLife life = new MinerLife(CURVE.withFallingLimit(), 0, 1, Spectrum.of(0, 40, 1e7));
        assertThat(life.years(0.2)).isInfinite();
        assertThat(life.addedIn(100, 0.2)).isZero();
    }

    /** With g the gauge's error, the life is (1 − 0.2 − 0.3 g³) / (0.05 g³), which falls as g rises. */
    @Test
    void theGaugesErrorIsInTheDamageThatItMeasuredButNotInThePrior() {
        LifeDistribution lives = new MinerLife(CURVE, 0, 2, Spectrum.of(0, 71, 12_500))
                .distribution(0.2, 0.3, new Uncertainty(10_000, 1, 0, false, 0.1, 0, 0, 0, 0));
        double variance = Math.log(1.01);
        double cube = Math.exp(3 * (1.644854 * Math.sqrt(variance) - variance / 2));
        assertThat(lives.percentile(5)).isCloseTo((0.8 - 0.3 * cube) / (0.05 * cube), withinPercentage(3));
    }

    @Test
    void withNothingUncertainEverySampleHasTheOneLife() {
        Uncertainty none = new Uncertainty(3, 1, 0, false, 0, 0, 0, 0, 0);
        LifeDistribution lives =
                new MinerLife(CURVE.withFallingLimit(), 0, 1, Spectrum.of(0, 60, 1e5)).distribution(0.2, 0.3, none);
        assertThat(lives.samples()).isEqualTo(3);
        assertThat(lives.percentile(0))
                .isEqualTo(lives.percentile(100))
                .isCloseTo(yearsLeft(60, 0.5), withinPercentage(0.001));
        assertThat(lives.importance()).isEmpty();
        MinerLife idle = new MinerLife(CURVE, 0, 1, Spectrum.EMPTY);
        assertThat(idle.distribution(0.2, 0.3, none).percentile(5)).isInfinite();
        assertThat(idle.distribution(0.5, 0.5, none).probability(0)).isEqualTo(1);
    }

    /** Ten years of growth by 5% carry ∫ 1.05^t dt = 12.8898 years of today's traffic. */
    @Test
    void growingTrafficUsesUpALifeSooner() {
        assertThat(new TrafficGrowth(0.05).trafficYears(10)).isCloseTo(12.8898, within(1e-4));
        assertThat(new TrafficGrowth(0.05).calendarYears(12.8898)).isCloseTo(10, within(1e-4));
        assertThat(new TrafficGrowth(0).calendarYears(7)).isEqualTo(7);
        assertThat(TrafficGrowth.NONE.trafficYears(7)).isEqualTo(7);
    }

    @Test
    void impossibleInputIsRefused() {
        MinerLife life = new MinerLife(CURVE, 0, 1, Spectrum.of(0, 71, 1e5));
        Uncertainty few = Uncertainty.DEFAULT.withSamples(10, 1);
        LifeDistribution lives = life.distribution(0, 0, few);
        assertRefused("finite", () -> new MinerLife(CURVE, 0, Double.NaN, Spectrum.EMPTY));
        assertRefused(
                "negative",
                () -> life.years(-0.1),
                () -> life.years(Double.NaN),
                () -> life.addedIn(-1, 0),
                () -> life.distribution(0.5, -0.1, few));
        assertRefused(
                "samples", () -> life.distribution(0, 0, few.withSamples(0, 1)), () -> few.withSamples(100_001, 1));
        assertRefused(
                "from 0",
                () -> lives.percentile(101),
                () -> new TrafficGrowth(2),
                () -> new Uncertainty(1, 1, 30, false, 0, 0, 0, 0, 0));
        assertRefused("a number", () -> lives.probability(Double.NaN));
    }

    /** 20 ∫ (71³ − u³)/(S³ − u³) dD, with u = limit · (1 − D), by partial fractions. */
    private static double yearsLeft(double s, double damage) {
        double u = LIMIT * (1 - damage);
        double integral = (Math.log((s * s + s * u + u * u) / ((s - u) * (s - u))) / 6
                        + (Math.atan((2 * u + s) / (s * Math.sqrt(3))) - Math.PI / 6) / Math.sqrt(3))
                / (s * s);
        return 20 * (u + (357_911 - s * s * s) * integral) / LIMIT;
    }
}
