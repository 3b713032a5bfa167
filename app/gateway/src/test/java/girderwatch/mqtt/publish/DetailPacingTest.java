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
    void aBridgeAtRestIsSentOnce() throws IOException {
        assertThat(secondsSent(1, 1000, second -> false, second -> false, 1e-6)).containsExactly(0);
    }

    @Test
    void aSmallSiteIsSentAsTheTrainCrossesAndWhenItHasPassed() throws IOException {
        assertThat(secondsSent(1, 300, DetailPacingTest::crossing, second -> second == 136, 1e-6))
                .containsExactly(0, 100, 110, 120, 130, 136);
    }

    @Test
    void aLargeSiteIsSentOnceForEachTrain() throws IOException {
        assertThat(secondsSent(16, 300, DetailPacingTest::crossing, second -> second == 136, 1e-6))
                .containsExactly(0, 136);
    }

    @Test
    void aDetailThatBecomesCriticalDoesNotWaitForTheTrainToPass() throws IOException {
        assertThat(secondsSent(16, 130, DetailPacingTest::crossing, second -> false, 0.1))
                .contains(109);
    }

    private static boolean crossing(int second) {
        return second >= 100 && second <= 125;
    }

    /** When any is sent, of details of 4 kB that differ each second, if only by a noise cycle. */
    private static List<Integer> secondsSent(
            int count, int seconds, IntPredicate loaded, IntPredicate passed, double step) throws IOException {
        DetailPacing pacing = new DetailPacing(Duration.ofSeconds(2));
        List<Integer> sent = new ArrayList<>();
        int steps = 0;
        for (int second = 0; second < seconds; second++) {
            steps += loaded.test(second) ? 1 : 0;
            if (passed.test(second)) {
                pacing.trainPassed();
            }
            List<DetailStatus> details = new ArrayList<>();
            for (int i = 0; i < count; i++) {
                String json = "{\"id\": \"g%d\", \"cycles\": %d, \"miner\": {\"damage\": %s}}"
                        .formatted(i, second, steps * step);
                details.add(Json.published().readValue(json, DetailStatus.class));
            }
            long nanos = second * 1_000_000_000L;
            List<DetailPacing.Due> due = pacing.due(details, nanos, second == 0);
            due.forEach(each -> pacing.sent(each.detail(), nanos, 4000));
            if (!due.isEmpty()) {
                sent.add(second);
            }
        }
        return sent;
    }
}
