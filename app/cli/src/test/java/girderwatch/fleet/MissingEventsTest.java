package girderwatch.fleet;

import static girderwatch.fleet.Messages.NOON;
import static girderwatch.fleet.Messages.on;
import static girderwatch.fleet.Messages.status;
import static girderwatch.fleet.Messages.train;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.mqtt.client.BrokerMessage;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.Test;

class MissingEventsTest extends OnPostgres {
    @Test
    void asksForHolesAndTailsButNotOfGatewaysThatCannotAnswer() throws Exception {
        try (FleetDatabase database = FleetDatabase.forWriting(postgres.address())) {
            MessageIntake intake = new MessageIntake(database, new LongAdder(), true);
            for (String site : List.of("holed", "offline", "released")) {
                intake.store(List.of(train(site, "e", 1), train(site, "e", 5)));
            }
            intake.store(List.of(
                    delivered("holed", "9"),
                    delivered("offline", "9"),
                    status("offline", false),
                    Messages.health("released", NOON, 1),
                    delivered("faulty", "\"many\""),
                    train("old", "e", 5001),
                    delivered("old", "5001")));
            MissingEvents missing = new MissingEvents(database);

            assertThat(missing.due()).as("they may still be on their way").isEmpty();
            assertThat(laterRequests(missing))
                    .containsExactlyInAnyOrder(
                            "girderwatch/holed/resend {\"first_seq\":2,\"last_seq\":4}",
                            "girderwatch/holed/resend {\"first_seq\":6,\"last_seq\":9}",
                            "girderwatch/old/resend {\"first_seq\":4001,\"last_seq\":5000}");
            assertThat(missing.due()).as("it waits for the answers").isEmpty();

            intake.store(List.of(on(
                    "holed", "resent/trains", "{\"epoch\": \"e\", \"dropped\": {\"first_seq\": 2, \"last_seq\": 9}}")));
            postgres.execute("UPDATE resend_requests SET attempts = 12 WHERE site = 'old'");
            assertThat(laterRequests(missing)).isEmpty();
        }
    }

    private static List<String> laterRequests(MissingEvents missing) throws SQLException {
        postgres.execute("UPDATE resend_requests SET due_at = now()");
        return missing.due().stream()
                .map(request -> request.topic() + " " + new String(request.payload(), UTF_8))
                .toList();
    }

    private static BrokerMessage delivered(String site, String lastSeq) {
        return on(site, "health", """
                {"time": "%s", "alarms": [], "delivered": {"epoch": "e", "first_seq": 1, "last_seq": %s}}""".formatted(NOON, lastSeq));
    }
}
