package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.config.SiteConfig;
import girderwatch.config.remote.OperatorKeys;
import girderwatch.config.remote.SignedChange;
import girderwatch.notify.Hooks;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Signed changes, from {@code fleet set} through PostgreSQL, a collector and Mosquitto to a running gateway. */
class RemoteChangeTest extends OnFleet {
    private static final String OPERATORS = "operators: [{id: anna, public-key: anna.pub}]\n";
    private static final String WORN = "  - {id: worn, detail: flange, watch: miner.damage, above: 0.9}\n";

    private int sent;

    @BeforeEach
    void makeKeys() throws Exception {
        Cli.run("fleet", "key", folder.resolve("anna")).text();
        collect();
    }

    @Test
    void aLimitChangesWithNoRestartIsLoggedAtBothEndsAndOutlastsOne() throws Exception {
        describeSite(WORN, OPERATORS);
        startGateway();

        assertThat(set("--dry-run", "alarms.overload.above=60 MPa").text()).contains("It would be accepted");
        bridge.load(80, 0);
        assertThat(set("alarms.overload.above=60 MPa").text()).contains("done", "from 100 MPa to 60 MPa");
        assertThat(bridge.subscriber.on("girderwatch/hal/alarms/overload")).isEmpty();
        bridge.load(80, 0);
        assertThat(bridge.subscriber.await("girderwatch/hal/alarms/overload").text())
                .contains("above the limit of 60 MPa");

        assertThat(gatewayLog("command"))
                .anyMatch(line -> line.matches("Change by anna .*\"new rating\": Changed: .*60 MPa\\."));
        assertThat(gatewayLog("setting")).containsExactly("alarms[overload].above changed from 100 MPa to 60 MPa.");
        assertThat(Cli.run("audit", site, "--json").json().get("ok").asBoolean())
                .isTrue();
        assertThat(postgres.rows("SELECT site, by, why, summary, state FROM commands ORDER BY number"))
                .endsWith("hal kim new rating set alarms.overload.above=60 MPa done");

        // A change for a gateway that is offline waits, and the earlier one still stands after the start.
        stopGateway();
        assertThat(set("alarms.worn.above=0.7").text()).contains("waiting", "The gateway is offline");
        startGateway();
        postgres.await("commands WHERE state = 'done'", 3);
        assertThat(Cli.run("check", site).text())
                .contains(
                        "stress above 60 MPa", "damage above 0.7", "alarms.worn.above is 0.7, as anna set it remotely");
        assertThat(set("--reset", "alarms.worn").text()).contains("from 0.7 to 0.9");

        // Whoever edits the file at the bridge has the last word.
        stopGateway();
        Files.writeString(site, Files.readString(site).replace("above: 100 MPa", "above: 70 MPa"));
        assertThat(Cli.run("check", site).text()).contains("stress above 70 MPa", "edited after the remote change");
    }

    @Test
    void anUnansweredAlarmCannotBeRelaxedAndNothingElseCanBeReached() throws Exception {
        describeSite(WORN, OPERATORS);
        startGateway();
        set("alarms.worn.above=0.4").text();
        postgres.await("open_alarms WHERE alarm = 'worn' AND active", 1);
        bridge.load(150, 0);
        postgres.await("open_alarms WHERE alarm = 'overload' AND NOT active", 1);
        Cli.run("fleet", "shelve", fleet, "hal", "worn", "--for", "1 h").text();

        for (String laxer : List.of(
                "alarms.worn.above=0.6",
                "alarms.worn.hysteresis=0",
                "alarms.overload.above=200 MPa",
                "alarms.overload.delay=1 h")) {
            assertThat(refused(laxer)).as(laxer).contains("is unanswered, so it cannot be relaxed");
        }
        assertThat(refused("--reset", "alarms")).contains("'worn' is unanswered");
        assertThat(alarmAtGateway("worn").get("active").asBoolean()).isTrue();
        assertThat(gatewayLog("remote")).hasSize(5).allMatch(line -> line.contains("signed by anna, was refused"));

        Cli.run("fleet", "ack", fleet, "hal", "worn").text();
        assertThat(refused("alarms.worn.above=0.6", "alarms.overload.above=90"))
                .contains("unit")
                .doesNotContain("site.yaml");
        assertThat(refused("alarms.worn.above=80")).contains("damage is a fraction");
        assertThat(refused("alarms.worm.above=0.6")).contains("did you mean 'worn'");
        assertThat(alarmAtGateway("worn").get("active").asBoolean()).isTrue();
        set("alarms.worn.above=0.6").text();
        assertThat(alarmAtGateway("worn").get("active").asBoolean()).isFalse();

        // The gateway refuses these itself, whatever program has signed them.
        for (String path : List.of(
                "details.flange.sn.prior-damage",
                "channels.g.invert",
                "alarms.overload.detail",
                "alarms.overload.severity",
                "notify.crew.command",
                "notify.crew.webhook-file",
                "notify.crew.secret-env",
                "notify.crew.headers",
                "notify.crew.body",
                "notify.crew.link",
                "smtp.url",
                "mqtt.url",
                "operators.anna.public-key")) {
            assertThat(set(path + "=0").refusal()).contains(path);
            assertThat(refusalOf(signed(change("hal", Instant.now(), Duration.ofHours(1), Map.of(path, "0")), "anna")))
                    .startsWith(path + ": ");
        }
        assertThat(Cli.run("status", site, "--json")
                        .json()
                        .at("/details/0/miner/damage")
                        .asDouble())
                .isGreaterThanOrEqualTo(0.5);
    }

    @Test
    void onlyAFreshChangeThatAnOperatorSignedForThisSiteIsTakenAndOnlyOnce() throws Exception {
        Cli.run("fleet", "key", folder.resolve("other")).text();
        describeSite("", OPERATORS);
        startGateway();
        Instant now = Instant.now();
        Duration hour = Duration.ofHours(1);
        Map<String, String> lax = Map.of("alarms.overload.above", "200 MPa");

        assertThat(refusalOf(signed(change("hal", now, hour, lax), "other"))).contains("not signed with the key");
        assertThat(refusalOf(signed(change("hal", now, hour, lax), "anna").replace("200 MPa", "900 MPa")))
                .contains("not signed with the key");
        assertThat(refusalOf(signed(change("east", now, hour, lax), "anna"))).contains("for another site");
        assertThat(refusalOf(signed(change("hal", now.minus(hour), Duration.ofMinutes(59), lax), "anna")))
                .contains("expired at");
        assertThat(refusalOf(signed(change("hal", now.plus(hour), hour, lax), "anna")))
                .contains("future");
        assertThat(refusalOf(signed(change("hal", now, Duration.ofDays(8), lax), "anna")))
                .contains("more than 7 days");

        String first = signed(change("hal", now, Duration.ofDays(3), lax), "anna");
        String withheld = signed(change("hal", now.plusMillis(1), hour, lax), "anna");
        assertThat(replyTo(first).get("ok").asBoolean()).isTrue();
        set("alarms.overload.above=90 MPa").text();
        assertThat(refusalOf(first)).contains("already been received");
        assertThat(refusalOf(first.replaceFirst("^\\{\"id\":\"", "$0again-"))).contains("under another id");
        assertThat(refusalOf(withheld)).contains("no newer than the latest change");

        // A store that is lost forgets the ids, and the change is still not taken again.
        stopGateway();
        try (var files = Files.walk(folder.resolve("state"))) {
            for (Path file : files.filter(Files::isRegularFile)
                    .filter(each -> !each.endsWith("remote-settings.json"))
                    .toList()) {
                Files.delete(file);
            }
        }
        startGateway();
        assertThat(refusalOf(first)).contains("no newer than the latest change");
        assertThat(Cli.run("check", site).text()).contains("stress above 90 MPa");

        describeSite("", "");
        assertThat(Cli.run("check", site).text()).contains("stress above 100 MPa", "anna is no longer an operator");
    }

    @Test
    void routesChangeButNoSecretGoesToANewAddress() throws Exception {
        Files.writeString(folder.resolve("secret"), "do-not-pass-this-on");
        describeSite("", OPERATORS + """
                notify:
                  - {id: crew, webhook: "%s"}
                  - {id: pager, webhook: "%s", secret-file: secret, headers: {Authorization: "Bearer {{secret}}"}}
                  - {id: linked, webhook: "%s", link: "http://localhost/#token=do-not-pass-this-on"}
                  - {id: modem, command: [/bin/true]}
                """.formatted(hooks.url("/old"), hooks.url("/pager"), hooks.url("/linked")));
        startGateway();

        for (String route : List.of("pager", "linked", "modem")) {
            assertThat(refused("notify." + route + ".webhook=" + hooks.url("/new")))
                    .contains("may hold or use a secret");
        }
        assertThat(refused("notify.chief.email=[kim@example.org]")).contains("e-mail needs a mail server");
        assertThat(refused("notify.nobody.enabled=false")).contains("there is no route 'nobody'");
        set(
                        "notify.crew.webhook=" + hooks.url("/new"),
                        "notify.linked.enabled=false",
                        "notify.pager.alarms=[overload, sensor-*]",
                        "notify.chief.webhook=" + hooks.url("/chief"),
                        "notify.chief.severity=critical")
                .text();
        bridge.load(150, 0);

        hooks.await("/pager", 204, "overload");
        hooks.await("/chief", 204, "overload");
        Hooks.Post moved = hooks.await("/new", 204, "overload");
        assertThat(moved.body() + moved.headers().entrySet()).doesNotContain("do-not-pass-this-on");
        assertThat(hooks.at("/old")).isEmpty();
        assertThat(hooks.at("/linked")).isEmpty();
        assertThat(Cli.run("fleet", "commands", fleet).text() + gatewayLog("command") + gatewayLog("setting"))
                .contains("127.0.0.1")
                .doesNotContain("/chief", "do-not-pass-this-on");
    }

    @Test
    void keysAndSignaturesAreThoseOfOpenssl() throws Exception {
        String openssl = Needs.program("openssl");
        Tool.run(folder, openssl, "genpkey", "-algorithm", "ed25519", "-out", "kim.key");
        Tool.run(folder, openssl, "pkey", "-in", "kim.key", "-pubout", "-out", "kim.pub");
        describeSite("", "operators: [{id: anna, public-key: anna.pub}, {id: kim, public-key: kim.pub}]\n");
        String text = Json.write(change("hal", Instant.now(), Duration.ofHours(1), Map.of()));
        Files.writeString(folder.resolve("text"), "girderwatch change 1\n" + text);
        for (String operator : List.of("anna", "kim")) {
            Tool.run(
                    folder,
                    openssl,
                    "pkeyutl",
                    "-sign",
                    "-rawin",
                    "-inkey",
                    operator + ".key",
                    "-in",
                    "text",
                    "-out",
                    "signature");
            String signature = Base64.getEncoder().encodeToString(Files.readAllBytes(folder.resolve("signature")));
            assertThat(SignedChange.signer(
                            text, signature, SiteConfig.load(site).outlets().operators()))
                    .contains(operator);
        }

        describeSite("", "operators: [{id: anna, public-key: anna.key}]\n");
        assertThat(Cli.run("check", site).refusal()).contains("public-key", "the public half");
        assertThat(Cli.run("fleet", "key", folder.resolve("anna")).refusal()).contains("never overwritten");
    }

    @Test
    void oneCallReachesManySitesAndWhatHasNotLeftCanBeTakenBack() throws Exception {
        store(Messages.status("east-1", false), Messages.status("east-2", false), Messages.status("west", false));
        Object[] call = {
            "fleet", "set", fleet, "--key", folder.resolve("anna.key"), "--why", "x", "alarms.a.above=1 MPa", "--json"
        };

        assertThat(Cli.run(call, "--site", "east-*", "--site", "wets").refusal())
                .contains("did you mean 'west'");
        assertThat(Cli.run(call, "--site", "east-*").json().findValuesAsText("site"))
                .containsExactly("east-1", "east-2");
        assertThat(Cli.run(call, "--all", "--expires", "0.001 s").json()).hasSize(3);

        JsonNode listed =
                Cli.run("fleet", "commands", fleet, "--cancel", 1, "--json").json();
        assertThat(listed.findValuesAsText("state"))
                .containsExactly("waiting", "expired", "expired", "expired", "cancelled");
    }

    private Cli set(Object... settings) {
        return Cli.run(
                "fleet",
                "set",
                fleet,
                "--site",
                "hal",
                "--key",
                folder.resolve("anna.key"),
                "--by",
                "kim",
                "--why",
                "new rating",
                "--wait",
                "2 min",
                settings);
    }

    private String refused(Object... settings) {
        Cli result = set(settings);
        assertThat(result.status()).as(result.out()).isEqualTo(2);
        assertThat(result.err()).contains("refused by 1 of 1 gateway");
        return result.out();
    }

    private SignedChange change(String to, Instant issued, Duration validity, Map<String, String> settings) {
        return new SignedChange("c" + ++sent, to, issued, issued.plus(validity), "testing", settings, List.of(), false);
    }

    private String signed(SignedChange change, String operator) throws Exception {
        String text = Json.write(change);
        return Json.published()
                .createObjectNode()
                .put("id", change.id())
                .put("command", "set")
                .put("change", text)
                .put("signature", SignedChange.sign(text, OperatorKeys.readPrivate(folder.resolve(operator + ".key"))))
                .toString();
    }

    private JsonNode replyTo(String message) throws Exception {
        bridge.subscriber.catchUp();
        int before = bridge.subscriber.on("girderwatch/hal/replies").size();
        bridge.subscriber.publish("girderwatch/hal/commands", message);
        return bridge.subscriber
                .await("girderwatch/hal/replies", before + 1)
                .get(before)
                .json();
    }

    private String refusalOf(String message) throws Exception {
        JsonNode reply = replyTo(message);
        assertThat(reply.get("ok").asBoolean()).as(reply.toString()).isFalse();
        return reply.get("message").asText();
    }
}
