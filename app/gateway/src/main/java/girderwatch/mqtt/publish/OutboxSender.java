package girderwatch.mqtt.publish;

import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import girderwatch.store.outbox.Outbox;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Sends the outbox over one session, in order and a window at a time. An event leaves the outbox only when the broker has
 * confirmed it and all before it. Once the backlog is out, the retained alarms are sent again, in case the broker has
 * lost them.
 */
final class OutboxSender {
    /** Enough to fill a slow link with a long round trip, and little to repeat when it breaks. */
    private static final int WINDOW = 20;

    private final MqttSession session;
    private final Topics topics;
    private final Outbox outbox;
    private final Queue<Sent> unconfirmed = new ArrayDeque<>();
    private final Set<String> alarmsSent = new HashSet<>();
    private long lastId;
    private long trains;
    private boolean alarmsRenewed;

    /** @param id 0 for a repeat */
    private record Sent(long id, MqttSession.Answer answer) {}

    OutboxSender(MqttSession session, Topics topics, Outbox outbox) {
        this.session = session;
        this.topics = topics;
        this.outbox = outbox;
    }

    /** Sends what the window allows; true if nothing is left to send or to confirm. */
    boolean advance() throws IOException {
        settle();
        if (unconfirmed.size() > WINDOW / 2) {
            return false;
        }
        // Read first, so that none of them can be newer than the backlog that is found empty next.
        List<Outbox.Entry> alarms = alarmsRenewed ? List.of() : outbox.latestAlarms();
        for (Outbox.Entry entry : outbox.after(lastId, WINDOW - unconfirmed.size())) {
            send(entry, entry.id());
            lastId = entry.id();
            trains += entry.retained() ? 0 : 1;
        }
        boolean empty = outbox.backlog() == 0;
        if (empty && !alarmsRenewed) {
            for (Outbox.Entry alarm : alarms) {
                if (!alarmsSent.contains(alarm.topic())) {
                    send(alarm, 0);
                }
            }
            alarmsRenewed = true;
        }
        return empty && unconfirmed.isEmpty();
    }

    /** How many passages this session has sent. */
    long trains() {
        return trains;
    }

    /** Tells the outbox what the broker has confirmed. */
    void settle() {
        long confirmed = 0;
        while (!unconfirmed.isEmpty() && unconfirmed.element().answer().arrived()) {
            confirmed = Math.max(confirmed, unconfirmed.remove().id());
        }
        if (confirmed > 0) {
            outbox.delivered(confirmed);
        }
    }

    private void send(Outbox.Entry entry, long id) throws IOException {
        BrokerMessage message = BrokerMessage.of(topics.of(entry.topic()), entry.json(), entry.retained());
        unconfirmed.add(new Sent(id, session.publish(message)));
        if (entry.retained()) {
            alarmsSent.add(entry.topic());
        }
    }
}
