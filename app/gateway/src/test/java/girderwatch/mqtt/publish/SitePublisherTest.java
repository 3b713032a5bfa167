package girderwatch.mqtt.publish;

import static girderwatch.mqtt.ScriptedSite.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.mqtt.Relay;
import girderwatch.mqtt.ScriptedSite;
import girderwatch.mqtt.SiteAndBroker;
import girderwatch.mqtt.client.Topics;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import girderwatch.testing.Subscriber.Received;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SitePublisherTest extends SiteAndBroker {
    private static final String SITE = "girderwatch/bridge/";

    private Subscriber seen;

    @BeforeEach
    void subscribe() throws Exception {
        seen = broker.subscribe(SITE + "#");
    }

    @Test
    void aCleanStopLeavesTheFinalStateRetainedWhateverTheInterval() throws Exception {
        SitePublisher publisher = site.publish(broker.url(), "interval: 1 h");
        seen.await(SITE + "details/g1");
        site.trains(2);
        site.alarm("overload", true);
        assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
        assertThat(retained().get("details/g1").at("/miner/damage").asDouble()).isEqualTo(2 / 1024.0);
        assertThat(retained().get("status")).hasToString("{\"online\":true}");

        site.trains(1);
        publisher.close();

        Map<String, JsonNode> retained = retained();
        assertThat(retained).containsOnlyKeys("status", "health", "details/g1", "alarms/overload");
        assertThat(retained.get("status")).hasToString("{\"online\":false}");
        JsonNode detail = retained.get("details/g1");
        assertThat(detail.get("id").asText()).isEqualTo("g1");
        assertThat(detail.get("time").asText()).isEqualTo("2030-01-01T01:12:00Z");
        assertThat(detail.at("/miner/damage").asDouble()).isEqualTo(3 / 1024.0);
        assertThat(detail.at("/miner/remaining_years").isNull()).isTrue();
        JsonNode health = retained.get("health");
        assertThat(health.at("/channels/0/health").asText()).isEqualTo("ok");
        assertThat(health.at("/storage/ok").asBoolean()).isTrue();
        assertThat(health.at("/clock/set").asBoolean()).isTrue();
        assertThat(health.get("outbox")).hasToString("{\"backlog\":0}");
        assertThat(health.at("/alarms/0/id").asText()).isEqualTo("overload");
        assertThat(retained.get("alarms/overload").get("seq").asInt()).isEqualTo(3);
        seen.catchUp();
        assertThat(numbers()).containsExactly(1L, 2L, 3L, 4L);
        assertThat(seen.all()).allMatch(message -> message.qos() == 1);
    }

    @Test
    void afterThirtyDaysAwayTheStateGoesFirstAndThenEveryEventInOrder() throws Exception {
        broker.stop();
        for (int day = 1; day <= 30; day++) {
            if (day % 10 == 1) {
                site.restart();
                assertThat(site.publish(broker.url()).awaitDrained(Duration.ofMillis(10)))
                        .isFalse();
            }
            site.trains(60);
            site.alarm("overload", day % 2 == 0);
        }
        site.restart();
        SitePublisher publisher = site.publish(broker.url());

        broker.start();

        assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
        seen.catchUp();
        List<Received> first = seen.all().subList(0, 4);
        assertThat(first)
                .map(Received::topic)
                .containsExactly(SITE + "status", SITE + "health", SITE + "details/g1", SITE + "trains");
        assertThat(first.get(1).json().at("/outbox/backlog").asInt()).isEqualTo(1830);
        assertThat(first.get(1).json().at("/alarms/0/active").asBoolean()).isTrue();
        assertThat(first.get(2).json().get("cycles").asInt()).isEqualTo(1800);
        assertThat(numbers()).isEqualTo(upTo(1830));
        assertThat(seen.on(SITE + "details/g1")).hasSize(1);
        assertThat(site.outbox().backlog()).isZero();
    }

    @Test
    void aLinkThatKeepsBreakingRepeatsButNeverSkipsOrChangesAnEvent() throws Exception {
        site.trains(400);
        Random random = new Random(3);
        try (Relay link = new Relay(broker.port(), () -> 15_000 + random.nextInt(15_000))) {
            assertThat(site.publish(link.url()).awaitDrained(PATIENCE)).isTrue();
        }

        seen.catchUp();
        Map<Long, String> firstCopies = new LinkedHashMap<>();
        for (Received event : seen.on(SITE + "trains")) {
            assertThat(firstCopies.computeIfAbsent(event.json().get("seq").asLong(), seq -> event.text()))
                    .isEqualTo(event.text());
        }
        assertThat(List.copyOf(firstCopies.keySet())).isEqualTo(upTo(400));
        assertThat(seen.on(SITE + "status"))
                .as("the wills")
                .filteredOn(status -> status.text().equals("{\"online\": false}"))
                .hasSizeGreaterThan(1);
    }

    @Test
    void oneWithheldConfirmationStopsNoEventAndTheBacklogIsThenPaced() throws Exception {
        site.trains(100);
        site.alarm("overload", true);
        long start = System.nanoTime();
        try (Relay link = new Relay(broker.port(), () -> Integer.MAX_VALUE)) {
            link.withholdConfirmation(10);
            assertThat(site.publish(link.url(), "keep-alive: 10 s").awaitDrained(PATIENCE))
                    .isTrue();
        }
        seen.catchUp();

        assertThat(numbers().stream().distinct()).isEqualTo(upTo(101));
        assertThat(seen.on(SITE + "trains")).hasSizeGreaterThan(100);
        // The timeout is 5 s, and the last 90 then take 1.8 s. A busy machine can only lengthen either.
        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThan(Duration.ofMillis(6800));
    }

    @Test
    void eventsSentIntoADeadLinkAreSentAgain() throws Exception {
        try (Relay link = new Relay(broker.port(), () -> Integer.MAX_VALUE)) {
            SitePublisher publisher = site.publish(link.url(), "keep-alive: 1 s");
            assertThat(publisher.awaitDrained(PATIENCE)).isTrue();

            link.dead(true);
            site.trains(3);
            Await.until("the link is found dead", () -> !publisher.publishing());
            assertThat(site.outbox().backlog()).isEqualTo(3);
            link.dead(false);

            assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
            seen.catchUp();
            assertThat(numbers()).startsWith(1L, 2L, 3L);
        }
    }

    @Test
    void aBrokerThatForgetsGetsTheStateAgainAndTheAlarmsAfterTheBacklog() throws Exception {
        site.alarm("worn", true);
        SitePublisher publisher = site.publish(broker.url());
        assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
        String original = seen.await(SITE + "alarms/worn").text();
        site.restart();
        broker.kill();
        site.trains(50);
        broker.start();
        assertThat(retained()).isEmpty();
        seen = broker.subscribe(SITE + "#");

        assertThat(site.publish(broker.url()).awaitDrained(PATIENCE)).isTrue();

        seen.catchUp();
        assertThat(numbers()).hasSize(51).startsWith(2L).endsWith(51L, 1L);
        assertThat(seen.await(SITE + "alarms/worn").text()).isEqualTo(original);
        assertThat(retained()).containsOnlyKeys("status", "health", "details/g1", "alarms/worn");
    }

    @Test
    void aQuietSiteSendsOnlyItsHeartbeat() throws Exception {
        site.publish(broker.url(), "heartbeat: 1 s", "interval: 1 s");

        seen.await(SITE + "health", 3);

        assertThat(seen.on(SITE + "details/g1")).hasSize(1);
        site.trains(1);
        seen.await(SITE + "details/g1", detail -> detail.get("cycles").asInt() == 1);
    }

    @Test
    void holdsEventsBackFromABrokerThatWouldConfirmAndDiscardThem() throws Exception {
        Path list = Files.writeString(folder.resolve("acl"), "user gateway\ntopic readwrite girderwatch/other/#\n");
        site.trains(3);
        try (Mosquitto strict = Mosquitto.start(folder, "acl_file " + list)) {
            SitePublisher publisher = site.publish(strict.url(), "username: gateway");
            Await.until("it is let in", () -> strict.log().contains("u'gateway'"));

            assertThat(publisher.awaitDrained(Duration.ofSeconds(1))).isFalse();
            assertThat(publisher.publishing()).isFalse();
            assertThat(site.outbox().backlog()).isEqualTo(3);

            strict.stop();
            Files.writeString(list, "user gateway\ntopic readwrite girderwatch/bridge/#\n");
            strict.start();
            assertThat(publisher.awaitDrained(PATIENCE)).isTrue();
        }
    }

    @Test
    void anIdWithAFullWidthDigitHoldsNoEventUp() throws Exception {
        try (ScriptedSite japanese = new ScriptedSite(folder.resolve("other"), "１号橋")) {
            Subscriber all = broker.subscribe("#");
            japanese.alarm("桁２", true);

            japanese.publish(broker.url(), "sparkplug: {group: line-7}");

            assertThat(all.await("girderwatch/%EF%BC%91号橋/alarms/桁%EF%BC%92")
                            .json()
                            .get("id")
                            .asText())
                    .isEqualTo("桁２");
            all.await("spBv1.0/line-7/NBIRTH/%EF%BC%91号橋");
        }
    }

    @Test
    void anIdCannotAddALevelOrAWildcard() {
        for (String id : List.of("a/b", "+", "#", "", "a\0")) {
            assertThatThrownBy(() -> new Topics(id)).isInstanceOf(IllegalArgumentException.class);
            assertThatThrownBy(() -> new Topics("bridge").detail(id)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    private Map<String, JsonNode> retained() throws Exception {
        return broker.retained(SITE + "#").stream()
                .collect(Collectors.toMap(message -> message.topic().substring(SITE.length()), Received::json));
    }

    private List<Long> numbers() {
        return seen.all().stream()
                .map(Received::json)
                .filter(json -> json.has("seq"))
                .map(json -> json.get("seq").asLong())
                .toList();
    }

    private static List<Long> upTo(int last) {
        return LongStream.rangeClosed(1, last).boxed().toList();
    }
}
