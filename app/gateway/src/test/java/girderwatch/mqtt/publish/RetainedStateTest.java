package girderwatch.mqtt.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.Json;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.mqtt.Loopback;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Topics;
import girderwatch.store.outbox.Outbox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RetainedStateTest {
    private static final int DETAILS = 20;

    private long nanos;
    private final RetainedState state = new RetainedState(
            new Topics("bridge"),
            new MqttSettings(
                    Loopback.broker(1883),
                    null,
                    false,
                    false,
                    Duration.ZERO,
                    Duration.ofDays(1),
                    null,
                    true,
                    null,
                    List.of()),
            new DataBudget(null, Path.of("absent")),
            false);

    @Test
    void aRoundGoesInBatchesEachWithTheNewestFiguresAndNoDetailIsStarved() throws IOException {
        assertThat(due(0, true)).as("health and every detail").hasSize(1 + DETAILS);

        List<BrokerMessage> sent = new ArrayList<>();
        for (int cycles = 1; cycles <= 3; cycles++) {
            String newest = "\"cycles\":" + cycles + ".0,";
            List<BrokerMessage> batch = due(cycles, false);
            assertThat(batch)
                    .hasSize(RetainedState.BATCH)
                    .allMatch(message -> new String(message.payload(), UTF_8).contains(newest));
            sent.addAll(batch);
        }

        assertThat(sent.stream().map(BrokerMessage::topic).distinct()).hasSize(DETAILS);
    }

    @Test
    void aFlushAlsoSendsTheRestOfARound() throws IOException {
        due(0, true);
        due(1, false);

        assertThat(due(1, true)).hasSize(1 + DETAILS - RetainedState.BATCH);
        assertThat(due(1, false)).isEmpty();
    }

    private List<BrokerMessage> due(int trains, boolean all) throws IOException {
        return state.due(
                status(trains),
                new RetainedState.Progress(trains, 0, new Outbox.Delivered("e", 1, trains)),
                ++nanos,
                all);
    }

    private static SiteStatus status(int cycles) throws IOException {
        String details = IntStream.range(0, DETAILS)
                .mapToObj(i -> "{\"id\": \"g" + i + "\", \"cycles\": " + cycles + "}")
                .collect(Collectors.joining(","));
        return Json.published().readValue("""
                {"site": "bridge", "time": "2030-01-01T00:00:00Z", "alarms": [], "channels": [], "sources": [],
                 "storage": {"ok": true}, "clock": {"set": true}, "details": [%s]}""".formatted(details), SiteStatus.class);
    }
}
