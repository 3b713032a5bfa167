package girderwatch.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks gateways for the events that their broker confirmed and then lost. The collector's thread calls it. */
final class MissingEvents {
    private static final Logger LOG = LoggerFactory.getLogger(MissingEvents.class);
    private static final String FIND = FleetDatabase.script("find-missing");
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);

    /** Keeps one look under the 100 messages a second that some brokers allow. */
    private static final int MAX_REQUESTS = 80;

    private final FleetDatabase database;
    private final Cooldown betweenLooks = new Cooldown(BETWEEN_LOOKS);

    private record Run(long firstSeq, long lastSeq) {}

    MissingEvents(FleetDatabase database) {
        this.database = database;
    }

    void ask(MqttSession session) throws SQLException, IOException {
        if (!betweenLooks.over()) {
            return;
        }
        List<BrokerMessage> requests = due();
        for (BrokerMessage request : requests) {
            session.publish(request);
        }
        if (!requests.isEmpty()) {
            LOG.info("asked for {} runs of missing events", requests.size());
        }
        betweenLooks.restart();
    }

    /**
     * The requests to send, which are then taken as sent. Of several collectors, one looks at a time. They go at QoS 0: each is
     * repeated in any case, and a broker that forbids them must not stall the session by withholding its confirmation.
     */
    List<BrokerMessage> due() throws SQLException {
        boolean mine = database.one(
                "SELECT pg_try_advisory_xact_lock('resend_requests'::regclass::oid::bigint)", row -> row.getBoolean(1));
        List<BrokerMessage> requests = !mine
                ? List.of()
                : database.query(
                        FIND,
                        row -> new BrokerMessage(
                                new Topics(row.getString(1)).of("resend"),
                                Json.write(new Run(row.getLong(2), row.getLong(3)))
                                        .getBytes(UTF_8),
                                0,
                                false),
                        MAX_REQUESTS);
        database.commit();
        return requests;
    }
}
