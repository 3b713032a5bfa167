package girderwatch.assessment;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentTest {
    private static final List<FindingCode> BAD_NEWS = List.of(
            FindingCode.FRACTURE,
            FindingCode.CRACK_FOUND,
            FindingCode.OVER_RANGE,
            FindingCode.HISTORY_LOST,
            FindingCode.FORECAST_FAILED,
            FindingCode.UNWATCHED,
            FindingCode.GAUGE_FAULT,
            FindingCode.INSPECTION_CONFLICT);

    @ParameterizedTest
    @CsvSource({
        "0, false, CRITICAL",
        "0, true, CRITICAL",
        "0.99, false, CRITICAL",
        "0.99, true, WARNING",
        "1, false, WARNING",
        "4.99, false, WARNING",
        "5, false, OK",
        "Infinity, false, OK",
        "NaN, false, UNKNOWN"
    })
    void theLevelFollowsTheLife(double years, boolean provisional, Level level) {
        Verdict verdict = Assessment.of(new Evidence(miner(years), null, provisional, List.of()));
        assertThat(verdict.level()).isEqualTo(level);
        assertThat(verdict.action() == null).isEqualTo(level == Level.OK || level == Level.UNKNOWN);
    }

    @Test
    void aUsedUpCurveGovernsAFoundCrackThatDoesNotGrow() {
        Verdict verdict = Assessment.of(
                new Evidence(miner(0), crack(Double.POSITIVE_INFINITY), false, found(FindingCode.CRACK_FOUND)));
        assertThat(verdict.life().usedUp()).isTrue();
        assertThat(verdict.governedBy()).isEqualTo(Verdict.Model.MINER);
        assertThat(verdict.codes()).isEqualTo("life_used_up,crack_found");
    }

    @Test
    void underReadLoadsBoundAFiniteLifeAndLeaveNoneUnlimited() {
        Verdict bounded = Assessment.of(new Evidence(miner(2.8), null, false, found(FindingCode.OVER_RANGE)));
        assertThat(bounded.lifeText()).isEqualTo("at most 2.8 years");
        assertThat(Checkpoint.read(Json.write(bounded), Verdict.class)).isEqualTo(bounded);
        Verdict endless = Assessment.of(
                new Evidence(miner(Double.POSITIVE_INFINITY), null, false, found(FindingCode.OVER_RANGE)));
        assertThat(Json.write(endless))
                .contains("\"outlook\":\"unknown\"", "\"remaining_years\":null", "\"at_most\":true");
    }

    @Test
    void noFurtherFindingEverImprovesTheLevelTheLifeOrTheRank() {
        Random random = new Random(16);
        double[] lives = {0, 0.3, 2, 40, Double.POSITIVE_INFINITY, Double.NaN};
        for (int i = 0; i < 3000; i++) {
            Evidence.Miner miner = random.nextInt(5) == 0 ? null : miner(lives[random.nextInt(lives.length)]);
            Evidence.Crack crack = random.nextBoolean() ? null : crack(lives[random.nextInt(lives.length)]);
            boolean provisional = random.nextBoolean();
            List<Finding> findings = new ArrayList<>();
            Verdict before = Assessment.of(new Evidence(miner, crack, provisional, findings));
            for (int more = 0; more < 3; more++) {
                findings.addAll(found(BAD_NEWS.get(random.nextInt(BAD_NEWS.size()))));
                Verdict after = Assessment.of(new Evidence(miner, crack, provisional, findings));
                assertThat(Verdict.WORST_FIRST.compare(after, before))
                        .as("%s after %s", after, before)
                        .isNotPositive();
                assertThat(after.life().years() > before.life().years())
                        .as("%s after %s", after, before)
                        .isFalse();
                before = after;
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "12.399, 12.3 years",
        "1.004, 1 year",
        "0.34, 124 days",
        "0.002, under a day",
        "0, used up",
        "1001, 'over 1,000 years'"
    })
    void aLifeIsRoundedDown(double years, String text) {
        assertThat(Rounding.life(RemainingLife.of(years))).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource({"0.9996, 0.9996", "0.99999, 0.9999", "1.0003, 1", "0.000016, 1.6e-5"})
    void aDamageUnderOneIsNeverShownAsOne(double damage, String text) {
        assertThat(Rounding.damage(damage)).isEqualTo(text);
    }

    private static List<Finding> found(FindingCode code) {
        return List.of(code.finding("Something."));
    }

    private static Evidence.Miner miner(double years) {
        return new Evidence.Miner(life(years), 0.5, true);
    }

    private static Evidence.Crack crack(double years) {
        return new Evidence.Crack(life(years), false);
    }

    private static RemainingLife life(double years) {
        return Double.isNaN(years)
                ? new RemainingLife.Unknown(RemainingLife.Reason.TOO_LITTLE_TRAFFIC)
                : RemainingLife.of(years);
    }
}
