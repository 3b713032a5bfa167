package girderwatch.mqtt.publish;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import girderwatch.store.outbox.Outbox;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Sends again the events that a collector asks for on {@code resend}. They go under {@code resent/} and are not retained,
 * so that other subscribers still see each topic in order. The publisher's thread calls it.
 */
final class EventResender {
    private static final Logger LOG = LoggerFactory.getLogger(EventResender.class);

    /** All that a new alarm can find ahead of it on the link. */
    private static final int BATCH = 8;

    private static final int MAX_REQUESTS = 64;

    /** Bounds what a faulty collector can cost on a metered link. */
    private static final int MAX_EVENTS_A_DAY = 5000;

    private static final int MAX_UNANSWERED_SUBSCRIPTIONS = 3;

    private final Topics topics;
    private final Outbox outbox;
    private final DataBudget budget;
    private final Deque<Range> requests = new ArrayDeque<>();
    private final Cooldown day = new Cooldown(Duration.ofDays(1));
    private final Cooldown pause = new Cooldown(Duration.ofHours(6));
    private int leftToday;
    private int unanswered;
    private MqttSession.@Nullable Answer subscribed;
    private MqttSession.@Nullable Answer lastSent;

    private record Range(long first, long last) {}

    EventResender(Topics topics, Outbox outbox, DataBudget budget) {
        this.topics = topics;
        this.outbox = outbox;
        this.budget = budget;
    }

    /** Starts on a new session. */
    void reset() {
        if (subscribed != null) {
            unanswered = subscribed.arrived() ? 0 : unanswered + 1;
        }
        subscribed = null;
        lastSent = null;
        if (unanswered == MAX_UNANSWERED_SUBSCRIPTIONS) {
            LOG.warn(
                    "MQTT: the broker ends each connection that subscribes to {}, so no lost event can be asked for;"
                            + " allow that topic, or set resend: false",
                    topics.of("resend"));
            unanswered = 0;
            pause.restart();
        }
    }

    /** Subscribes, unless the broker has lately ended the connection for it, as some do for what a policy forbids. */
    void listen(MqttSession session) throws IOException {
        if (subscribed == null && pause.over()) {
            subscribed = session.subscribeIfAllowed(topics.of("resend"), 1);
        }
    }

    /** Queues the message if it is a request. One that is retained, malformed or one too many is ignored. */
    void take(BrokerMessage message) {
        if (subscribed == null
                || !message.topic().equals(topics.of("resend"))
                || message.retained()
                || requests.size() == MAX_REQUESTS) {
            return;
        }
        try {
            JsonNode json = Json.published().readTree(message.payload());
            // What the broker has not yet confirmed is on its way in any case.
            Range range = new Range(
                    json.path("first_seq").asLong(),
                    Math.min(json.path("last_seq").asLong(), outbox.lastDelivered()));
            if (range.first() >= 1 && range.first() <= range.last() && !requests.contains(range)) {
                requests.add(range);
            }
        } catch (IOException e) {
            LOG.debug("MQTT: a request on resend is not JSON", e);
        }
    }

    /** Sends a batch once the last is confirmed. What a broken link loses, the collector asks for again. */
    void advance(MqttSession session) throws IOException {
        if (requests.isEmpty() || (lastSent != null && !lastSent.arrived())) {
            return;
        }
        if (day.over()) {
            day.restart();
            leftToday = MAX_EVENTS_A_DAY;
        }
        Range range = requests.remove();
        List<Outbox.Entry> entries = outbox.again(range.first(), range.last(), Math.min(BATCH, leftToday));
        long next = range.first();
        for (Outbox.Entry entry : entries) {
            BrokerMessage message = BrokerMessage.of(topics.of("resent/" + entry.topic()), entry.json(), false);
            if (!budget.take(message.payload().length, true)) {
                return;
            }
            lastSent = session.publish(message);
            leftToday--;
            next = entry.id() + 1;
        }
        if (!entries.isEmpty() && next <= range.last()) {
            requests.addFirst(new Range(next, range.last()));
        }
    }
}
