package girderwatch.fleet;

import girderwatch.mqtt.client.BrokerMessage;
import java.time.Instant;

/** Messages of made-up sites, written out as docs/mqtt.md gives them. */
final class Messages {
    static final Instant NOON = Instant.parse("2020-03-01T12:00:00Z");

    private Messages() {}

    static BrokerMessage on(String site, String topic, String json) {
        return BrokerMessage.of("girderwatch/" + site + "/" + topic, json, false);
    }

    static BrokerMessage train(String site, String epoch, long seq) {
        return train(site, epoch, seq, NOON, 1000.0);
    }

    static BrokerMessage train(String site, String epoch, long seq, Instant time, Double tonnes) {
        return on(site, "trains", """
                {"epoch": "%s", "seq": %d, "start": "%3$s", "end": "%3$s", "gross_tonnes": %4$s, "details": []}""".formatted(epoch, seq, time, tonnes));
    }

    static BrokerMessage alarm(String site, String epoch, long seq) {
        return on(site, "alarms/overload", """
                {"epoch": "%s", "seq": %d, "id": "overload", "active": true, "change": "raised", "time": "%s"}""".formatted(epoch, seq, NOON));
    }

    static BrokerMessage status(String site, boolean online) {
        return on(site, "status", "{\"online\": " + online + "}");
    }

    static BrokerMessage health(String site, Instant time, long samples, String... alarms) {
        return on(site, "health", """
                {"time": "%s", "channels": [{"id": "c1", "samples": %d, "health": "ok"}], "alarms": [%s],
                 "details": ["g1", "g2"], "heartbeat_s": 60}""".formatted(time, samples, String.join(", ", alarms)));
    }

    static String active(String id, String severity, String message) {
        return """
                {"id": "%s", "active": true, "acknowledged": false, "severity": "%s", "value": 130, "since": "%s",
                 "message": "%s"}""".formatted(id, severity, NOON, message);
    }

    static BrokerMessage detail(String site, String id, Instant time, long cycles, String lives) {
        return on(site, "details/" + id, """
                {"id": "%s", "time": "%s", "cycles": %d, %s}""".formatted(id, time, cycles, lives));
    }

    static String miner(double damage, String outlook, Double years) {
        return """
                "miner": {"damage": %s, "outlook": "%s", "remaining_years": %s}""".formatted(damage, outlook, years);
    }

    static String crack(String outlook, Double years) {
        return """
                , "crack": {"depth_mm": 2.54, "length_mm": 5.08, "outlook": "%s", "remaining_years": %s}""".formatted(outlook, years);
    }
}
