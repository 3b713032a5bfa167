package girderwatch.mqtt.publish;

import static girderwatch.mqtt.ScriptedSite.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.mqtt.Relay;
import girderwatch.mqtt.SiteAndBroker;
import girderwatch.testing.Await;
import girderwatch.testing.Subscriber;
import org.junit.jupiter.api.Test;

class MeteredLinkTest extends SiteAndBroker {
    private static final String SITE = "girderwatch/bridge/";

    @Test
    void theCountIsThatOfAProxyAndGoesOnAfterARestart() throws Exception {
        try (Relay link = new Relay(broker.port(), () -> Integer.MAX_VALUE)) {
            site.trains(30);
            assertThat(site.publish(link.url()).awaitDrained(PATIENCE)).isTrue();
            site.restart();
            long carried = link.bytes();
            Subscriber seen = broker.subscribe(SITE + "health");
            site.publish(broker.url(), "budget: 20 MB", "commands: true");

            JsonNode health =
                    seen.await(SITE + "health", json -> json.get("commands").asBoolean());

            // The second connection's own first packets are in it too.
            assertThat(health.at("/data/used_bytes").asLong()).isBetween(carried, carried + 400);
            assertThat(health.at("/data/budget_bytes").asLong()).isEqualTo(20_000_000);
            assertThat(health.get("version").asText()).isNotEmpty();
        }
    }

    @Test
    void aBudgetThatIsUsedUpHoldsBackDetailsButNoAlarmAndNoTrain() throws Exception {
        Subscriber seen = broker.subscribe(SITE + "#");
        site.publish(broker.url(), "budget: 1 kB");
        Await.until("the budget's alarm is raised", () -> site.failingOutlets.contains("data-budget"));

        site.trains(2);
        site.alarm("overload", true);

        seen.await(SITE + "alarms/overload");
        JsonNode health =
                seen.await(SITE + "health", json -> !json.get("alarms").isEmpty());
        assertThat(health.get("heartbeat_s").asInt()).isEqualTo(86_400);
        assertThat(seen.on(SITE + "trains")).hasSize(2);
        assertThat(seen.on(SITE + "details/g1"))
                .noneMatch(detail -> detail.json().get("cycles").asInt() > 0);
    }

    @Test
    void eventsAreSentAgainUnchangedAndApartFromTheLiveTopics() throws Exception {
        Subscriber seen = broker.subscribe(SITE + "#");
        site.alarm("overload", true);
        site.trains(20);
        site.alarm("overload", false);
        assertThat(site.publish(broker.url()).awaitDrained(PATIENCE)).isTrue();

        for (String nonsense :
                new String[] {"", "[", "{\"first_seq\": -4, \"last_seq\": 2}", "{\"first_seq\": 99, \"last_seq\": 200}"
                }) {
            broker.publish(SITE + "resend", nonsense);
        }
        broker.publish(SITE + "resend", "{\"first_seq\": 1, \"last_seq\": 21}");

        seen.await(SITE + "resent/trains", 20);
        assertThat(seen.on(SITE + "resent/trains").stream()
                        .map(Subscriber.Received::text)
                        .toList())
                .isEqualTo(seen.on(SITE + "trains").stream()
                        .map(Subscriber.Received::text)
                        .toList());
        assertThat(seen.on(SITE + "resent/alarms/overload"))
                .map(Subscriber.Received::text)
                .containsExactly(seen.on(SITE + "alarms/overload").get(0).text());
        assertThat(broker.retained(SITE + "resent/#")).isEmpty();
    }
}
