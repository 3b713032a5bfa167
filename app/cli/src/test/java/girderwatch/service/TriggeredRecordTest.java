package girderwatch.service;

import static girderwatch.service.LoggerSite.DAY;
import static girderwatch.service.LoggerSite.HOUR;
import static girderwatch.service.LoggerSite.PEAK;
import static girderwatch.service.LoggerSite.RATE;
import static girderwatch.service.LoggerSite.SEGMENT;
import static girderwatch.service.LoggerSite.YEAR;
import static girderwatch.service.LoggerSite.damage;
import static girderwatch.service.LoggerSite.damageOfTrain;
import static girderwatch.service.LoggerSite.estimated;
import static girderwatch.service.LoggerSite.missed;
import static girderwatch.service.LoggerSite.train;
import static girderwatch.service.LoggerSite.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loggers that record only while a train is on the span, and records that only look like theirs. */
class TriggeredRecordTest {
    private static final double TRAIN = damageOfTrain(PEAK);

    private LoggerSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) throws IOException {
        site = new LoggerSite(folder);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theTimeBetweenTriggersIsQuietAndDriftInItIsNoCycle(boolean oneFile) throws IOException {
        StringBuilder all = new StringBuilder();
        for (int i = 0; i < 48; i++) {
            double drift = 25 * Math.sin(2 * Math.PI * i / 12);
            String rows = site.rows(2.0 * HOUR * i, SEGMENT, RATE, t -> drift + train(t - 2, PEAK));
            site.write(oneFile ? "all" : "t" + i, oneFile ? all.append(rows).toString() : rows);
        }
        JsonNode status = site.analyze();
        assertThat(damage(status)).isCloseTo(48 * TRAIN, withinPercentage(1));
        assertThat(status.at("/details/0/max_range_mpa").asDouble()).isCloseTo(PEAK, within(0.5));
        assertThat(estimated(status)).isZero();
        assertThat(years(status)).isCloseTo(2 * HOUR / TRAIN / YEAR, withinPercentage(4));
        assertThat(status.get("trains")).hasSize(48);
        assertThat(codes(status)).contains("triggered_record");
        assertThat(status.get("alarms").findValuesAsText("active")).doesNotContain("true");
    }

    @Test
    void gapsOverridesWhatTheRecordShowsAlsoForWhatIsStored() throws IOException {
        for (int i = 0; i < 24; i++) {
            site.write("t" + i, site.segment(2.0 * HOUR * i));
        }
        assertThat(missed(site.run())).isZero();
        site.sourceKeys = "gaps: unmonitored";
        JsonNode status = site.run();
        assertThat(missed(status)).isCloseTo(23 * (2 * HOUR - SEGMENT), within(1.0));
        assertThat(estimated(status)).isCloseTo(missed(status) / SEGMENT * TRAIN, withinPercentage(2));
        assertThat(codes(status)).doesNotContain("triggered_record");
        site.sourceKeys = "gaps: quiet";
        assertThat(estimated(site.run())).isZero();
        site.sourceKeys = "gaps: silent";
        assertThat(Cli.run("check", site.config()).refusal()).contains("gaps", "unmonitored");
    }

    @ParameterizedTest
    @ValueSource(strings = {"some without a train", "cut under the train", "several trains", "a late train"})
    void dropoutsAreNotTakenForQuiet(String segments) throws IOException {
        for (int i = 0; i < 12; i++) {
            int number = i;
            site.write(
                    "t" + i,
                    switch (segments) {
                        case "some without a train" ->
                            site.rows(
                                    HOUR * i,
                                    SEGMENT,
                                    RATE,
                                    t -> number < 4 || number % 2 == 0 ? train(t - 2, PEAK) : 0);
                        case "cut under the train" -> site.rows(HOUR * i, 7.5, RATE, t -> train(t - 2, PEAK));
                        case "several trains" -> site.rows(HOUR * i, 90, RATE, t -> train(t % 30 - 5, PEAK));
                        default -> site.rows(HOUR * i, 170, RATE, t -> train(t - 150, PEAK));
                    });
        }
        JsonNode status = site.analyze();
        assertThat(status.at("/sources/0/quiet_s").asDouble()).isZero();
        assertThat(status.at("/details/0/basis/coverage").asDouble()).isLessThan(0.06);
        assertThat(codes(status)).doesNotContain("triggered_record");
        site.sourceKeys = "gaps: quiet";
        assertThat(missed(site.analyze())).isZero();
    }

    @Test
    void nightsAndWeekendsAreUsualAndAnOutageIsEstimated() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int day = 0; day < 19; day++) {
            for (int i = 0; day % 7 < 5 && day != 9 && i < 8; i++) {
                rows.append(site.segment((double) day * DAY + HOUR * i));
            }
        }
        site.write("all", rows.toString());
        JsonNode status = site.analyze();
        double outage = 2 * DAY - 7 * HOUR - SEGMENT;
        assertThat(missed(status)).isCloseTo(outage, within(1.0));
        // Eight trains were lost. The estimate spreads a weekday's or a week's traffic over the nights too.
        assertThat(estimated(status)).isBetween(8 * TRAIN, 8 * TRAIN * outage / DAY);
    }

    @Test
    void randomTrafficOverMoreGapsThanAreKeptApartHasItsTrueRate() throws IOException {
        Random random = new Random(7);
        StringBuilder rows = new StringBuilder();
        double time = 0;
        for (int i = 0; i < 300; i++) {
            time += i == 0 ? 0 : Math.round(30 - HOUR * Math.log(random.nextDouble()));
            rows.append(site.segment(time));
        }
        site.write("all", rows.toString());
        assertThat(years(site.analyze())).isCloseTo(time / (300 * TRAIN) / YEAR, withinPercentage(3));
    }

    @Test
    void quietTimeIsNotMonitoredWhileTheGaugeIsDead() throws IOException {
        for (int i = 0; i < 60; i++) {
            String rows = site.segment(2.0 * HOUR * i);
            String both = i < 30 ? rows.replaceAll(",(.*)", ",$1,$1") : rows.replaceAll(",(.*)", ",NAN,$1");
            Files.writeString(site.folder.resolve("in/t" + i + ".csv"), "time,g1 (MPa),g2 (MPa)\n" + both);
        }
        site.channels = "[{id: g1, input: g1}, {id: g2, input: g2}]";
        JsonNode status = site.analyze();
        assertThat(missed(status)).isZero();
        assertThat(damage(status) + estimated(status)).isCloseTo(60 * TRAIN, withinPercentage(4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void trainsPerDayMakesTheTrainsSeenASample(int trains) throws IOException {
        site.write("survey", site.rows(0, 40 * trains, RATE, t -> train(t % 40 - 5, PEAK)));
        assertThat(site.analyze().at("/details/0/miner/outlook").asText()).isEqualTo("unknown");
        site.run();
        site.details = "[{id: d, channel: g1, forecast: {trains-per-day: 40}, sn: {curve: 'en1993:71'}}]";
        assertThat(years(site.analyze())).isCloseTo(1 / (40 * 365.25 * TRAIN), withinPercentage(1));
        assertThat(years(site.run())).isCloseTo(1 / (40 * 365.25 * TRAIN), withinPercentage(1));
    }

    @Test
    void everyTrainIsWeighedAndKeepsItsWaveformThoughTheGaugesDriftBetweenTriggers() throws IOException {
        Path one = site.folder.resolve("one.csv");
        Cli.run(
                        "simulate",
                        "--train",
                        "en1991-5",
                        "--at",
                        "13.875 ft",
                        "--at",
                        "41.625 ft",
                        "--rate",
                        "50 Hz",
                        "--noise",
                        "0.1 MPa",
                        "--out",
                        one)
                .text();
        List<String> rows = Files.readAllLines(one);
        for (int i = 0; i < 4; i++) {
            StringBuilder text = new StringBuilder("time (s),a (MPa),b (MPa)\n");
            // Two seconds are left of the ten before and after the train.
            for (String row : rows.subList(8 * RATE, rows.size() - 8 * RATE)) {
                double[] cells = Stream.of(row.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                text.append(cells[0] + 2 * HOUR * i)
                        .append(',')
                        .append(cells[1] + 12 * i)
                        .append(',')
                        .append(cells[2] - 9 * i)
                        .append('\n');
            }
            Files.writeString(site.folder.resolve("in/t" + i + ".csv"), text);
        }
        site.channels = "[{id: g1, input: a}, {id: g2, input: b}]";
        site.details += "\ntraffic: {span: 55.5 ft, girders: 2, section-modulus: 2641.04 in3,"
                + " gauges: [{channel: g1, at: 13.875 ft}, {channel: g2, at: 41.625 ft}]}";
        site.run();
        try (StoreReader store = StoreReader.open(site.folder.resolve("state"))) {
            assertThat(store.passages(RowSelection.ALL)).hasSize(4).allSatisfy(train -> {
                // EN 1991-2's train type 5 weighs 21,600 kN.
                assertThat(train.value().grossTonnes()).isCloseTo(21_600 / 9.80665, withinPercentage(2));
                assertThat(store.waveform(train.seq()).orElseThrow().channels().get("g1"))
                        .hasSizeGreaterThan(200);
            });
        }
    }

    private static List<String> codes(JsonNode status) {
        return status.at("/details/0/verdict/findings").findValuesAsText("code");
    }
}
