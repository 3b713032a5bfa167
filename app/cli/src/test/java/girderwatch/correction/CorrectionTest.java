package girderwatch.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The expected figures are those of a site that was recorded rightly. */
class CorrectionTest {
    /** The record holds floats, so a wrong one differs from the right one by more than its factor in the eighth digit. */
    private static final double EXACT_PERCENT = 1e-4;

    private static final DatedSite.Misreading LOW = train -> 0.8;
    private static final DatedSite.Misreading HIGH_IN_THE_MIDDLE = train -> train >= 3 && train < 6 ? 1.25 : 1;

    @TempDir
    static Path shared;

    private static DatedSite right;

    @TempDir
    Path dir;

    @BeforeAll
    static void recordRightly() throws IOException {
        right = DatedSite.in(shared, DatedSite.WITH_SUM)
                .record(DatedSite.TRAINS, DatedSite.NONE)
                .run();
    }

    @Test
    void aHistoryThatIsCorrectedEqualsTheRightOneAndAnUndoGivesBackTheOld() throws IOException {
        DatedSite site = DatedSite.in(dir, DatedSite.WITH_SUM)
                .record(DatedSite.TRAINS, LOW)
                .run();
        JsonNode before = site.details();
        JsonNode trainsBefore = site.json("trains");

        JsonNode preview = site.correct(1.25, "--dry-run");
        assertThat(site.details()).isEqualTo(before);
        assertThat(site.json("corrections")).isEmpty();
        assertThat(site.correct(1.25).get("message").asText()).contains("Exact");

        DatedSite.assertClose(site.figures(), right.figures(), EXACT_PERCENT);
        assertThat(preview.at("/lives/0/after/damage").asDouble())
                .isEqualTo(site.figures().get("g1/miner/damage"));
        assertSame("damage", site.json("trains"), right.json("trains"));
        assertSame("damage", site.json("export", "daily"), right.json("export", "daily"));
        assertSame("damage", site.json("trains", "--by", "day"), right.json("trains", "--by", "day"));
        assertSame("max_mpa", site.json("cycles", "--detail", "sum"), right.json("cycles", "--detail", "sum"));
        for (String key : List.of("/0/miner/remaining_years", "/0/crack/remaining_years", "/0/other_curves/0/damage")) {
            assertThat(site.details().at(key).asDouble())
                    .as(key)
                    .isPositive()
                    .isCloseTo(right.details().at(key).asDouble(), withinPercentage(0.1));
        }
        assertThat(site.json("audit").get("problems")).isEmpty();

        site.json("corrections", "--undo", 1, "--why", "it was right after all");
        assertThat(site.details()).isEqualTo(before);
        assertThat(site.json("trains")).isEqualTo(trainsBefore);
        assertThat(site.json("corrections").at("/0/undone").asBoolean()).isTrue();
        assertThat(site.json("audit").get("problems")).isEmpty();
    }

    @Test
    void countingGoesOnAfterACorrectionOfAPeriodAndAfterItsUndoing() throws IOException {
        DatedSite site = DatedSite.in(dir.resolve("corrected"), DatedSite.WITH_SUM)
                .record(7, HIGH_IN_THE_MIDDLE)
                .run();
        site.correct(0.8, "--from", DatedSite.minute(3), "--to", DatedSite.minute(6));
        site.record(DatedSite.TRAINS, HIGH_IN_THE_MIDDLE).run();

        DatedSite.assertClose(site.figures(), right.figures(), EXACT_PERCENT);
        assertThat(site.json("audit").get("problems")).isEmpty();

        site.json("corrections", "--undo", 1, "--why", "test");
        DatedSite never = DatedSite.in(dir.resolve("never"), DatedSite.WITH_SUM)
                .record(DatedSite.TRAINS, HIGH_IN_THE_MIDDLE)
                .run();
        assertThat(site.figures()).isEqualTo(never.figures());
    }

    @Test
    void withoutAnArchiveWholePeriodsAreWithinOnePercentAndPartsAreBounded() throws IOException {
        DatedSite.Misreading beforeMidnight = train -> train < 4 ? 0.8 : 1;
        DatedSite site = DatedSite.in(dir, DatedSite.ONE_CHANNEL, "archive: off")
                .record(DatedSite.TRAINS, beforeMidnight)
                .run();
        Map<String, Double> expected = right.figures();
        expected.keySet().removeIf(key -> key.startsWith("sum"));

        assertThat(site.correct(1.25, "--to", DatedSite.minute(4))
                        .get("message")
                        .asText())
                .contains("stored spectra")
                .doesNotContain("bound");
        DatedSite.assertClose(site.figures(), expected, 1);

        JsonNode lower = site.correct(0.5, "--from", DatedSite.minute(5), "--to", DatedSite.minute(7));
        assertThat(lower.get("message").asText()).contains("bound with more damage");
        assertThat(site.figures().get("g1/miner/damage"))
                .isCloseTo(expected.get("g1/miner/damage"), withinPercentage(1));
        assertThat(site.cli("exclude", "--from", DatedSite.minute(8), "--to", DatedSite.minute(9), "--why", "welding")
                        .refusal())
                .contains("only that whole period");
    }

    @Test
    void aSumOfChannelsIsRefusedWithoutItsSamples() throws IOException {
        DatedSite site = DatedSite.in(dir, DatedSite.WITH_SUM, "archive: off")
                .record(3, LOW)
                .run();

        assertThat(site.cli("correct", "--channel", "a", "--factor", 1.25, "--why", "x")
                        .refusal())
                .contains("sum", "several channels");
    }

    @Test
    void anExcludedPeriodIsAGap() throws IOException {
        DatedSite site = DatedSite.in(dir.resolve("welded"), DatedSite.ONE_CHANNEL)
                .record(DatedSite.TRAINS, HIGH_IN_THE_MIDDLE)
                .run();
        site.json(
                "exclude",
                "--channel",
                "a",
                "--from",
                DatedSite.minute(3),
                "--to",
                DatedSite.minute(6),
                "--why",
                "welding");
        DatedSite dead = DatedSite.in(dir.resolve("dead"), DatedSite.ONE_CHANNEL)
                .record(DatedSite.TRAINS, train -> train >= 3 && train < 6 ? Double.NaN : 1)
                .run();

        DatedSite.assertClose(site.figures(), dead.figures(), 0.1);
        JsonNode detail = site.details().get(0);
        assertThat(detail.at("/basis/unmonitored_seconds").asDouble()).isCloseTo(180, within(0.1));
        assertThat(detail.at("/miner/estimated_damage").asDouble())
                .isCloseTo(detail.at("/miner/damage").asDouble() * 3 / 7, withinPercentage(2));
        assertThat(site.json("trains").at("/4/details/0/damage").isNull()).isTrue();
        assertThat(site.json("audit").get("problems")).isEmpty();
    }

    @Test
    void aLoadTestKeepsItsDamageAndLeavesTheForecast() throws IOException {
        String details = """
                  - {id: g1, channel: a, sn: {curve: "aashto:E"}, forecast: {least-cycles: 20}}
                  - {id: survey, channel: a, sn: {curve: "aashto:E"}, forecast: {least-cycles: 20, trains-per-day: 40}}
                """;
        DatedSite site = DatedSite.in(dir.resolve("tested"), details)
                .record(DatedSite.TRAINS, train -> train >= 7 ? 1.5 : 1)
                .run();
        Map<String, Double> before = site.figures();
        site.json(
                "exclude",
                "--forecast-only",
                "--from",
                DatedSite.minute(7),
                "--to",
                DatedSite.minute(10),
                "--why",
                "load test");
        DatedSite usual = DatedSite.in(dir.resolve("usual"), details)
                .record(7, DatedSite.NONE)
                .run();

        DatedSite.assertClose(site.figures(), before, 1e-9);
        for (DatedSite same : List.of(site, site.run())) {
            for (String key : List.of("/0/miner/damage_per_year", "/1/miner/damage_per_year")) {
                assertThat(same.details().at(key).asDouble())
                        .isPositive()
                        .isCloseTo(usual.details().at(key).asDouble(), withinPercentage(0.1));
            }
        }
    }

    @Test
    void aWithdrawnCrackOrRepairLeavesTheFiguresOfASiteThatNeverHadIt() throws IOException {
        DatedSite site =
                DatedSite.in(dir, DatedSite.WITH_SUM).record(4, DatedSite.NONE).run();
        site.json("inspect", "--detail", "g1", "--length", "6 mm");
        site.json("inspect", "--detail", "other", "--repair", "new-member");
        site.record(DatedSite.TRAINS, DatedSite.NONE).run();
        assertThat(site.json("status").get("alarms").toString()).contains("condition-g1");

        site.json("inspect", "--detail", "g1", "--void", 1, "--why", "wrong detail");
        site.json("inspect", "--detail", "other", "--void", 1, "--why", "wrong detail");

        DatedSite.assertClose(site.figures(), right.figures(), EXACT_PERCENT);
        assertThat(site.json("status").get("alarms"))
                .noneMatch(alarm -> alarm.get("id").asText().equals("condition-g1")
                        && alarm.get("active").asBoolean());
        assertThat(site.cli("inspect", "--detail", "g1", "--void", 1, "--why", "x")
                        .refusal())
                .contains("already been withdrawn");
        assertThat(site.cli("inspect", "--detail", "g1", "--void", 2, "--why", "x")
                        .refusal())
                .contains("no entry 2");
    }

    @Test
    void aRepairThatIsEnteredLateMayComeBeforeOrAfterTheCorrection() throws IOException {
        Object[] repair = {"--detail", "g1", "--repair", "new-member", "--date", DatedSite.minute(6)};
        List<DatedSite> sites = new ArrayList<>();
        for (DatedSite.Misreading reading : List.of(DatedSite.NONE, LOW, LOW)) {
            sites.add(DatedSite.in(dir.resolve("site" + sites.size()), DatedSite.ONE_CHANNEL)
                    .record(8, reading)
                    .run());
        }
        sites.get(0).json("inspect", repair);
        sites.get(1).json("inspect", repair);
        double wrong = sites.get(1).figures().get("g1/miner/damage");
        sites.get(1).correct(1.25);
        sites.get(2).correct(1.25);
        sites.get(2).json("inspect", repair);

        // A late repair shares a day out by its trains' damage, and that share stays as it was when the repair was
        // entered.
        Map<String, Double> expected = sites.get(0).figures();
        DatedSite.assertClose(sites.get(1).figures(), expected, 10);
        DatedSite.assertClose(sites.get(2).figures(), expected, EXACT_PERCENT);
        sites.get(2).json("corrections", "--undo", 1, "--why", "test");
        assertThat(sites.get(2).figures().get("g1/miner/damage")).isCloseTo(wrong, withinPercentage(3));
        assertThat(sites.get(1).json("audit").get("problems")).isEmpty();
    }

    @Test
    void whatCannotBeDoneIsRefusedAndChangesNothing() throws IOException {
        DatedSite site = DatedSite.in(dir, DatedSite.ONE_CHANNEL).record(3, LOW).run();
        site.correct(1.25, "--to", DatedSite.minute(2));
        Map<String, Double> before = site.figures();
        Function<String, String> correct =
                args -> site.cli("correct", (Object[]) args.split(" ", -1)).refusal();

        assertThat(correct.apply("--channel a --factor 0 --why x")).contains("exclude");
        assertThat(correct.apply("--channel a --factor NaN --why x")).contains("factor");
        assertThat(correct.apply("--channel aa --factor 2 --why x")).contains("aa", "'a'");
        assertThat(correct.apply("--channel b --factor 2")).contains("--why");
        assertThat(correct.apply("--channel a --factor 2 --why x")).contains("overlaps correction 1");
        assertThat(correct.apply("--channel b --factor 2 --why x --from 2020-01-01 --to 2020-01-02"))
                .contains("no data");
        assertThat(correct.apply("--channel b --factor 2 --why x --from 2040-01-01"))
                .contains("no data");
        assertThat(site.cli("corrections", "--undo", 2, "--why", "x").refusal()).contains("no correction 2");
        assertThat(site.figures()).isEqualTo(before);
        assertThat(site.json("corrections")).hasSize(1);
    }

    /** To within the noise between trains, which moves a little damage from one train to the next. */
    private static void assertSame(String key, JsonNode actual, JsonNode expected) {
        double[] values = expected.findValues(key).stream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        assertThat(values).isNotEmpty();
        assertThat(actual.findValues(key).stream()
                        .mapToDouble(JsonNode::asDouble)
                        .toArray())
                .containsExactly(values, within(Arrays.stream(values).max().orElseThrow() * 2e-3));
    }
}
