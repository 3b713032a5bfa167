package girderwatch.fleet;

import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import java.io.IOException;
import java.util.List;

/**
 * What a collector's session subscribes to. State is taken at QoS 0, so that the broker's queue for a collector that is
 * away fills with events alone; what was missed is retained, and any plain subscription, however brief, fetches it. Each
 * method gives the answer to its last request.
 */
final class Subscriptions {
    /** Never shared: a will carries no time, so only one stream can put a site's comings and goings in order. */
    private static final String STATUS = Topics.ROOT + "/+/status";

    private static final List<String> STATE =
            List.of(Topics.ROOT + "/+/health", Topics.ROOT + "/+/details/+", Topics.ROOT + "/+/corrections/+");
    private static final List<String> EVENTS =
            List.of(Topics.ROOT + "/+/trains", Topics.ROOT + "/+/alarms/+", Topics.ROOT + "/+/resent/#");

    private final MqttSession session;
    private final String sharedPrefix;

    Subscriptions(MqttSession session, String group) {
        this.session = session;
        this.sharedPrefix = "$share/" + group + "/";
    }

    /** Also drops those of the other kind, in case the configuration has changed since the session was made. */
    MqttSession.Answer subscribe(boolean share) throws IOException {
        for (String filter : EVENTS) {
            replace(filter, share, 1);
        }
        for (String filter : STATE) {
            if (share) {
                session.subscribe(filter, 0);
            }
            replace(filter, share, 0);
        }
        return session.subscribe(STATUS, 0);
    }

    /** Ends the subscriptions of a collector that has gone, and fetches the state of which it missed its share. */
    MqttSession.Answer unsubscribe() throws IOException {
        for (String filter : EVENTS) {
            drop(filter);
        }
        for (String filter : STATE) {
            session.unsubscribe(sharedPrefix + filter);
            session.subscribe(filter, 0);
            session.unsubscribe(filter);
        }
        return session.unsubscribe(STATUS);
    }

    private void replace(String filter, boolean share, int qos) throws IOException {
        session.subscribe(share ? sharedPrefix + filter : filter, qos);
        session.unsubscribe(share ? filter : sharedPrefix + filter);
    }

    private void drop(String filter) throws IOException {
        session.unsubscribe(filter);
        session.unsubscribe(sharedPrefix + filter);
    }
}
