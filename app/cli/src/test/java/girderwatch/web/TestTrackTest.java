package girderwatch.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.config.ExampleConfigs;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of two nights of laps, at the command line, over HTTP and in a browser that is in yet another zone. */
class TestTrackTest {
    /** The retrofit leaves four fifths of the stress, on a curve of slope 3. */
    private static final double RATIO = 0.8 * 0.8 * 0.8;

    private static final double AXLE_KN = 315 * 4.4482216 / 4;
    private static final double CAR_TONNES = 315 * 0.45359237;

    @TempDir
    static Path folder;

    private static RunningSite site;

    @BeforeAll
    static void runTwoNights() throws Exception {
        site = new RunningSite(folder, ExampleConfigs.text("test-track"));
        Cli.run("run", site.config, "--exit-at-end").text();
        Cli.run("inspect", site.config, "--detail", "midspan-rivet", "--nothing-found", "--date", "2026-03-08")
                .text();
        site.start();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static JsonNode json(String command, Object... args) {
        return Cli.run(command, site.config, args, "--json").json();
    }

    @Test
    void eachNightIsOneDayThoughItCrossesMidnightAndTheClocksChange() throws Exception {
        JsonNode days = json("trains", "--by", "day");
        assertThat(days.findValuesAsText("group")).containsExactly("2026-03-07", "2026-03-08");
        assertThat(days).allSatisfy(day -> {
            assertThat(day.get("trains").asInt()).isEqualTo(12);
            assertThat(day.get("gross_tonnes").asDouble())
                    .isCloseTo(12 * (2 * 415 + 20 * 315) * 0.45359237, withinPercentage(1));
        });
        assertThat(site.json("/api/traffic?by=day")).isEqualTo(days);
        assertThat(json("export", "daily").findValuesAsText("date")).containsOnly("2026-03-07", "2026-03-08");
        assertThat(json("trains", "--from", "2026-03-08", "--to", "2026-03-08").findValuesAsText("number"))
                .hasSize(12)
                .startsWith("13");
        assertThat(json("trains", "--daily", "--from", "2026-03-08T00:00", "--to", "2026-03-08T23:50")
                        .findValuesAsText("passages"))
                .containsExactly("10", "6", "4");
        assertThat(json("trains", "--by", "direction").findValuesAsText("group"))
                .containsExactly("-1", "1");
        assertThat(json("trains", "--by", "speed").findValuesAsText("group")).isSubsetOf("60", "65", "70");
        assertThat(json("trains", "--by", "track")).hasSize(1);
        assertThat(Cli.run("trains", site.config, "--last", 12).text()).contains("2026-03-08T23:36:15-06:00");
    }

    @Test
    void theRetrofitShowsInTheRatioAndTheOtherDetailDoesNotChange() throws Exception {
        JsonNode compared = json("compare", "--before", "..2026-03-07", "--after", "2026-03-08..2026-03-08");
        JsonNode plate = compared.at("/details/0");
        assertThat(plate.get("damage_per_mgt_ratio").asDouble()).isCloseTo(RATIO, withinPercentage(3));
        assertThat(RATIO)
                .isBetween(
                        plate.get("ratio_low").asDouble(),
                        plate.get("ratio_high").asDouble());
        assertThat(plate.get("mean_range_ratio").asDouble()).isCloseTo(0.8, withinPercentage(1.5));
        assertThat(1.0)
                .isBetween(
                        compared.at("/details/1/ratio_low").asDouble(),
                        compared.at("/details/1/ratio_high").asDouble());
        assertThat(site.json("/api/details/cover-plate/damage")
                        .at("/change/since")
                        .asText())
                .isEqualTo("2026-03-08");
        assertThat(site.json("/api/details/midspan-rivet/damage")
                        .at("/change/state")
                        .asText())
                .isEqualTo("steady");
        assertThat(Cli.run("compare", site.config, "--before", "2026-03-07..", "--after", "2026-03-08")
                        .refusal())
                .contains("overlap");
        assertThat(Cli.run("compare", site.config, "--before", "2026-03-01", "--after", "2026-03-08")
                        .refusal())
                .contains("no train", "2026-03-01");
        assertThat(site.get("/api/compare?before=2026-03-01&after=x").statusCode())
                .isEqualTo(400);
    }

    @Test
    void theFlatWheelIsFoundOnEveryLapAndIsNotOverweight() {
        List<JsonNode> struck = new ArrayList<>();
        json("export", "axles").forEach(axle -> {
            if (axle.get("impact_ratio").asDouble() > 1.3) {
                struck.add(axle);
            }
        });
        assertThat(struck).hasSize(24).allSatisfy(axle -> {
            assertThat(List.of(axle.get("axle").asInt(), axle.get("car").asInt()))
                    .containsExactly(59, 14);
            assertThat(axle.get("load_kn").asDouble()).isCloseTo(AXLE_KN, withinPercentage(5));
            assertThat(axle.get("peak_kn").asDouble()).isCloseTo(AXLE_KN + 270, withinPercentage(10));
        });
        assertThat(json("trains", "--car", 14))
                .hasSize(24)
                .allSatisfy(lap ->
                        assertThat(lap.get("gross_tonnes").asDouble()).isCloseTo(CAR_TONNES, withinPercentage(4)));
        assertThat(Cli.run("alarms", site.config).text())
                .contains("wheel-impact-loop", "axle 59, of car 14")
                .doesNotContain("overweight");
    }

    @Test
    void aNightsSpectrumAndLifeAreThoseOfItsOwnTrains() {
        JsonNode trains = json("trains", "--from", "2026-03-09T00:00");
        JsonNode cells = json("export", "spectrum", "--detail", "cover-plate", "--from", "2026-03-09T00:00");
        double largest = trains.findValues("details").stream()
                .mapToDouble(details -> details.at("/0/max_range_mpa").asDouble())
                .max()
                .orElseThrow();
        assertThat(cells)
                .allSatisfy(cell -> assertThat(cell.get("max_mpa").asDouble()
                                - cell.get("min_mpa").asDouble())
                        .isLessThan(1.01 * largest));
        double wholeTrains = 0;
        for (JsonNode bin : json("export", "histogram", "--detail", "cover-plate", "--from", "2026-03-09T00:00")) {
            wholeTrains += bin.get("range_from_mpa").asDouble() > 0.9 * largest
                    ? bin.get("cycles").asDouble()
                    : 0;
        }
        assertThat(wholeTrains).isEqualTo(trains.size()).isEqualTo(6);

        List<Double> perYear = Stream.of("2026-03-07", "2026-03-08")
                .map(day -> json("life", "--detail", "cover-plate", "--from", day, "--to", day, "--samples", 0)
                        .at("/miner/damage_per_year")
                        .asDouble())
                .toList();
        double perLap = json("trains", "--by", "day").at("/0/details/0/damage").asDouble() / 12;
        assertThat(perYear.get(0)).isCloseTo(perLap * 365.25 * 24 * 15, withinPercentage(3));
        assertThat(perYear.get(1) / perYear.get(0)).isCloseTo(RATIO, withinPercentage(4));
        assertThat(json("life", "--detail", "cover-plate", "--from", "2026-03-08", "--samples", 200)
                        .at("/miner/uncertainty/samples")
                        .asInt())
                .isEqualTo(200);

        assertThat(Cli.run("life", site.config, "--detail", "cover-plate", "--to", "2026-03-01")
                        .refusal())
                .contains("no load");
    }

    @Test
    void theReportHasTheSameNightsAndRatio() throws IOException {
        Path file = folder.resolve("report.html");
        Cli.run("report", site.config, "--out", file, "--from", "2026-03-07", "--to", "2026-03-08")
                .text();
        assertThat(Files.readString(file)
                        .replaceAll("<[^>]+>|&nbsp;|\u00a0", " ")
                        .replaceAll("\\s+", " "))
                .contains(
                        "Times are America/Denver",
                        "2026-03-07 to 2026-03-08, with 24 trains",
                        "7 Mar 2026 12 ",
                        "8 Mar 2026 12 ",
                        "spectrum at cover-plate")
                .containsPattern("× 0\\.5[012]\\d* since 8 Mar 2026");
    }

    @Test
    void aTrainIsFoundByEitherOfItsNumbers() {
        JsonNode seq = json("trains", "--number", 13).at("/0/seq");
        assertThat(seq.asInt()).isGreaterThan(13);
        assertThat(json("trains", "--waveform", "--number", 13)).isEqualTo(json("trains", "--waveform", seq));
        assertThat(Cli.run("trains", site.config, "--waveform", seq).err()).contains("train 13 (seq " + seq + ")");
        assertThat(json("export", "cars", "--number", 13).findValues("seq"))
                .hasSize(22)
                .containsOnly(seq);
        assertThat(Cli.run("trains", site.config, "--number", 99).refusal()).contains("no train 99");
    }

    @Test
    void thePagesShowTheSameNightsRatioAndWheel() throws Exception {
        try (Browser browser = new Browser()) {
            browser.moveTo("Pacific/Honolulu");
            browser.open(site.url("/#/trains&by=day"), 1280);
            browser.await("tbody", "2026-03-08 12 ");
            assertThat(browser.texts("tbody th")).containsExactly("2026-03-08", "2026-03-07");

            browser.open(site.url("/#/trains"), 1280);
            browser.await("tbody", "#24");
            for (String end : List.of("from", "to")) {
                browser.script(
                        "const day = document.querySelector(`[name=${arguments[0]}]`); day.value = '2026-03-07'; day.dispatchEvent(new Event('change'))",
                        end);
            }
            browser.click(".choice button[value='1']");
            String night = browser.await("tbody", text -> !text.contains("#24") && !text.startsWith("#12 "));
            assertThat(browser.texts("tbody th")).hasSize(12);
            assertThat(night).contains("#1 seq 1 2026-03-07 2026-03-07 23:36:15");
            assertThat(browser.download("[data-format=csv]").lines()).hasSize(1 + 12);

            browser.click("a[href='#/trains/1']");
            browser.await("h1", "Train 1");
            browser.await("table[aria-label=Cars]", "Car 22");
            assertThat(browser.texts("table[aria-label=Cars] tr:has(.badge) th"))
                    .containsExactly("Car 14");
            browser.click("button[aria-label='Follow car 14']");
            browser.await("table[aria-label=Laps]", "backward");
            assertThat(browser.texts("table[aria-label=Laps] .badge")).hasSize(24);
            browser.script("history.back()");
            browser.await("table[aria-label=Trains] tbody", night);

            browser.open(site.url("/#/details/cover-plate"), 1280);
            assertThat(browser.await(".rate", "since 2026-03-08")).containsPattern("fallen by (4[789]|50)%");
            assertThat(browser.await("table[aria-label='Before and after']", "Damage per MGT"))
                    .containsPattern(" 0\\.5[012]\\d \\(");
            browser.await("[aria-label='The spectra of both periods.'] ~ .key", "After");

            browser.open(site.url("/#/details/midspan-rivet"), 340);
            browser.await(".rate", "has not changed");
            assertThat(browser.await("table[aria-label='Inspections and repairs'] tbody th", "2026"))
                    .isEqualTo("2026-03-08");
            assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            assertThat(browser.errors()).isEmpty();
        }
    }
}
