package girderwatch.service;

import static girderwatch.service.LoggerSite.DAY;
import static girderwatch.service.LoggerSite.HOUR;
import static girderwatch.service.LoggerSite.PEAK;
import static girderwatch.service.LoggerSite.START;
import static girderwatch.service.LoggerSite.damage;
import static girderwatch.service.LoggerSite.damageOfTrain;
import static girderwatch.service.LoggerSite.estimated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.store.StoreReader;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A record's dates are its history. The record has four trains a day, from 03:00 on, for ten days from 4 March 2024. */
class RecordDatesTest {
    private static final double TRAIN = damageOfTrain(PEAK);
    private static final String CRACKED = """
            [{id: d, channel: g1, sn: {curve: 'en1993:71'},
              crack: {geometry: edge, length: 2 mm, thickness: 16 mm, width: 300 mm}}]""".replace("\n", "");

    private LoggerSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) throws IOException {
        site = new LoggerSite(folder);
    }

    @Test
    void historySpectraAndPeriodsCarryTheRecordsDates() throws IOException {
        writeTrains(0, 40);
        site.run();
        try (StoreReader store = StoreReader.open(site.folder.resolve("state"))) {
            List<HistoryPoint> history = store.history("d");
            assertThat(history.stream().map(HistoryPoint::time))
                    .hasSizeGreaterThanOrEqualTo(10)
                    .isSorted();
            for (HistoryPoint point : history) {
                double trains = Duration.between(START, point.time()).toHours() / 6.0 + 0.5;
                assertThat(point.damage()).isCloseTo(trains * TRAIN, within(1.1 * TRAIN));
            }
            List<StoredSpectrum> days = new ArrayList<>();
            store.spectra("d", days::add);
            assertThat(days).hasSize(10);
            for (int day = 0; day < 10; day++) {
                assertThat(days.get(day).start().time())
                        .isCloseTo(START.plusSeconds((long) day * DAY + 3 * HOUR), within(1, ChronoUnit.SECONDS));
            }
        }
        JsonNode periods = Cli.run(
                        "coverage", site.config(), "--from", "2024-03-05T08:00Z", "--to", "2024-03-05T10:00Z", "--json")
                .json();
        assertThat(periods.findValuesAsText("was")).containsExactly("quiet", "counted", "quiet");
        assertThat(periods.at("/1/from").asText()).isEqualTo("2024-03-05T09:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"2024-03-10, 16", "2024-03-10T12:00Z, 14", "2024-06-01, 0"})
    void aRepairDatedInThePastKeepsTheTrainsAfterItAndInventsNone(String date, int trains) throws IOException {
        writeTrains(0, 40);
        site.run();
        inspect("--repair", "new-member", "--date", date);
        JsonNode status = site.run();
        assertThat(damage(status)).isCloseTo(trains * TRAIN, within(0.2 * TRAIN));
        assertThat(estimated(status)).isZero();
        assertThat(Cli.run("audit", site.config(), "--json").json().get("problems"))
                .isEmpty();
    }

    @Test
    void aRepairThatIsEnteredBeforeTheRecordIsReadTakesEffectAtItsDate() throws IOException {
        writeTrains(0, 1);
        inspect("--repair", "new-member", "--date", "2024-03-10");
        writeTrains(0, 40);
        JsonNode status = site.run();
        assertThat(damage(status)).isCloseTo(16 * TRAIN, within(0.2 * TRAIN));
        assertThat(estimated(status)).isZero();
    }

    @Test
    void aCrackMeasuredInThePastGrowsByTheTrainsSinceAsIfItHadBeenEnteredThen(@TempDir Path other) throws IOException {
        site.details = CRACKED;
        writeTrains(0, 40);
        site.run();
        inspect("--length", "10 mm", "--date", "2024-03-10");
        JsonNode late = site.run().at("/details/0/crack");

        site = new LoggerSite(other);
        site.details = CRACKED.replace("2 mm", "10 mm");
        writeTrains(24, 40);
        double growth = site.analyze().at("/details/0/crack/length_mm").asDouble() - 10;
        assertThat(growth).isPositive();
        assertThat(late.get("length_mm").asDouble() - 10).isCloseTo(growth, withinPercentage(3));
        assertThat(late.get("estimated_length_mm").asDouble() - 10).isCloseTo(growth, withinPercentage(3));
    }

    @Test
    void initAndAnalyzeGiveALifeFromOneTrain() throws IOException {
        writeTrains(0, 1);
        Path config = site.folder.resolve("survey.yaml");
        Cli.run("init", "--record", site.folder.resolve("in/from0.csv"), "--trains-per-day", "40", "--out", config)
                .text();
        // AREMA category D: N = 22e8 / S³, with S in ksi.
        double years = 22e8 / Math.pow(PEAK / 6.894757, 3) / (10 * 40 * 365.25);
        assertThat(LoggerSite.years(Cli.run("analyze", config, "--json").json()))
                .isCloseTo(years, withinPercentage(2));
    }

    private void inspect(String... options) throws IOException {
        List<Object> call = new ArrayList<>(List.of("inspect", site.config(), "--detail", "d"));
        call.addAll(List.of(options));
        Cli.run(call.toArray()).text();
    }

    private void writeTrains(int from, int to) throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int i = from; i < to; i++) {
            rows.append(site.segment(3.0 * HOUR + 6.0 * HOUR * i));
        }
        site.write("from" + from, rows.toString());
    }
}
