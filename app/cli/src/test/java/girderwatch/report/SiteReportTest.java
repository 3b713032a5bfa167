package girderwatch.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.report.page.ReportText;
import girderwatch.testing.Chromium;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteReportTest {
    /**
     * The record is 2400 cycles of 100 MPa, one a second. On category 100 that is 2400 / 2·10⁶ = 0.0012 of damage, and from
     * new a life of 2·10⁶ s, or 23.1 days. A tenth of that range is under the cut-off.
     */
    private static final String SITE = """
            site: east
            sources: [{id: logger, type: file, path: sine.csv, pace: max}]
            channels: [{id: g1, zero: none}]
            details:
              - {id: idle, channel: g1, stress-factor: 0.1, sn: {curve: "en1993:100", prior-damage: 0.9}}
              - {id: counted, channel: g1}
              - {id: young, channel: g1, sn: {curve: "en1993:100"}}
              - {id: old, place: north flange, channel: g1, sn: {curve: "en1993:100", prior-damage: 0.5}}
            """;

    private static final String CRACKED = """
              - id: holed
                channel: g1
                forecast: {uncertainty: {samples: 50}}
                crack: {depth: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm, final-size: 12.7 mm}
            """;

    @TempDir
    Path folder;

    @Test
    void leadsWithTheWorstDetailAndSaysWhatIsNotKnown() throws IOException {
        String text = text(report(site(SITE)));
        assertThat(text)
                .containsSubsequence(
                        "1. Findings",
                        "The worst detail, old (north flange), has about 11 days",
                        "provisional",
                        "The life of counted is unknown, and could be shorter.",
                        "At counted: no S-N curve or crack is configured",
                        "It was not entered for young.",
                        "old north flange warning 11 days by S-N curve 0.5012",
                        "young warning 23 days if new; by S-N curve 0.0012 prior not entered 100 MPa",
                        "counted unknown unknown",
                        "idle ok unlimited",
                        "What is not known",
                        "2. The details",
                        "3. Traffic",
                        "4. Data quality",
                        "5. Inputs",
                        "NOT ENTERED",
                        "6. Methods",
                        "ASTM E1049",
                        "EN 1993-1-9")
                .doesNotContain("AREMA", "Newman", "BS 7910", "NaN", "null", "Infinity", "simulated, and");
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void prefersTheStoreAndAgreesWithItsStatusAndWithTheRecords() throws IOException {
        Path site = site(SITE + CRACKED);
        JsonNode fromRecords = findings(site);
        Cli.run("run", site, "--exit-at-end").text();
        JsonNode fromStore = findings(site);
        assertThat(fromRecords.get("data").asText()).isEqualTo("records");
        assertThat(fromStore.get("data").asText()).isEqualTo("store");
        assertThat(findings(site, "--data", "records").get("data").asText()).isEqualTo("records");
        assertThat(undated(fromStore)).isEqualTo(undated(fromRecords));
        JsonNode crack = Cli.run("status", site, "--json").json().at("/details/4/crack");
        assertThat(text(report(site)))
                .contains(String.format(
                        Locale.ROOT, "%.3f mm deep", crack.get("depth_mm").asDouble()))
                .contains("Life of the crack "
                        + ReportText.years(crack.get("remaining_years").asDouble()))
                .contains("Newman", "Barsom", "Inspect holed");
        assertThat(text(report(site, "--units", "us")))
                .contains("14.5 ksi", "5 in wide", "a size of 0.5 in")
                .doesNotContainPattern("\\d (MPa|mm)");
    }

    @Test
    void assessesAStoreUnderTheConfigurationThatItPrints() throws IOException {
        Path site = site(SITE);
        Cli.run("run", site, "--exit-at-end").text();
        // Half the strength is an eighth of the life: 23.1 / 8 = 2.9 days.
        Files.writeString(
                site,
                SITE.replace(
                                "id: young, channel: g1, sn: {curve: \"en1993:100",
                                "id: new, renamed-from: young, channel: g1, sn: {curve: \"en1993:50")
                        .replace("  - {id: counted, channel: g1}\n", ""));
        Files.delete(folder.resolve("sine.csv"));
        assertThat(text(report(site)))
                .contains(
                        "The configuration of new has changed",
                        "The worst detail, new, would have about 2 days",
                        "no longer configured and so not assessed: counted.",
                        "could not be read, so they are not listed");
    }

    @Test
    void aCrackThatWasFoundComesFirstUntilItIsRepaired() throws IOException {
        Path site = site(SITE);
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("inspect", site, "--detail", "idle", "--length", "4 mm").text();
        assertThat(text(report(site)))
                .contains(
                        "The worst detail, idle, has an unknown remaining life",
                        "Crack found by inspection 1",
                        "should examine idle now");
        Cli.run("inspect", site, "--detail", "idle", "--repair", "bolted-splice")
                .text();
        assertThat(text(report(site))).contains("The worst detail, old", "repair: bolted splice", "en1993:112");
    }

    @Test
    void usersTextStaysTextAndNoSecretAppears() throws IOException {
        String markup = "</td></style><script>alert(1)</script><img src=x>";
        String secret = "0123456789abcdef-secret";
        Path site = site(SITE.replace("north flange", "\"" + markup + "\"") + """
                alarms: [{id: high, detail: old, watch: range, above: 50 MPa, latch: true, action: "%s"}]
                """.formatted(markup));
        Cli.run("run", site, "--exit-at-end").text();
        Cli.run("inspect", site, "--detail", "old", "--nothing-found", "--by", markup, "--note", markup)
                .text();
        Cli.run("ack", site, "high", "--by", markup, "--why", markup).text();
        String node = "max}, {id: node, type: coap, rate: 100 Hz, key: " + secret + "}]";
        String withSecrets = Files.readString(site)
                        .replace("max}]", node)
                        .replace("zero: none}]", "source: logger, zero: none}, {id: g2, source: node, unit: MPa}]")
                + "mqtt: {url: \"tcp://127.0.0.1:1883\", username: u, password: " + secret + "}\n";
        Files.writeString(site, withSecrets);
        String html = report(site);
        assertThat(html)
                .doesNotContain("<script", "<img", "<link", "url(", secret)
                .containsOnlyOnce("</style>");
        assertThat(text(html)).contains(markup, "type: coap, rate: 100 Hz");
        assertThat(Pattern.compile("href=\"[^#]").matcher(html).find()).isFalse();
        Files.writeString(site, withSecrets.replace("key: ", "kye: "));
        assertThat(report(site)).doesNotContain(secret);
    }

    @Test
    void aFailedGaugeOfARealBridgeIsUnknownAndNotCounted() throws IOException {
        Path site = site("""
                site: rdso
                sources: [{id: logger, type: file, path: "%s"}]
                channels: [{id: s32, input: S32, modulus: 200 GPa}, {id: s33, input: S33, modulus: 200 GPa}]
                details:
                  - {id: diagonal, channel: s32, sn: {curve: "en1993:71"}}
                  - {id: failed, channel: s33, sn: {curve: "en1993:71"}}
                """.formatted(Needs.shared("field/rdso-truss-40kmh.txt")));
        assertThat(text(report(site)))
                .contains(
                        "No remaining life can be given",
                        "62.02 MPa, at diagonal",
                        "3.215×10⁻⁷",
                        "At failed: no sound signal from its gauge",
                        "1 is active: sensor-s33",
                        "1 train on 30 May 2022",
                        "FAULT: open")
                .doesNotContain("3207", "0.126", "unlimited under");
    }

    @Test
    void refusesToOverwriteAnInputOrToReportOnNothing() throws IOException {
        Path site = site(SITE);
        assertThat(Cli.run("report", site, "--out", site).refusal()).contains("not replaced");
        assertThat(site).hasContent(SITE);
        assertThat(Cli.run("report", site, "--out", folder).refusal()).contains("is a folder");
        assertThat(Cli.run("report", site, "--out", folder.resolve("a/r.html")).refusal())
                .contains("does not exist");
        assertThat(Cli.run("report", site, "--out", folder.resolve("r.pdf")).refusal())
                .contains("HTML");
        assertThat(Cli.run("report", site, "--out", folder.resolve("r.html"), "--data", "store")
                        .refusal())
                .contains("nothing has been stored");
        assertThat(folder.resolve("r.html")).doesNotExist();
    }

    @Test
    void printsOnA4WithNothingPastTheMargin() throws Exception {
        String chromium = Needs.program("chromium");
        String pdftotext = Needs.program("pdftotext");
        String html = report(site((SITE + CRACKED).replace("id: old", "id: " + "w".repeat(64))));
        Path page = Files.writeString(folder.resolve("a4.html"), html.replace("<style>", "<style>@page { size: A4; }"));
        List<String> flags = Chromium.flags(
                "--no-pdf-header-footer",
                "--user-data-dir=" + folder.resolve("profile"),
                "--print-to-pdf=a4.pdf",
                page.toUri().toString());
        Tool.run(folder, chromium, flags.toArray());
        assertThat(Tool.run(folder, pdftotext, "-l", 1, "a4.pdf", "-"))
                .contains("Findings", "The worst detail", "Next inspection", "Page 1 of");
        // A4 is 595 points wide, and the margin is 42.5.
        assertThat(Pattern.compile("xMax=\"([\\d.]+)\"")
                        .matcher(Tool.run(folder, pdftotext, "-bbox", "a4.pdf", "-"))
                        .results()
                        .map(word -> Double.parseDouble(word.group(1))))
                .hasSizeGreaterThan(1000)
                .allMatch(right -> right < 554);
    }

    private Path site(String yaml) throws IOException {
        StringBuilder record = new StringBuilder("time (s),g1 (MPa)\n");
        for (int i = 0; i <= 2400 * 20; i++) {
            record.append(String.format(Locale.ROOT, "%.2f,%.6f%n", i / 20.0, 50 - 50 * Math.cos(Math.PI * i / 10)));
        }
        Files.writeString(folder.resolve("sine.csv"), record);
        return Files.writeString(folder.resolve("site.yaml"), yaml);
    }

    private String report(Path site, String... options) throws IOException {
        return Files.readString(Path.of(findings(site, options).get("file").asText()));
    }

    private JsonNode findings(Path site, String... options) {
        List<Object> call = new ArrayList<>(List.of("report", site, "--json", "--out", folder.resolve("report.html")));
        call.addAll(List.of(options));
        return Cli.run(call.toArray()).json();
    }

    private static String undated(JsonNode result) {
        return result.get("findings").toString().replaceAll("\\d+\u00a0\\w+\u00a0\\d{4}", "");
    }

    /** What a reader sees. */
    private static String text(String html) {
        String words =
                html.replaceFirst("(?s).*</nav>", "").replaceAll("<[^>]*>", " ").replaceAll("[\\s\u00a0]+", " ");
        return Pattern.compile("&#(\\d+);")
                .matcher(words)
                .replaceAll(code -> Character.toString(Integer.parseInt(code.group(1))))
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&amp;", "&");
    }
}
