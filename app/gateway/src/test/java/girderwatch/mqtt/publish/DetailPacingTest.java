package girderwatch.mqtt.publish;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.Json;
import girderwatch.monitor.status.DetailStatus;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class DetailPacingTest {
    @Test
    void aBridgeAtRestIsSentEverMoreRarely() throws IOException {
        assertThat(secondsSent(3000, second -> false, second -> false))
                .containsExactly(0, 2, 10, 42, 170, 682, 1582, 2482);
    }

    @Test
    void aTrainIsSentAsItCrossesAndAtOnceWhenItHasPassed() throws IOException {
        assertThat(secondsSent(1100, second -> second >= 1000 && second <= 1025, second -> second == 1036))
                .endsWith(682, 1000, 1010, 1020, 1030, 1036, 1038, 1046, 1078);
    }

    @Test
    void newsWithoutEndIsSentOnceAnInterval() throws IOException {
        assertThat(secondsSent(9, second -> true, second -> true)).containsExactly(0, 2, 4, 6, 8);
    }

    /** Of a detail that differs each second, if only by a noise cycle. */
    private static List<Integer> secondsSent(int seconds, IntPredicate damaged, IntPredicate news) throws IOException {
        DetailPacing pacing = new DetailPacing(Duration.ofSeconds(2));
        List<Integer> sent = new ArrayList<>();
        int damage = 0;
        for (int second = 0; second < seconds; second++) {
            damage += damaged.test(second) ? 1 : 0;
            if (news.test(second)) {
                pacing.news();
            }
            String json = "{\"id\": \"g1\", \"cycles\": " + second + ", \"miner\": {\"damage\": " + damage + "}}";
            DetailStatus detail = Json.published().readValue(json, DetailStatus.class);
            if (!pacing.due(List.of(detail), second * 1_000_000_000L, second == 0)
                    .isEmpty()) {
                sent.add(second);
            }
        }
        return sent;
    }
}
