package girderwatch.fleet.care;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.fleet.FleetDatabase;
import girderwatch.monitor.command.CommandAdmission;
import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends each waiting command while its gateway is online, again until it is answered, and stores the answer. A gateway runs
 * an id once, so a repeat does no harm. It has a session of its own at the broker, from the first command on.
 */
public final class CommandDispatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(CommandDispatcher.class);
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration TIMEOUT = Duration.ofSeconds(20);

    /** For each tick, which keeps under the 100 messages a second that some brokers allow. */
    private static final int BATCH = 25;

    private static final int MAX_REPLY_BYTES = 65_536;

    /** How long a copy that is on its way stays valid. It is long enough for two clocks to differ. */
    private static final Duration VALIDITY = Duration.ofHours(1);

    /**
     * A site's changes go one at a time and in order, and so do its other commands. The wait for an answer doubles from 10 s
     * to about 40 min, which spares a metered link, and ends when the gateway connects anew.
     */
    private static final String TAKE_DUE = """
            UPDATE commands SET sent_at = now(), attempts = attempts + 1
            WHERE state = 'waiting' AND number IN (
                SELECT number FROM (
                    SELECT DISTINCT ON (site, alarm IS NULL) * FROM commands WHERE state = 'waiting' AND expires > now()
                    ORDER BY site, alarm IS NULL, number
                ) AS first JOIN sites USING (site)
                WHERE online AND (sent_at IS NULL OR sent_at < online_at
                                  OR sent_at < now() - interval '5 s' * 2 ^ least(attempts, 9))
                ORDER BY alarm IS NULL, number LIMIT ?)
            RETURNING site, message, expires""";

    private final Broker broker;
    private final SoleDuty duty;

    private record Due(String site, String message, Instant expires) {}

    public CommandDispatcher(Broker broker, FleetDatabase.Address address) {
        this.broker = broker;
        duty = new SoleDuty(SoleDuty.Kind.COMMANDS, address, this::run);
    }

    public void start() {
        duty.start();
    }

    @Override
    public void close() {
        duty.close();
    }

    private void run(FleetDatabase database) throws SQLException, IOException, InterruptedException {
        while (!anyWaits(database)) {
            Thread.sleep(TICK.toMillis());
        }
        String clientId = "girderwatch-" + database.one("SELECT id FROM fleet", row -> row.getString(1)) + "-commands";
        database.commit();
        try (MqttSession session =
                MqttSession.open(broker, new MqttSession.Options(clientId, false, null, MAX_REPLY_BYTES), TIMEOUT)) {
            MqttSession.Answer subscribed = session.subscribe(Topics.ROOT + "/+/replies", 1);
            Cooldown tick = new Cooldown(TICK);
            while (true) {
                BrokerMessage reply = session.poll();
                if (reply != null) {
                    store(database, reply);
                    session.acknowledge(reply);
                }
                if (subscribed.arrived() && tick.over()) {
                    tick.restart();
                    if (anyWaits(database)) {
                        sendDue(database, session);
                    }
                }
                session.await(TICK);
            }
        }
    }

    private static boolean anyWaits(FleetDatabase database) throws SQLException {
        database.update("UPDATE commands SET state = 'expired' WHERE state = 'waiting' AND expires <= now()");
        boolean any =
                database.one("SELECT EXISTS (SELECT FROM commands WHERE state = 'waiting')", row -> row.getBoolean(1));
        database.commit();
        return any;
    }

    /** A command is marked as sent before it leaves, so that nobody can cancel one that is on its way. */
    private static void sendDue(FleetDatabase database, MqttSession session) throws SQLException, IOException {
        var batch = database.query(
                TAKE_DUE,
                row -> new Due(
                        row.getString(1), row.getString(2), row.getTimestamp(3).toInstant()),
                BATCH);
        database.commit();
        for (Due due : batch) {
            ObjectNode message = Json.published().readValue(due.message, ObjectNode.class);
            if (!message.has("signature")) {
                Instant soon = Instant.now().plus(VALIDITY);
                message.put(
                        "expires",
                        (due.expires.isBefore(soon) ? due.expires : soon)
                                .truncatedTo(ChronoUnit.SECONDS)
                                .toString());
            }
            session.publish(BrokerMessage.of(new Topics(due.site).of("commands"), message.toString(), false));
        }
    }

    /** Only the gateway that a command is for can answer it. Replies to others' commands match no row. */
    private static void store(FleetDatabase database, BrokerMessage message) throws SQLException {
        JsonNode reply;
        try {
            reply = Json.published().readTree(message.payload());
        } catch (IOException notJson) {
            return;
        }
        String words = Wording.printable(reply.path("message").asText());
        if (!reply.path("ok").isBoolean() || words.endsWith("try again") || words.endsWith("again later")) {
            return;
        }
        boolean done = reply.path("ok").booleanValue();
        if (words.equals(CommandAdmission.REPEATED + CommandAdmission.CARRIED_OUT)) {
            done = true;
            words = "It was carried out, though the first answer was lost.";
        } else if (words.equals(CommandAdmission.REPEATED)) {
            words = "The gateway had it already, and its first answer was lost; its log has the outcome.";
        }
        String site = Topics.unescape(message.topic()).split("/", -1)[1];
        String state = done ? "done" : "refused";
        for (String summary : database.query(
                """
                UPDATE commands SET state = ?, answer = ?, answered_at = now()
                WHERE id = ? AND site = ? AND state IN ('waiting', 'expired') RETURNING summary""",
                row -> row.getString(1),
                state,
                words,
                Wording.printable(reply.path("id").asText()),
                Wording.printable(site))) {
            LOG.info("{}: {}: {}: {}", site, summary, state, words);
        }
        database.commit();
    }
}
