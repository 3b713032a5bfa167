package girderwatch.report;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report must not hide. The record is 600 cycles of 100 MPa, one a second: on category 100 a life of 23.1 days. */
class ReportCandourTest {
    private static final String SITE = """
            site: east
            sources: [{id: logger, type: file, path: sine.csv, pace: max}]
            channels: [{id: g1, zero: none, modulus: 200 GPa}]
            details:
              - {id: plain, channel: g1, sn: {curve: "en1993:100", prior-damage: 0}, forecast: {uncertainty: {samples: 0}}}
              - id: toe
                channel: g1
                forecast: {uncertainty: {samples: 0}}
                crack: {geometry: surface, depth: 2 mm, length: 4 mm, thickness: 16 mm, width: 200 mm, final-size: 12 mm}
            """;

    @TempDir
    Path folder;

    @Test
    void theLivesOfAnOldRecordCountFromItsEndAndTheYearsSinceAreFlagged() throws IOException {
        Path site = site(Instant.parse("2019-05-03T10:00:00Z"));
        String[] told = {
            "ends on 3 May 2019",
            "neither counted nor estimated",
            "has already run out",
            "The lives count from 3 May 2019",
            "about 23 days (until 26 May 2019)"
        };
        assertThat(report(site)).contains(told);
        Cli.run("run", site, "--exit-at-end").text();
        assertThat(report(site)).contains(told);
    }

    @Test
    void anUndatedRecordIsGivenNoDate() throws IOException {
        assertThat(report(site(null)))
                .contains("has no dates", "with 1 train.", "count from the end of the record", "undated train 1")
                .doesNotContain("(until", "Inspect toe by");
    }

    @Test
    void eachEntrySaysWhatItChangedAndARepairSaysWhatCountsFromIt() throws IOException {
        Path site = site(null);
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("inspect", site, "--detail", "plain", "--repair", "new-member").text();
        Cli.run("inspect", site, "--detail", "plain", "--length", "2 mm", "--date", "2020-01-01")
                .text();
        Cli.run("inspect", site, "--detail", "toe", "--depth", "5 mm", "--length", "13 mm")
                .text();
        Cli.run("inspect", site, "--detail", "toe", "--length", "1 mm", "--date", "2020-01-01")
                .text();
        Cli.run("inspect", site, "--detail", "toe", "--nothing-found").text();
        for (String data : List.of("store", "records")) {
            assertThat(report(site, "--data", data))
                    .contains(
                            "toe critical used up",
                            "13 mm to each side",
                            "half length 13 mm Set the crack's size",
                            "Informed only the growth rate",
                            "Changed no figure dated before a later measurement or repair",
                            "Changed no figure the measured crack stands",
                            "Began a new life",
                            "The cycles, ranges and damage are of this time only")
                    .doesNotContain("mm long");
        }
        assertThat(Cli.run("inspect", site, "--detail", "toe").text())
                .doesNotContain("every 0")
                .contains("no interval is safe");
    }

    @Test
    void aNewModulusIsNotPassedOffAsThatOfTheStoredFigures() throws IOException {
        Path site = site(null);
        Cli.run("run", site, "--exit-at-end").text();
        assertThat(report(site)).doesNotContain("CHANGED", "not those of its whole record");
        Files.writeString(site, SITE.replace("200 GPa", "210 GPa"));
        assertThat(report(site))
                .contains(
                        "gauge g1 are not those of its whole record",
                        "Since the gateway last ran",
                        "1.05 times as much",
                        "CHANGED",
                        "100 MPa");
        Cli.run("run", site, "--exit-at-end").text();
        assertThat(report(site))
                .contains("gauge g1 are not those of its whole record", "CHANGED")
                .doesNotContain("Since the gateway last ran");
        assertThat(report(site, "--data", "records")).contains("105 MPa").doesNotContain("CHANGED");
    }

    /** Dated from {@code start}, or in seconds. */
    private Path site(Instant start) throws IOException {
        Files.writeString(
                folder.resolve("sine.csv"),
                IntStream.rangeClosed(0, 600 * 20)
                        .mapToObj(i -> (start == null
                                        ? String.valueOf(i / 20.0)
                                        : start.plusMillis(50L * i).toString()) + ","
                                + (250 - 250 * Math.cos(Math.PI * i / 10)) + "\n")
                        .collect(Collectors.joining("", (start == null ? "time (s)" : "time") + ",g1 (µε)\n", "")));
        return Files.writeString(folder.resolve("site.yaml"), SITE);
    }

    /** What a reader sees. */
    private String report(Path site, String... options) throws IOException {
        Cli.run("report", site, "--out", folder.resolve("report.html"), options).text();
        return Files.readString(folder.resolve("report.html"))
                .replaceFirst("(?s).*</nav>", "")
                .replaceAll("<[^>]*>", " ")
                .replaceAll("&#0?39;", "'")
                .replaceAll("[\\s\u00a0]+", " ");
    }
}
