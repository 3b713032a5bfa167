package girderwatch.web;

import static girderwatch.web.RunningSite.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Cli;
import girderwatch.testing.LiveBridge;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Answering alarms in Chromium at a phone's width, on a live site of forty details. */
class PhoneTest {
    private static final int PHONE = 360;
    private static final String READER = "0123456789abcdef-reader";

    @TempDir
    Path folder;

    private LiveBridge bridge;
    private RunningSite site;
    private static Browser browser;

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

    @BeforeEach
    void start() throws Exception {
        bridge = new LiveBridge(folder);
        Files.writeString(folder.resolve("reader"), READER);
        String details = IntStream.range(0, 40)
                .mapToObj(i -> "  - {id: d%1$s, channel: g, place: span %1$s}\n".formatted(i))
                .collect(Collectors.joining());
        site = new RunningSite(folder, bridge.site() + """
                alarms:
                  - {id: overload, detail: d7, watch: stress, above: 120 MPa, severity: critical, clear-delay: 0 s, action: Stop traffic.}
                  - {id: heavy, detail: d8, watch: stress, above: 100 MPa, clear-delay: 0 s}
                details:
                """ + details, "token-file: token", "read-token-file: reader")
                .start();
        bridge.subscriber.await(
                "girderwatch/hal/health",
                health -> health.at("/sources/0/state").asText().equals("running"));
    }

    @AfterEach
    void stop() {
        try {
            if (site != null) {
                site.close();
            }
        } finally {
            if (bridge != null) {
                bridge.close();
            }
        }
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void anAcknowledgementCoversOnlyWhatItsFormShowed() throws Exception {
        bridge.load(125);
        browser.open(site.url("/#token=" + TOKEN), PHONE);
        browser.await(".alarm.critical", "reached 125 MPa");
        browser.click("[data-acknowledge=overload]");
        bridge.load(280, 0, 122, 0);
        browser.script("document.querySelector('[name=by]').value = ' '");
        browser.click("[name=send]");
        browser.await("dialog .problem", "Enter your name");
        browser.press("crew 4", Keys.ENTER);
        assertThat(browser.await("dialog", "the alarm has changed")).contains("reached 280 MPa");

        assertThat(browser.await(".alarm.critical", "Cleared, not acknowledged"))
                .contains("reached 280 MPa", "2 times", "Stop traffic.");
        assertThat(site.get("/metrics", "Authorization", "Bearer " + READER).body())
                .contains("girderwatch_alarm_open{alarm=\"overload\",severity=\"critical\"} 1");
        Cli.run("ack", site.config, "overload", "--by", "control room").text();
        browser.await("dialog .problem", "by control room");
        browser.click("[name=cancel]");

        // The reply to one form comes while another is being filled in.
        browser.click("[data-acknowledge=heavy]");
        browser.script(
                "const send = fetch; fetch = (url, init) => init.method ? new Promise((go) => (window.go = go)).then(() => send(url, init)) : send(url, init)");
        browser.press("crew 4", Keys.ENTER);
        browser.click("[name=cancel]");
        browser.click("[data-shelve=heavy]");
        browser.click("[name=why]");
        browser.press("load test");
        browser.script("go()");
        browser.await("#notice", "heavy is acknowledged");
        assertThat(browser.script("return document.querySelector('dialog[open] [name=why]').value"))
                .isEqualTo("load test");
    }

    @Test
    void fortyDetailsFoldAndAnAlarmIsShelvedOnlyWithTheRightToken() throws Exception {
        bridge.load(130);
        browser.open(site.url("/#token=not-the-token"), PHONE);
        browser.await("dialog", "did not accept");
        browser.script("location.hash = '#token=" + READER + "'");
        browser.await(".alarm", "Your token can only read");
        assertThat(browser.texts("dialog, [data-acknowledge], [data-shelve]")).isEmpty();

        assertThat(browser.await(".verdict", "Stop traffic.")).containsOnlyOnce("d7");
        browser.screenshot("overview");
        assertThat(browser.texts(".counts button")).containsExactly("All 40", "Critical 1", "Warning 1", "Unknown 38");
        assertThat(browser.texts(".details tbody tr")).hasSize(5);
        assertThat((Long) browser.script("return document.documentElement.scrollHeight"))
                .isLessThan(3 * 900);
        browser.click(".unfold");
        assertThat(browser.texts(".details tbody tr")).hasSize(40);
        assertThat(
                        browser.script(
                                "scrollTo(0, 2000); const tabs = document.querySelector('#pages').getBoundingClientRect(); return tabs.top >= 0 && tabs.bottom <= innerHeight"))
                .isEqualTo(true);
        browser.click(".counts .warning");
        assertThat(browser.texts(".details tbody th")).containsExactly("d8 Span 8");
        browser.click(".counts .plain");
        browser.click("[type=search]");
        browser.press("span 31");
        assertThat(browser.texts(".details tbody th")).containsExactly("d31 Span 31");

        browser.click("#pages a[href='#/alarms']");
        browser.click("[data-sign-in]");
        browser.press(TOKEN, Keys.ENTER);
        browser.click("[data-shelve=overload]");
        browser.screenshot("shelve");
        browser.script("history.back()");
        browser.await("dialog", String::isEmpty);
        browser.click("[data-shelve=overload]");
        browser.script("document.querySelector('[name=by]').value = 'dispatcher'");
        browser.click("[name=send]");
        browser.await(".alarm.critical .badges", "Shelved");

        bridge.load(0);
        Cli.run("ack", site.config, "overload", "--by", "crew 4").text();
        assertThat(browser.await(".alarm.plain", "Acknowledged by crew 4")).contains("by dispatcher");
        browser.click("[data-unshelve=overload]");
        browser.click("[name=send]");
        browser.await(".alarm.plain", String::isEmpty);
        assertThat(Cli.run("alarms", site.config).text()).contains("acknowledged by crew 4");

        bridge.silence();
        assertThat(browser.await(".alarm.critical", "Source node is lost"))
                .contains("Unwatched: d0, d1, d2, d3, d4 and 35 more. Check its power");
        browser.click("#pages a[href='#/gauges']");
        browser.await("[aria-label=Gauges] tbody tr:last-child", "spare");
        assertThat(browser.texts("[data-label='Live stress']")).containsExactly("unknown", "unknown");

        browser.click("#pages a[href='#/alarms']");
        String edge = "return getComputedStyle(document.querySelector('.alarm.critical')).borderLeftColor";
        browser.await(".alarm.critical", "lost");
        Object live = browser.script(edge);
        browser.screenshot("alarms");
        site.stop();
        browser.await("#stale", "No connection");
        assertThat(browser.script(edge)).isNotEqualTo(live);
    }
}
