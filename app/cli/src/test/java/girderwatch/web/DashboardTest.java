package girderwatch.web;

import static girderwatch.web.RunningSite.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

class DashboardTest {
    private static final int DESKTOP = 1280;
    private static final int PHONE = 340;
    private static final String MARKUP = "<img src=x onerror=alert(1)></td><script>alert(2)</script>&amp;";
    private static final String TRAINS = """
            site: yard
            sources: [{id: track, type: simulator, trains: [hal-315], rate: 50 Hz, pace: 100}]
            channels: [{id: mid}]
            """;

    static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void launch() {
        browser = new Browser();
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrongInThePage() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void followsTheTrainsAndDrawsADetailInEitherUnits() throws Exception {
        try (RunningSite site = new RunningSite(folder, TRAINS + """
                details:
                  - id: flänge
                    channel: mid
                    sn: {curve: "arema:D", prior-damage: 0.5}
                    forecast: {least-cycles: 20}
                    crack: {geometry: corner-at-hole, depth: 0.1 in, length: 0.2 in, thickness: 0.5 in,
                            hole-diameter: 1 in, width: 5 in, cracks: 2}
                """).start()) {
            browser.open(site.url("/"), DESKTOP);
            String first = browser.await(".latest tbody th", "#");
            browser.await(".latest tbody th", text -> !text.equals(first));
            browser.await("#pulse", "Live");

            browser.click(".details th a");
            browser.await("h1", "flänge");
            browser.await("main", "Cycles by range (rows) and mean stress (columns) in MPa");
            browser.await("main canvas", text -> browser.texts("main canvas").size() == 5);
            assertThat(browser.text(".drawing")).contains("127 mm wide, hole 25.4 mm");
            String crackOverHole = "const width = s => document.querySelector(s).getBBox().width;"
                    + "return Math.round(100 * width('.slit.crack') / width('circle.hole'))";
            assertThat(browser.script(crackOverHole)).isEqualTo(20L);

            browser.click("#units");
            browser.await(".drawing", "5 in wide, hole 1 in");
            assertThat(browser.text(".tiles")).contains("Damage 0.5", "Crack 0.2 in");
            assertThat(browser.text("main")).contains("ksi").doesNotContain("MPa", "null", "NaN", "undefined");

            Object light = browser.script("return getComputedStyle(document.body).backgroundColor");
            browser.click("#theme");
            assertThat(browser.script("return getComputedStyle(document.body).backgroundColor"))
                    .isNotEqualTo(light);
            assertFitsAPhone();

            browser.click("#pages a[href='#/trains']");
            browser.click("tbody tr:last-child a");
            browser.await("main", "Every peak is kept");
            assertThat(browser.text("main")).contains("Train 1", "Weight unknown");
            assertFitsAPhone();
            assertThat(
                            browser.script(
                                    "return performance.getEntriesByType('resource').every(r => r.name.startsWith(location.origin))"))
                    .isEqualTo(true);
        }
    }

    @Test
    void anAlarmFullOfMarkupIsAcknowledgedByKeyboardAndStaysText() throws Exception {
        String yaml = TRAINS + """
                details: [{id: flange, channel: mid, place: "%1$s", stress-factor: 0.001}]  # so that no train is a higher peak
                alarms: [{id: heavy, detail: flange, watch: stress, above: -50 MPa, severity: critical, action: "%1$s"}]
                """.formatted(MARKUP);
        try (RunningSite site = new RunningSite(folder, yaml, "token-file: token").start()) {
            browser.open(site.url("/"), PHONE);
            assertThat(browser.await(".verdict", "Needs attention now")).contains("flange, " + MARKUP);
            assertThat(browser.text(".alarm")).contains("Critical", MARKUP);
            assertFitsAPhone();

            Await.until("the button has the focus", () -> {
                browser.press(Keys.TAB);
                return "heavy".equals(browser.script("return document.activeElement.dataset.acknowledge"));
            });
            String before = browser.text("#footer");
            browser.await("#footer", text -> !text.equals(before));
            browser.press(Keys.ENTER, MARKUP, Keys.TAB, "on site", Keys.TAB, TOKEN + "x", Keys.ENTER);
            browser.await("dialog", "This is not the token");
            browser.press(Keys.BACK_SPACE, Keys.ENTER);
            assertThat(browser.await(".alarm", "Acknowledged")).contains("by " + MARKUP + ": on site");
            assertThat(browser.text("h1")).isEqualTo("Needs attention now");

            browser.click("#pages a[href='#/alarms']");
            browser.await("tbody", "By " + MARKUP + ": on site");
            browser.click("#units");
            browser.await(".alarm", "the limit of -50 MPa (−7.25 ksi).");
            browser.await("tbody", "the limit of -50 MPa (−7.25 ksi).");
            assertThat(browser.script("return document.querySelectorAll('main img, main script').length"))
                    .isEqualTo(0L);
            assertFitsAPhone();
        }
    }

    @Test
    void nothingLooksSafeWhileTheGatewayIsAwayAndThePageComesBack() throws Exception {
        String yaml = TRAINS
                + "details: [{id: flange, channel: mid, sn: {curve: 'en1993:100', prior-damage: 0.1}, forecast: {least-cycles: 20}}]\n";
        try (RunningSite site = new RunningSite(folder, yaml).start()) {
            browser.open(site.url("/"), DESKTOP);
            browser.await("h1", "Nothing needs attention");

            site.stop();
            assertOffline();
            site.start();
            browser.await("h1", "Nothing needs attention");
            assertThat(browser.text("#stale")).isEmpty();

            browser.delay(60_000);
            assertOffline();
        } finally {
            browser.delay(0);
        }
    }

    @Test
    void aSiteWithNoDataYetIsUnknownOnEveryPageBehindItsToken() throws Exception {
        Files.createDirectory(folder.resolve("inbox"));
        String yaml = """
                site: new
                sources: [{id: logger, type: file, path: inbox, follow: true, rate: 100 Hz}]
                channels: [{id: g1, input: 1, unit: MPa}]
                details: [{id: flange, channel: g1, sn: {curve: "arema:D"}, crack: {geometry: edge, length: 2 mm, width: 100 mm}}]
                """;
        try (RunningSite site = new RunningSite(folder, yaml, "read-token-file: token").start()) {
            browser.open(site.url("/"), DESKTOP);
            browser.await("dialog", "needs a token");
            assertThat(browser.text("body")).doesNotContain("flange");
            browser.press(TOKEN, Keys.ENTER);
            browser.await("main", "No train has been logged");
            assertThat(browser.text("h1")).isEqualTo("Not everything is known");
            assertThat(browser.text("#stale")).contains("No live data", "logger");

            browser.click(".details th a");
            browser.await("main", text -> text.contains("No cycle has been counted yet") && !text.contains("Loading"));
            assertThat(browser.text("main")).contains("Life left unknown").doesNotContain("unlimited", "NaN", "null");
            browser.click("#pages a[href='#/gauges']");
            browser.await("main", "No live data");
            assertThat(browser.texts(".ok")).isEmpty();
            browser.click("#pages a[href='#/alarms']");
            browser.await("main", "No alarm has been raised");
        }
    }

    @Test
    void sixtyFourDetailsComeWorstFirst() throws Exception {
        String details = IntStream.range(0, 64)
                .mapToObj(i ->
                        "  - {id: d%s, channel: %s, sn: {curve: 'en1993:100', prior-damage: %s}, forecast: {least-cycles: 20}}\n"
                                .formatted(i, i == 7 ? "broken" : "mid", i == 40 ? 1.2 : i / 100.0))
                .collect(Collectors.joining());
        String yaml = """
                site: viaduct
                sources:
                  - {id: track, type: simulator, rate: 50 Hz, pace: 100,
                     gauges: [{id: a, at: 27 ft}, {id: b, at: 20 ft, faults: [{kind: stuck, after: 30 s}]}]}
                channels: [{id: mid, input: a}, {id: broken, input: b}]
                details:
                """ + details;
        try (RunningSite site = new RunningSite(folder, yaml, "token-file: token").start()) {
            Await.until(
                    "the service takes commands",
                    () -> site.json("/api/status").at("/channels/0/samples").asLong() > 0);
            Cli.run("inspect", site.config, "--detail", "d3", "--length", "5 mm", "--by", "track crew 4")
                    .text();
            browser.open(site.url("/#token=" + TOKEN), DESKTOP);
            browser.await(
                    ".details",
                    text -> text.contains("broken is faulty")
                            && browser.texts(".details .ok").size() == 61);
            assertThat(browser.script("return location.hash")).isEqualTo("#/");

            List<String> rows = browser.texts(".details tbody tr");
            assertThat(rows).hasSize(64);
            assertThat(rows.get(0)).startsWith("d40 Critical Life used up");
            assertThat(rows.get(1)).startsWith("d3 Critical Crack found");
            assertThat(rows.get(2)).startsWith("d7 Unknown Gauge broken is faulty");
            assertThat(rows.get(3)).startsWith("d63 Within limits");
            assertFitsAPhone();
        }
    }

    private static void assertOffline() throws Exception {
        browser.await("#stale", "No connection to the gateway");
        assertThat(browser.text("h1")).isEqualTo("Not everything is known");
        assertThat(browser.texts(".ok")).isEmpty();
        assertThat(browser.text("main")).doesNotContain("Live stress", "Sound mid");
    }

    private static void assertFitsAPhone() {
        browser.resize(PHONE);
        assertThat(browser.script("return document.documentElement.scrollWidth - document.documentElement.clientWidth"))
                .isEqualTo(0L);
    }
}
