package girderwatch.notify;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.testing.Cli;
import girderwatch.testing.LiveBridge;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole service, in a process of its own, with a broker and a webhook that fails and hangs. */
class DeliveryTest {
    private static final String HEALTH = "girderwatch/hal/health";

    @Test
    void anOverloadOutlastsAKillAndAnOutageAndStaysOpenUntilItsPeakIsAnswered(@TempDir Path folder) throws Exception {
        try (LiveBridge bridge = new LiveBridge(folder);
                Hooks hooks = new Hooks()) {
            Path site = Files.writeString(folder.resolve("site.yaml"), bridge.site() + """
                    details: [{id: flange, channel: g}]
                    alarms: [{id: overload, detail: flange, watch: stress, above: 120 MPa, severity: critical, clear-delay: 0 s, action: Stop traffic.}]
                    notify:
                      - {id: crew, webhook: "%1$s/s3cret", timeout: 2 s}
                      - {id: chief, webhook: "%1$s/chief", severity: critical, after: 3 s, daily: "00:00"}
                    """.formatted(hooks.url("")));
            hooks.answers.put("/s3cret", Hooks.HANG);
            Process service = Cli.start(folder.resolve("log"), "run", site);
            try {
                bridge.subscriber.await(
                        HEALTH, health -> health.at("/sources/0/state").asText().equals("running"));
                bridge.load(260, 0, 122, 0);
                hooks.await("/s3cret", Hooks.HANG, "overload");
                JsonNode open = bridge.subscriber
                        .await(
                                HEALTH,
                                health -> health.get("alarms").isEmpty()
                                        && health.at("/open_alarms/0/unanswered/count")
                                                        .asInt()
                                                == 2)
                        .at("/open_alarms/0");
                assertThat(open.get("value").asDouble()).isBetween(260.0, 260.01);
                assertThat(open.get("message").asText()).endsWith("Stop traffic.");
                bridge.subscriber.await("girderwatch/hal/alarms/overload", 4);
                service.destroyForcibly().waitFor();

                hooks.answers.put("/s3cret", 503);
                service = Cli.start(folder.resolve("log"), "run", site);
                hooks.await("/chief", 204, "260 MPa, limit 120 MPa, 2 times");
                hooks.await("/chief", 204, "Route crew is failing");
                hooks.answers.remove("/s3cret");
                hooks.await("/s3cret", 204, "260 MPa, limit 120 MPa, 2 times");
                bridge.subscriber.await(
                        "girderwatch/hal/alarms/notify-crew",
                        alarm -> !alarm.get("active").asBoolean());

                long revision = open.get("revision").asLong();
                assertThat(Cli.run("ack", site, "overload", "--revision", revision - 1)
                                .refusal())
                        .contains("260 MPa");
                assertThat(acknowledge(bridge, revision - 1).get("message").asText())
                        .contains("has changed", "260 MPa");
                assertThat(acknowledge(bridge, revision).get("ok").asBoolean()).isTrue();
                bridge.subscriber.await(
                        HEALTH,
                        health ->
                                health.get("open_alarms").findValuesAsText("id").equals(List.of("notify-crew")));
            } finally {
                service.destroy();
                service.waitFor();
            }
            assertThat(Cli.run("alarms", site, "--history").text())
                    .contains("chief (the webhook at 127.0.0.1) at", "crew (the webhook at 127.0.0.1) at");
            assertThat(hooks.at("/chief").get(0).body()).contains("the gateway is running, but", "\"alarm\":null");
            assertThat(Files.readString(folder.resolve("log")))
                    .contains("Route crew cannot reach")
                    .doesNotContain("s3cret");
            List<Long> numbers = bridge.subscriber.on("girderwatch/hal/+/#").stream()
                    .map(message -> message.json().path("seq").asLong())
                    .filter(seq -> seq > 0)
                    .distinct()
                    .sorted()
                    .toList();
            assertThat(numbers).last().as("no seq is spent on a notification").isEqualTo((long) numbers.size());
        }
    }

    private static JsonNode acknowledge(LiveBridge bridge, long revision) throws Exception {
        String id = "r" + revision;
        bridge.subscriber.publish(
                "girderwatch/hal/commands",
                Json.write(Map.of(
                        "id",
                        id,
                        "expires",
                        Instant.now().plusSeconds(600),
                        "command",
                        "ack",
                        "alarm",
                        "overload",
                        "by",
                        "control room",
                        "why",
                        "seen",
                        "revision",
                        revision)));
        return bridge.subscriber.await(
                "girderwatch/hal/replies", reply -> reply.get("id").asText().equals(id));
    }
}
