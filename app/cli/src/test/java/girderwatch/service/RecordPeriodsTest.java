package girderwatch.service;

import static girderwatch.service.LoggerSite.DAY;
import static girderwatch.service.LoggerSite.HOUR;
import static girderwatch.service.LoggerSite.PEAK;
import static girderwatch.service.LoggerSite.damage;
import static girderwatch.service.LoggerSite.damageOfTrain;
import static girderwatch.service.LoggerSite.estimated;
import static girderwatch.service.LoggerSite.missed;
import static girderwatch.service.LoggerSite.monitored;
import static girderwatch.service.LoggerSite.train;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each period of a folder is counted once and its time is true, across restarts, whatever happens to files and clocks. */
class RecordPeriodsTest {
    private static final double TRAIN = damageOfTrain(PEAK);

    private LoggerSite site;

    @BeforeEach
    void makeSite(@TempDir Path folder) throws IOException {
        site = new LoggerSite(folder);
    }

    @Test
    void aFalseDateHidesNoLaterFileAndBooksNoGap() throws IOException {
        int files = 0;
        for (int batch : new int[] {2, 1, 130, 3}) {
            for (int i = 0; i < batch; i++, files++) {
                String rows = site.segment((double) LoggerSite.SEGMENT * files);
                site.write("f" + files, batch == 1 ? rows.replace("2024-", "2036-") : rows);
            }
            site.run();
        }
        JsonNode status = site.run();
        assertThat(damage(status)).isCloseTo(files * TRAIN, withinPercentage(1));
        assertThat(missed(status)).isZero();
        assertThat(monitored(status)).isCloseTo(files * LoggerSite.SEGMENT, within(0.1));
        assertThat(status.at("/sources/0/counted_until").asText()).startsWith("2024-03-04");
    }

    @Test
    void filesThatComeLateTakeTheirGapBack() throws IOException {
        for (int minute : new int[] {2, 3, 7, 8}) {
            site.write("m" + minute, site.minute(minute));
        }
        JsonNode before = site.run();
        assertThat(missed(before)).isCloseTo(180, within(0.01));
        assertThat(estimated(before)).isCloseTo(6 * TRAIN, withinPercentage(1));
        for (int minute : new int[] {5, 0, 6, 4, 1}) {
            site.write("m" + minute, site.minute(minute));
            site.run();
        }
        JsonNode status = site.run();
        assertThat(damage(status)).isCloseTo(18 * TRAIN, withinPercentage(1));
        assertThat(missed(status) + estimated(status)).isZero();
        assertThat(monitored(status)).isCloseTo(540, within(0.01));
    }

    @Test
    void anEstimateThatWasSettledIsTakenBackToo() throws IOException {
        StringBuilder outage = new StringBuilder();
        StringBuilder others = new StringBuilder();
        for (int i = 0; i < 80; i++) {
            (i >= 10 && i < 26 ? outage : others).append(site.segment(6.0 * HOUR * i));
        }
        site.write("others", others.toString());
        assertThat(estimated(site.run())).isCloseTo(17 * TRAIN, withinPercentage(6));
        site.write("found", outage.toString());
        JsonNode status = site.run();
        assertThat(damage(status)).isCloseTo(80 * TRAIN, withinPercentage(1));
        assertThat(missed(status) + estimated(status)).isZero();
    }

    @Test
    void hourlyFilesCrossTheAutumnClockChangeWithNoGap() throws IOException {
        ZoneId zone = ZoneId.of("Europe/Oslo");
        site.sourceKeys = "time-zone: Europe/Oslo";
        long first = Duration.between(LoggerSite.START, Instant.parse("2024-10-26T23:00:00Z"))
                .toSeconds();
        for (int hour = 0; hour < 4; hour++) {
            double peak = PEAK + hour;
            site.write(
                    "h" + hour,
                    site.rows((double) first + hour * HOUR, HOUR, 2, t -> train(t % 600 - 100, peak))
                            .lines()
                            .map(row -> LocalDateTime.ofInstant(Instant.parse(row.split(",", -1)[0]), zone)
                                            .format(DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.S"))
                                    + row.substring(row.indexOf(',')))
                            .collect(Collectors.joining("\n", "", "\n")));
        }
        JsonNode status = site.analyze();
        assertThat(missed(status)).isZero();
        assertThat(monitored(status)).isCloseTo(4 * HOUR, within(1.0));
        assertThat(status.get("trains").findValuesAsText("start"))
                .hasSize(24)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"50, 200, true", "50, 200, false", "200, 50, true", "200, 50, false"})
    void aChangeOfRateKeepsTheTrueTimeAndRaisesAnAlarm(int before, int after, boolean oneFile) throws IOException {
        String first = site.rows(0, 90, before, t -> train(t % 30 - 5, PEAK));
        String second = site.rows(90, 270, after, t -> train(t % 30 - 5, PEAK));
        site.write("a", oneFile ? first + second : first);
        site.write("b", oneFile ? "" : second);
        site.details = "[{id: d, channel: g1, forecast: {least-cycles: 50}, sn: {curve: 'en1993:71'}}]";
        JsonNode status = site.analyze();
        assertThat(damage(status)).isCloseTo(12 * TRAIN, withinPercentage(1));
        assertThat(LoggerSite.years(status) * 365.25 * DAY).isCloseTo(30 / TRAIN, withinPercentage(2));
        assertThat(status.get("alarms").toString()).contains("source-logger", "rows a second");
    }

    @Test
    void aDetailThatMovesToANewSourceOnTheSameFolderCountsEachPeriodOnce() throws IOException {
        String config = """
                site: test
                sources: [{id: logger, type: file, path: in, pace: max}%s]
                channels: [{id: g1, source: logger}%s]
                details: [{id: d, channel: %s, sn: {curve: 'en1993:71'}}, {id: stays, channel: g1}]
                """;
        Path file = site.folder.resolve("site.yaml");
        site.write("m0", site.minute(0));
        LoggerSite.run(Files.writeString(file, config.formatted("", "", "g1")));
        site.write("m1", site.minute(1));
        String moved =
                config.formatted(", {id: next, type: file, path: in, pace: max}", ", {id: g2, source: next}", "g2");
        JsonNode status = LoggerSite.run(Files.writeString(file, moved));
        assertThat(damage(status)).isCloseTo(4 * TRAIN, withinPercentage(1));
        assertThat(estimated(status)).isZero();

        site.write("m2", site.minute(2));
        LoggerSite.run(Files.writeString(file, config.formatted("", "", "g1")));
        assertThat(Cli.run("run", Files.writeString(file, moved), "--exit-at-end")
                        .refusal())
                .contains("counted twice", "catch up");
    }

    @Test
    void theTimeForWhichADetailWasRemovedIsEstimated() throws IOException {
        String both = "[{id: d, channel: g1, sn: {curve: 'en1993:71'}}, {id: stays, channel: g1}]";
        JsonNode status = null;
        for (int minute = 0; minute < 3; minute++) {
            site.details = minute == 1 ? "[{id: stays, channel: g1}]" : both;
            site.write("m" + minute, site.minute(minute));
            status = site.run();
        }
        assertThat(damage(status)).isCloseTo(4 * TRAIN, withinPercentage(1));
        assertThat(estimated(status)).isCloseTo(2 * TRAIN, withinPercentage(1));
        assertThat(status.at("/details/0/basis/coverage").asDouble()).isCloseTo(2 / 3.0, within(0.01));
    }
}
