package girderwatch.mqtt.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataBudgetTest {
    private static final Instant JANUARY = Instant.parse("2030-01-01T00:00:00Z");
    private static final long BUDGET = 20_000_000;
    private static final int MINUTES = 31 * 1440;

    @TempDir
    Path folder;

    /** State always wants more than there is. The traffic is a fifth heavier in the second half of the month. */
    @ParameterizedTest
    @ValueSource(ints = {1000, 6000})
    void aMonthStaysWithinItsBudgetAndStateGoesEveryDay(int bytesATrain) {
        // A folder that does not exist spares the test a thousand synced writes.
        DataBudget budget = new DataBudget(BUDGET, folder.resolve("absent"));
        int[] detailsOnDay = new int[31];
        long wire = 0;
        long nextHeartbeat = 0;
        for (int minute = 0; minute < MINUTES; minute++) {
            budget.advance(
                    JANUARY.plusSeconds(60L * minute),
                    Duration.ofMinutes(minute).toNanos());
            long bytes = 50L + (minute % (minute < MINUTES / 2 ? 24 : 20) == 0 ? bytesATrain : 0);
            if (minute >= nextHeartbeat) {
                nextHeartbeat =
                        minute + budget.heartbeat(Duration.ofMinutes(1), 2500).toMinutes();
                budget.heartbeatSent(2500);
                bytes += 2600;
            }
            while (budget.take(4000, false)) {
                bytes += 4100;
                detailsOnDay[minute / 1440]++;
            }
            budget.traffic().add(bytes);
            wire += bytes;
            assertThat(budget.tooSmall()).isFalse();
        }

        assertThat(wire).isBetween(BUDGET * 8 / 10, BUDGET);
        assertThat(budget.usage().usedBytes()).isEqualTo(wire);
        assertThat(detailsOnDay).doesNotContain(0);
    }

    @Test
    void theCountOutlastsARestartAndAnUnsetClockButNotTheMonth() {
        DataBudget first = new DataBudget(BUDGET, folder);
        first.traffic().add(BUDGET);
        first.advance(JANUARY, 0);

        DataBudget second = new DataBudget(BUDGET, folder);
        second.advance(null, 0);
        assertThat(second.usage()).isEqualTo(new DataBudget.Usage("2030-01", BUDGET, BUDGET));
        assertThat(second.tooSmall()).isTrue();
        assertThat(second.take(1, true)).isFalse();
        assertThat(second.heartbeat(Duration.ofMinutes(1), 500)).isEqualTo(Duration.ofDays(1));

        second.advance(Instant.parse("2030-02-01T00:00:00Z"), 1);
        assertThat(second.usage()).isEqualTo(new DataBudget.Usage("2030-02", 0, BUDGET));
        assertThat(second.take(4000, false)).isTrue();
    }

    @Test
    void aDamagedFileCountsFromZero() throws Exception {
        Files.writeString(folder.resolve("data-used.json"), "{\"month\": ");

        assertThat(new DataBudget(null, folder).usage().usedBytes()).isZero();
    }
}
