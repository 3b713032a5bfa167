package girderwatch.fleet;

import girderwatch.mqtt.Session;
import girderwatch.mqtt.Topics;
import java.io.IOException;
import java.util.List;

/** What a collector's session subscribes to. Each method gives the answer to its last request. */
final class Subscriptions {
    /** Never shared: a will carries no time, so only one stream can put a site's comings and goings in order. */
    private static final String STATUS = Topics.ROOT + "/+/status";

    private static final List<String> STATE = List.of(Topics.ROOT + "/+/health", Topics.ROOT + "/+/details/+");
    private static final List<String> EVENTS = List.of(Topics.ROOT + "/+/trains", Topics.ROOT + "/+/alarms/+");

    private final Session session;
    private final String sharedPrefix;

    Subscriptions(Session session, String group) {
        this.session = session;
        this.sharedPrefix = "$share/" + group + "/";
    }

    /** Also drops those of the other kind, in case the configuration has changed since the session was made. */
    Session.Answer subscribe(boolean share) throws IOException {
        for (String filter : EVENTS) {
            replace(filter, share);
        }
        for (String filter : STATE) {
            if (share && !session.resumed()) {
                // A shared subscription need not bring the retained messages; a plain one, however brief, does.
                session.subscribe(filter, 1);
            }
            replace(filter, share);
        }
        return session.subscribe(STATUS, 1);
    }

    Session.Answer unsubscribe() throws IOException {
        for (List<String> filters : List.of(EVENTS, STATE)) {
            for (String filter : filters) {
                session.unsubscribe(filter);
                session.unsubscribe(sharedPrefix + filter);
            }
        }
        return session.unsubscribe(STATUS);
    }

    private void replace(String filter, boolean share) throws IOException {
        session.subscribe(share ? sharedPrefix + filter : filter, 1);
        session.unsubscribe(share ? filter : sharedPrefix + filter);
    }
}
