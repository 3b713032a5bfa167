package girderwatch.fleet;

import static girderwatch.fleet.Messages.NOON;
import static girderwatch.fleet.Messages.active;
import static girderwatch.fleet.Messages.alarm;
import static girderwatch.fleet.Messages.crack;
import static girderwatch.fleet.Messages.detail;
import static girderwatch.fleet.Messages.health;
import static girderwatch.fleet.Messages.miner;
import static girderwatch.fleet.Messages.on;
import static girderwatch.fleet.Messages.status;
import static girderwatch.fleet.Messages.train;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** From messages to the views and the {@code fleet} command, on a real PostgreSQL. */
class MessageIntakeTest extends OnPostgres {
    private static final String GAPS = "SELECT site, first_seq, last_seq, cause FROM gaps";

    private FleetDatabase database;

    @BeforeEach
    void open() throws SQLException {
        postgres.execute("DROP SCHEMA IF EXISTS girderwatch CASCADE");
        database = FleetDatabase.forWriting(postgres.address());
    }

    @AfterEach
    void close() throws SQLException {
        database.close();
    }

    @Test
    void anyOrderRepeatsAndBatchesGiveTheSameRowsAndGaps() throws Exception {
        Random random = new Random(7);
        List<BrokerMessage> messages = new ArrayList<>();
        LongStream.rangeClosed(1, 200)
                .filter(seq -> seq != 17 && (seq < 100 || seq > 109))
                .forEach(seq -> messages.addAll(Collections.nCopies(1 + random.nextInt(3), train("a", "e", seq))));
        Collections.shuffle(messages, random);

        for (int from = 0, to; from < messages.size(); from = to) {
            to = Math.min(messages.size(), from + 1 + random.nextInt(60));
            store(messages.subList(from, to).toArray(BrokerMessage[]::new));
        }

        assertThat(postgres.count("events")).isEqualTo(189);
        assertThat(postgres.rows("SELECT * FROM tonnage")).containsExactly("a 2020-03-01 189 189 189000");
        assertThat(postgres.rows(GAPS)).containsExactly("a 17 17 lost", "a 100 109 lost");
        assertThat(postgres.count("rejected")).isZero();
    }

    @Test
    void aRestoredOrReplacedGatewayIsNeitherARepeatNorAGap() throws Exception {
        store(train("a", "first", 1), train("a", "first", 2), train("a", "first", 3));
        store(train("a", "restored", 3), train("a", "restored", 4));
        store(train("a", "disk-full", 5), train("a", "replaced", 1), train("b", "first", 1));

        assertThat(postgres.count("events")).isEqualTo(8);
        assertThat(postgres.rows(GAPS)).isEmpty();

        store(train("a", "next", 9));

        assertThat(postgres.rows(GAPS)).containsExactly("a 6 8 lost");
    }

    @Test
    void aCorrectionIsKeptOnceAndStaysUndone() throws Exception {
        String correction =
                "{\"number\":1,\"kind\":\"correct\",\"why\":\"factor\",\"entered\":\"2030-01-01T00:00:00Z\",\"undone\":%s}";
        store(
                on("a", "corrections/1", correction.formatted(false)),
                on("a", "corrections/1", correction.formatted(true)));
        store(on("a", "corrections/1", correction.formatted(false)));

        assertThat(postgres.rows("SELECT site, number, kind, why FROM corrections WHERE undone"))
                .containsExactly("a 1 correct factor");
        assertThat(postgres.count("corrections")).isEqualTo(1);
    }

    @Test
    void saysWhyNumbersAreMissing() throws Exception {
        store(alarm("a", "e", 4), train("a", "e", 10), train("a", "e", 30));
        store(on("a", "trains", "{\"epoch\": \"e\", \"dropped\": {\"first_seq\": 11, \"last_seq\": 25}}"));

        assertThat(postgres.rows(GAPS))
                .containsExactly("a 1 3 earlier", "a 5 9 earlier", "a 11 25 dropped", "a 26 29 lost");
        assertThat(postgres.rows("SELECT alarm, change, seq FROM alarm_history"))
                .containsExactly("overload raised 4");
    }

    @Test
    void otherContentUnderANumberAlreadyTakenIsSetAside() throws Exception {
        store(train("a", "e", 1), train("a", "e", 1, NOON, 7.0));
        store(train("a", "e", 1, NOON, 8.0), train("a", "e", 2));

        assertThat(postgres.rows("SELECT trains, gross_tonnes FROM tonnage")).containsExactly("2 2000");
        assertThat(postgres.rows("SELECT reason FROM rejected"))
                .hasSize(2)
                .allMatch(reason -> reason.contains("copies of one store"));
    }

    @Test
    void aMalformedMessageIsSetAsideOnceAndItsNeighboursAreStored() throws Exception {
        String event = "{\"epoch\": \"e\", \"seq\": 1, ";
        List<BrokerMessage> bad = List.of(
                on("x", "trains", "{\"seq\": "),
                on("x", "trains", "[1]"),
                new BrokerMessage("girderwatch/x/trains", new byte[] {(byte) 0xff, 0, 1}, 1, false),
                on("x", "trains", "{\"seq\": 1}"),
                on("x", "trains", "{\"epoch\": \"e\", \"seq\": 99999999999999999999}"),
                on("x", "trains", event + "\"note\": \"\\u0000\"}"),
                on("x", "trains", event + "\"gross_tonnes\": 1e308}"),
                on("x", "trains", event + "\"start\": \"+999999-01-01T00:00:00Z\"}"),
                on("x", "trains", event + "\"deep\": " + "[".repeat(998) + "]".repeat(998) + "}"),
                on("x", "trains", " ".repeat(SiteMessageParser.MAX_BYTES + 1)),
                on("x", "trains", "{\"epoch\": \"e\", \"dropped\": {\"first_seq\": 5, \"last_seq\": 2}}"),
                on("x'; DROP TABLE events; --", "status", "{\"online\": true}"),
                on("x", "status", "{\"online\": \"maybe\"}"),
                health("x", NOON, 1, "{\"id\": \"a\"}"),
                detail("x", "g1", NOON, 1, "\"miner\": {\"damage\": \"much\"}"));
        List<BrokerMessage> batch = new ArrayList<>(List.of(on("a", "details/gone", "")));
        for (int i = 0; i < bad.size(); i++) {
            batch.addAll(List.of(bad.get(i), train("a", "e", i + 1)));
        }

        store(batch.toArray(BrokerMessage[]::new));
        store(batch.toArray(BrokerMessage[]::new));

        assertThat(postgres.rows("SELECT site, trains FROM tonnage")).containsExactly("a " + bad.size());
        assertThat(postgres.count("rejected")).isEqualTo(bad.size());
        assertThat(postgres.rows("SELECT convert_from(payload, 'UTF8') FROM rejected WHERE reason LIKE 'Postgre%'"))
                .containsExactly(event + "\"note\": \"\\u0000\"}");
        assertThat(fleet("--json").json().get("sites").asInt()).isEqualTo(1);
    }

    @Test
    void staleStateNeverReplacesNewerThoughTheClockGoesBack() throws Exception {
        String damage = "SELECT damage FROM worst_details";
        store(detail("a", "g1", NOON, 20, miner(0.2, "finite", 9.0)), health("a", NOON, 20, active("x", "info", "")));

        store(
                detail("a", "g1", NOON.minusSeconds(5), 10, miner(0.1, "finite", 9.0)),
                health("a", NOON.minusSeconds(5), 10));
        assertThat(postgres.rows(damage)).containsExactly("0.2");
        assertThat(postgres.count("open_alarms")).isEqualTo(1);

        store(detail("a", "g1", Instant.EPOCH, 30, miner(0.3, "finite", 9.0)), health("a", Instant.EPOCH, 30));
        assertThat(postgres.rows(damage)).as("the clock was lost").containsExactly("0.3");
        assertThat(postgres.count("open_alarms")).isZero();

        store(detail("a", "g1", NOON.plusSeconds(9), 15, miner(0.15, "finite", 9.0)));
        assertThat(postgres.rows(damage)).as("a backup was restored").containsExactly("0.15");
    }

    @Test
    void ranksOlderGatewaysByTheirVerdictsAndNeverTakesUnknownForUnlimited() throws Exception {
        store(
                detail("a", "g1", NOON, 1, miner(0.9, "unlimited", null)),
                detail("a", "g2", NOON, 1, miner(0.1, "unlimited", null) + crack("unknown", null)),
                detail("a", "renamed-since", NOON, 1, miner(2, "finite", 0.0)),
                detail("b", "g1", NOON, 1, miner(0.5, "finite", 40.0) + crack("finite", 3.0)),
                detail("b", "g2", NOON, 1, miner(0.7, "finite", 12.0) + crack("unlimited", null)),
                health("a", NOON, 1));

        assertThat(postgres.rows("SELECT site, detail, outlook, remaining_years FROM worst_details"))
                .containsExactly("b g1 finite 3", "a g2 unknown null", "b g2 finite 12", "a g1 unlimited null");
    }

    @Test
    void anAlarmThatClearedUnansweredStaysOpenBesideTheActiveOnes() throws Exception {
        store(on("a", "health", """
        {"time": "%s", "alarms": [%s], "open_alarms": [{"id": "overload", "active": false, "acknowledged": false,
         "severity": "critical", "value": 260, "action": "Stop traffic.", "revision": 7, "unanswered": {"count": 2}}]}""".formatted(NOON, active("worn", "warning", "worn"))));

        assertThat(postgres.rows("SELECT alarm, active::text, value, count, action, revision FROM open_alarms"))
                .containsExactly("overload false 260 2 Stop traffic. 7", "worn true 130 1 null null");
        assertThat(Cli.run("fleet", configuration()).text()).contains("cleared, unacknowledged, 2 times");
    }

    @Test
    void aSiteIsSilentWhenOfflineOrThreeHeartbeatsLateByTheDatabasesClock() throws Exception {
        for (String site : List.of("fine", "late", "stuck", "offline", "retired")) {
            store(status(site, true), health(site, NOON, 1));
        }
        BrokerMessage old = health("long-gone", NOON, 1);
        store(
                new BrokerMessage(old.topic(), old.payload(), 1, true),
                status("offline", false),
                status("retired", false));
        postgres.execute("""
                UPDATE sites SET heard_at = now() - interval '181 s' WHERE site IN ('fine', 'late', 'stuck');
                UPDATE sites SET retired = true WHERE site = 'retired'""");

        store(health("fine", NOON.plusSeconds(60), 2), health("stuck", NOON, 1));

        assertThat(postgres.rows("SELECT site FROM silent_sites"))
                .containsExactly("long-gone", "late", "stuck", "offline");
    }

    @Test
    void theFleetCommandPrintsTheViews() throws Exception {
        Instant now = Instant.now();
        store(
                health(
                        "a",
                        NOON,
                        1,
                        active("worn", "warning", "old"),
                        active("overload", "critical", "\\u001b[2Jstop")),
                detail("a", "g1", NOON, 1, miner(0.5, "finite", 40.0) + crack("finite", 3.0)),
                train("a", "e", 1, now, 1500.0),
                train("a", "e", 2, now, null),
                train("a", "e", 4),
                train("b", "e", 1, now, null),
                status("b", false));

        JsonNode json = fleet("--json").json();
        String text = fleet("--units=us").text();

        assertThat(json.at("/worst_details/0/crack_depth_mm").asDouble()).isEqualTo(2.54);
        assertThat(json.get("open_alarms").findValuesAsText("alarm")).containsExactly("overload", "worn");
        assertThat(json.at("/open_alarms/0/since").asText()).isEqualTo("2020-03-01T12:00:00Z");
        assertThat(json.get("tonnage"))
                .hasToString("[{\"site\":\"a\",\"trains\":2,\"weighed\":1,\"gross_tonnes\":1500.0},"
                        + "{\"site\":\"b\",\"trains\":1,\"weighed\":0,\"gross_tonnes\":null}]");
        assertThat(text.replaceAll(" +", " "))
                .contains(
                        "a g1 warning 3 years 0.5 0.1 in 0.2 in",
                        "a 2 1 1653 short tons",
                        "a e 3 lost",
                        "offline",
                        "?[2Jstop");
    }

    @Test
    void refusesADatabaseThatIsEmptyOrNewerAndKeepsThePasswordToItself() throws Exception {
        Path file = configuration();
        postgres.execute("UPDATE fleet SET version = 99");
        assertThat(Cli.run("fleet", file).refusal()).contains("newer Girderwatch");

        postgres.execute("DROP SCHEMA girderwatch CASCADE");
        assertThat(Cli.run("fleet", file).refusal()).contains("'girderwatch collect' sets it up");

        Files.writeString(folder.resolve("database.secret"), "hunter2");
        Cli refused = Cli.run("fleet", file);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("password authentication failed").doesNotContain("hunter2");

        Files.writeString(file, "database: {url: '" + postgres.address().url() + "?password=hunter2'}");
        assertThat(Cli.run("fleet", file).refusal()).contains("database.url").doesNotContain("hunter2");
    }

    private void store(BrokerMessage... batch) throws SQLException {
        new MessageIntake(database, new LongAdder(), true).store(List.of(batch));
    }

    private Cli fleet(String option) throws Exception {
        return Cli.run("fleet", configuration(), option);
    }

    /** The broker is never used. */
    private Path configuration() throws Exception {
        return postgres.configuration(folder, "none", false);
    }
}
