package girderwatch.mqtt;

import java.io.IOException;
import java.time.Duration;

/** The way to a broker on this machine that lets anyone in. */
final class Loopback {
    private Loopback() {}

    static Broker broker(int port) {
        return new Broker("127.0.0.1", port, null, null, null, Broker.KEEP_ALIVE, Broker.LONGEST_RETRY);
    }

    static Session session(int port, String clientId) throws IOException {
        return Session.open(
                broker(port),
                new Session.Terms(clientId, false, null, CommandReader.MOST_BYTES),
                Duration.ofMinutes(1));
    }
}
