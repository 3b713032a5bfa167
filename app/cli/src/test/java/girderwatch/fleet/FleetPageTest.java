package girderwatch.fleet;

import static girderwatch.fleet.Messages.on;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import girderwatch.web.Browser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The fleet's page in Chromium, over a collector, PostgreSQL, Mosquitto and a running gateway. */
class FleetPageTest extends OnFleet {
    private static final String TOKEN = "lets-its-bearer-answer";
    private static final String READ_TOKEN = "lets-its-bearer-read";

    private String url;

    @BeforeEach
    void serve() throws Exception {
        int port = Mosquitto.freePort();
        url = "http://127.0.0.1:" + port + "/";
        addToFleet("time-zone: America/Denver\nhttp: {port: %d, token: %s, read-token: %s}%n"
                .formatted(port, TOKEN, READ_TOKEN));
        collect();
    }

    @Test
    void bridgesStandWorstFirstAndOpenToTheirDetailsTrainsAndDamage() throws Exception {
        Instant now = Instant.now();
        for (String name : List.of("a-sound", "b-gone", "c-short", "d-shorter", "e-cracked")) {
            store(health(name, now), detail(name, "g2", now, "ok", null, 0.1));
        }
        store(
                detail("a-sound", "g1", now, "ok", 50.0, 0.2),
                detail("b-gone", "g1", now, "ok", 90.0, 0.2),
                detail("c-short", "g1", now, "warning", 4.0, 0.9),
                detail("d-shorter", "g1", now, "warning", 2.0, 0.5),
                Messages.status("b-gone", false),
                Messages.status("f-new", true));
        for (int day = 3; day >= 0; day--) {
            store(
                    detail("e-cracked", "g1", now.minus(Duration.ofDays(day)), "critical", 30.0, 0.4 - day / 10.0),
                    on("e-cracked", "trains", """
                            {"epoch": "e", "seq": %d, "number": %1$d, "start": "2020-03-0%1$dT12:00:00Z", "gross_tonnes": 907.18474,
                             "details": [{"id": "g2", "damage": 1e-7}, {"id": "g1", "damage": 0.002, "max_range_mpa": 61}, {"damage": "x"}]}""".formatted(4 - day)));
        }

        try (Browser browser = new Browser()) {
            browser.open(url, 1280);
            browser.await("#sign-in", "needs a token");
            browser.press(READ_TOKEN + "\n");
            browser.await(".bridges", "a-sound");
            assertThat(browser.texts(".bridges tbody th"))
                    .containsExactly("e-cracked", "d-shorter", "c-short", "f-new", "b-gone", "a-sound");
            assertThat(browser.text("h1")).isEqualTo("1 critical, 2 warning, 1 unknown");
            List<String> rows = browser.texts(".bridges tbody tr");
            assertThat(rows.get(0))
                    .contains("Critical g1: <b>As found</b> 30.0 years", "just now 0.3.0 5.2 GB free 12.5 MB of 20 MB");
            assertThat(rows.get(3)).contains("Unknown No detail has been reported.");
            assertThat(rows.get(4)).contains("Was within limits", "Offline");
            browser.screenshot("fleet");
            browser.click(".counts .warning");
            assertThat(browser.texts(".bridges tbody th")).containsExactly("d-shorter", "c-short");
            browser.click(".counts .plain");

            browser.resize(360);
            assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            browser.click("a[href$='e-cracked']");
            browser.await("h1", "e-cracked: critical");
            assertThat(browser.texts("[aria-label='Details'] tbody th")).containsExactly("g1", "g2");
            browser.await(".caption", "on each UTC day");
            assertThat(browser.script("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
            browser.screenshot("fleet-bridge-phone");
            browser.resize(1280);
            browser.click("#units");
            assertThat(browser.texts("[aria-label='Trains'] tbody tr"))
                    .hasSize(4)
                    .first()
                    .asString()
                    .contains("#4 seq 4 2020-03-04 05:00:00", "1,000 tons g1 8.85 ksi 0.002");
            browser.screenshot("fleet-bridge");
            assertThat(browser.errors()).isEmpty();

            JsonNode history = Json.published()
                    .readTree(request("api/bridges/e-cracked/damage/g1", READ_TOKEN, null)
                            .body());
            assertThat(history.get("days").findValues("damage"))
                    .map(damage -> Math.round(10 * damage.asDouble()))
                    .containsExactly(1L, 2L, 3L, 4L);
            assertThat(history.get("trains").findValuesAsText("damage"))
                    .containsOnly("0.002")
                    .hasSize(4);

            postgres.crash();
            try {
                browser.await("#stale", "database cannot be read");
            } finally {
                postgres.start();
            }
        }
    }

    @Test
    void anAlarmIsAnsweredOnAPhoneAndTheAnswerWaitsForAGatewayThatIsOffline() throws Exception {
        describeSite("", "");
        startGateway();
        bridge.load(150, 0);
        postgres.await("open_alarms WHERE alarm = 'overload' AND NOT active", 1);

        try (Browser browser = new Browser()) {
            browser.open(url + "#/bridges/hal&token=" + TOKEN, 360);
            browser.await(".alarm", "stress reached 150");
            browser.click("[data-shelve='hal/overload']");
            browser.press("crew 4");
            browser.click("#acknowledge [name=send]");
            browser.await(".alarm", "Shelved until");
            assertThat(alarmAtGateway("overload").at("/shelving/by").asText()).isEqualTo("crew 4");
            assertThat(Cli.run("fleet", "shelve", fleet, "hal", "overload", "--end")
                            .text())
                    .contains("no longer shelved");

            stopGateway();
            browser.await(".verdict", "not being heard");
            browser.click("[data-acknowledge='hal/overload']");
            browser.click("#acknowledge [name=send]");
            assertThat(browser.await(".alarm .waiting", "Waiting"))
                    .contains("Acknowledge overload", "by crew 4", "The gateway is offline");
            browser.screenshot("fleet-waiting");
            assertThat(Cli.run("fleet", "ack", fleet, "hal", "overload").refusal())
                    .contains("waiting for hal already");
            assertThat(Cli.run("fleet", "bridges", fleet, "--json")
                            .json()
                            .at("/0/waiting_commands")
                            .asInt())
                    .isOne();

            startGateway();
            browser.await(".commands", "Done Alarm overload is acknowledged.");
            assertThat(alarmAtGateway("overload").at("/acknowledgement/by").asText())
                    .isEqualTo("crew 4");
            assertThat(browser.errors()).isEmpty();
        }

        // Were its answer lost, the command would be sent again, and count as done without being done twice.
        postgres.execute(
                "UPDATE commands SET state = 'waiting', answer = NULL, sent_at = NULL WHERE summary LIKE 'ack%'");
        postgres.await("commands WHERE state = 'done' AND answer LIKE '%first answer was lost%'", 1);
        assertThat(gatewayLog("command"))
                .filteredOn(line -> line.startsWith("Acknowledge"))
                .hasSize(1);
    }

    @Test
    void anAcknowledgementThatWaitedDoesNotAnswerWhatHappenedSince() throws Exception {
        describeSite("", "");
        startGateway();
        bridge.load(120, 0);
        postgres.await("open_alarms WHERE alarm = 'overload' AND NOT active", 1);
        postgres.execute("UPDATE sites SET online = false");
        assertThat(Cli.run("fleet", "ack", fleet, "hal", "overload").text()).contains("waiting");

        bridge.load(180, 0);
        postgres.await("open_alarms WHERE count = 2", 1);
        postgres.execute("UPDATE sites SET online = true");

        postgres.await("commands WHERE state = 'refused' AND answer LIKE '%has changed since revision%'", 1);
        assertThat(alarmAtGateway("overload").get("acknowledged").asBoolean()).isFalse();
    }

    @Test
    void theGatewaysGuardsHold() throws Exception {
        store(Messages.health("old", Instant.now(), 1, Messages.active("worn", "warning", "Worn.")));
        String ack = "api/alarms/old/worn/acknowledge";
        String body = "{\"by\": \"kim\"}";

        assertThat(request("", "", null)
                        .headers()
                        .firstValue("Content-Security-Policy")
                        .orElseThrow())
                .contains("default-src 'none'");
        assertThat(request("api/fleet", "", null).statusCode()).isEqualTo(401);
        assertThat(request("api/bridges/old", "not-either-of-the-two", null).statusCode())
                .isEqualTo(401);
        assertThat(request(ack, READ_TOKEN, body).statusCode()).isEqualTo(401);
        assertThat(request(ack, TOKEN, body, "Sec-Fetch-Site", "cross-site").statusCode())
                .isEqualTo(403);
        assertThat(request(ack, TOKEN, null).statusCode()).isEqualTo(405);
        assertThat(request(ack, TOKEN, "{\"by\": \"two\\nlines\"}").statusCode())
                .isEqualTo(409);
        assertThat(request("api/alarms/new/worn/acknowledge", TOKEN, body).body())
                .contains("there is no site 'new'");
        for (String path : List.of("api/bridges/x';--", "api/bridges/%00", "api/", "api/bridges", "schema-1.sql")) {
            assertThat(request(path, TOKEN, null).statusCode()).as(path).isEqualTo(404);
        }
        assertThat(postgres.count("commands")).isZero();

        // A gateway of release 0.2.0 would refuse a revision, so the command has none, and waits only for an hour.
        assertThat(request(ack, TOKEN, "{\"by\": \"kim\", \"revision\": 7}").statusCode())
                .isEqualTo(202);
        assertThat(postgres.count(
                        "commands WHERE message NOT LIKE '%revision%' AND expires < now() + interval '61 min'"))
                .isOne();
    }

    private HttpResponse<String> request(String path, String token, String body, String... headers) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + token);
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (body != null) {
            request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static BrokerMessage health(String name, Instant time) {
        return on(name, "health", """
                {"time": "%s", "alarms": [], "details": ["g1", "g2"], "heartbeat_s": 600, "version": "0.3.0",
                 "storage": {"ok": true, "free_bytes": 5.2e9}, "data": {"month": "%.7s", "used_bytes": 12.5e6, "budget_bytes": 20e6}}""".formatted(time, time));
    }

    private static BrokerMessage detail(
            String name, String id, Instant time, String level, Double years, double damage) {
        return on(name, "details/" + id, """
                {"id": "%s", "time": "%s", "verdict": {"level": "%s", "outlook": "%s", "remaining_years": %s, "life_text": "%8$s",
                 "damage": %s, "damage_text": "%6$.1f", "findings": [%s]}}""".formatted(
                id,
                time,
                level,
                years == null ? "unlimited" : "finite",
                years,
                damage,
                level.equals("ok")
                        ? ""
                        : "{\"code\": \"new_kind\", \"level\": \"" + level + "\", \"message\": \"<b>As found</b>\"}",
                years == null ? "unlimited" : years + " years"));
    }
}
