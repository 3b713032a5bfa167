package girderwatch.store.outbox;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.TestCommits;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.TrafficDay;
import girderwatch.store.writer.StoreLimits;
import girderwatch.testing.Await;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
    private static final StoreLimits SMALL = new StoreLimits(20, 2, 5, 10, 1 << 20, 8000, Duration.ofMinutes(5));

    @TempDir
    Path dir;

    @Test
    void eventsAreNumberedWithoutAGapAndRepeatUnchangedAcrossRestarts() {
        List<Outbox.Entry> before;
        try (Store store = Store.open(dir, SITE)) {
            TestCommits.trains(store, 1, 2);
            store.commit(TestCommits.alarm("overload", true)).join();
            before = store.outbox().after(0, 10);
            store.outbox().delivered(1);
        }
        assertThat(before).extracting(Outbox.Entry::topic).containsExactly("trains", "trains", "alarms/overload");
        assertThat(before).extracting(Outbox.Entry::retained).containsExactly(false, false, true);
        assertThat(before.get(0).json()).contains("\"speed_kmh\":null");
        try (Store store = Store.open(dir, SITE)) {
            TestCommits.trains(store, 3, 3);
            assertThat(store.outbox().backlog()).isEqualTo(3);
            assertThat(store.outbox().after(0, 2)).isEqualTo(before.subList(1, 3));
            assertThat(store.outbox().latestAlarms()).containsExactly(before.get(2));
            assertThat(TestCommits.backlog(store))
                    .extracting(event -> event.get("seq").asInt())
                    .containsExactly(2, 3, 4);
            assertThat(epochs(store)).hasSize(1);
        }
    }

    @Test
    void aListenerSeesAnEventOnlyOnceItIsOnTheDisk() {
        List<Long> stored = new CopyOnWriteArrayList<>();
        try (Store store = Store.open(dir, SITE);
                StoreReader reader = StoreReader.open(dir)) {
            store.outbox()
                    .onChange(() -> stored.add(
                            reader.backlog() - store.outbox().after(0, 99).size()));
            TestCommits.trains(store, 1, 30);
        }
        assertThat(stored).isNotEmpty().containsOnly(0L);
    }

    @Test
    void pastItsBoundItNamesThePassagesDroppedAndKeepsEveryAlarm() {
        try (Store store = Store.open(dir, SITE, Schema.CURRENT, SMALL)) {
            for (int n = 1; n <= 60; n++) {
                TestCommits.trains(store, n, n);
                if (n % 5 == 0) {
                    store.commit(TestCommits.alarm("overload", n % 10 == 0)).join();
                }
            }
            List<JsonNode> all = oneByOne(store.outbox());
            assertThat(all).isEqualTo(TestCommits.backlog(store));
            assertThat(accountedFor(all))
                    .isEqualTo(LongStream.rangeClosed(1, 72).boxed().toList());
            assertThat(all).filteredOn(event -> event.has("severity")).hasSize(12);
            assertThat(all)
                    .filteredOn(event -> event.path("number").asInt() > 40)
                    .hasSize(20);
            assertThat(all.get(0).get("dropped")).hasToString("{\"first_seq\":1,\"last_seq\":5}");
        }
    }

    @Test
    void whileTheDiskFailsEventsLeaveFromMemoryUnderANewEpoch() throws Exception {
        List<JsonNode> published;
        try (Store store = Store.open(dir, SITE)) {
            TestCommits.trains(store, 1, 2);
            failWrites(true);
            TestCommits.trains(store, 3, 5);
            store.commit(TestCommits.alarm("storage", true)).join();
            assertThat(store.health().ok()).isFalse();
            published = TestCommits.backlog(store);
            assertThat(accountedFor(published)).containsExactly(1L, 2L, 3L, 4L, 5L, 6L);
            assertThat(epochs(store)).hasSize(2);
            assertThat(published.get(2).get("epoch"))
                    .isNotEqualTo(published.get(1).get("epoch"));

            failWrites(false);
            Await.until("it has caught up", () -> store.health().ok());
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(TestCommits.backlog(store)).isEqualTo(published);
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo(5);
            TestCommits.trains(store, 6, 6);
            assertThat(epochs(store)).hasSize(2);
        }
    }

    @Test
    void numbersThatOnlyMemoryKnewAreNeverUsedAgainInTheirEpoch() {
        Set<String> lost = new HashSet<>();
        TestCommits.run(dir, 1, 2);
        for (int run = 0; run < 2; run++) {
            Store store = Store.open(dir, SITE);
            failWrites(true);
            TestCommits.trains(store, 3, 3);
            assertThat(lost.add(TestCommits.backlog(store).get(2).get("epoch").asText()))
                    .isTrue();
            store.close();
            assertThat(store.health().ok()).isFalse();
            failWrites(false);
        }
        try (Store store = Store.open(dir, SITE)) {
            TestCommits.trains(store, 3, 3);
            assertThat(epochs(store)).hasSize(1).doesNotContainAnyElementsOf(lost);
        }
    }

    @Test
    void aLongFailureHoldsBoundedEventsButEveryAlarmAndExactSums() throws Exception {
        try (Store store = Store.open(dir, SITE, Schema.CURRENT, SMALL)) {
            failWrites(true);
            for (int n = 1; n <= 5000; n++) {
                TestCommits.trains(store, n, n);
                if (n % 1000 == 1) {
                    store.commit(TestCommits.alarm("overload", true)).join();
                }
            }
            List<JsonNode> held = TestCommits.backlog(store);
            assertThat(held)
                    .hasSizeLessThan(40)
                    .filteredOn(event -> event.has("severity"))
                    .hasSize(5);
            assertThat(accountedFor(held))
                    .isEqualTo(LongStream.rangeClosed(1, 5005).boxed().toList());
            failWrites(false);
            Await.until("it has caught up", () -> store.health().ok());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(TestCommits.trainsIn(reader.saved())).isEqualTo(5000);
            assertThat(TestCommits.cyclesIn(reader.saved())).isEqualTo(5000);
            assertThat(reader.trafficDays(RowSelection.ALL).stream()
                            .mapToLong(TrafficDay::passages)
                            .sum())
                    .isEqualTo(5000);
            assertThat(reader.alarms(RowSelection.ALL)).hasSize(5);
        }
    }

    @Test
    void aWriteThatHangsDoesNotHoldBackAnAlarm() throws Exception {
        StoreLimits impatient = new StoreLimits(20, 2, 5, 10, 1 << 20, 8000, Duration.ofMillis(500));
        try (Store store = Store.open(dir, SITE, Schema.CURRENT, impatient);
                Sql other = Sql.writing(new DataDir(dir).store())) {
            other.script("BEGIN IMMEDIATE");
            CompletableFuture<Void> done = store.commit(TestCommits.alarm("overload", true));
            Await.until("the write counts as failed", () -> !store.health().ok());
            done.join();
            List<JsonNode> published = TestCommits.backlog(store);
            assertThat(published).hasSize(1);
            other.script("ROLLBACK");
            Await.until("it has caught up", () -> store.health().ok());
            assertThat(TestCommits.backlog(store)).isEqualTo(published);
        }
    }

    @Test
    void aDamagedEventIsNamedAndBlocksNothing() {
        TestCommits.run(dir, 1, 3);
        try (Sql sql = Sql.writing(new DataDir(dir).store())) {
            sql.update("UPDATE passage SET body = x'789c0102' WHERE seq = 2");
        }
        try (Store store = Store.open(dir, SITE)) {
            assertThat(accountedFor(TestCommits.backlog(store))).containsExactly(1L, 2L, 3L);
            assertThat(TestCommits.backlog(store).get(1).has("dropped")).isTrue();
        }
    }

    /** DiskFaultTest has real disks; this makes the last statement of every transaction fail. */
    private void failWrites(boolean fail) {
        try (Sql sql = Sql.writing(new DataDir(dir).store())) {
            sql.script(
                    fail
                            ? "CREATE TRIGGER fault BEFORE UPDATE ON state BEGIN SELECT RAISE(ABORT, 'fault'); END"
                            : "DROP TRIGGER fault");
        }
    }

    private static Set<String> epochs(Store store) {
        return TestCommits.backlog(store).stream()
                .map(event -> event.get("epoch").asText())
                .collect(Collectors.toSet());
    }

    private static List<JsonNode> oneByOne(Outbox outbox) {
        List<JsonNode> all = new ArrayList<>();
        for (List<Outbox.Entry> next = outbox.after(0, 1);
                !next.isEmpty();
                next = outbox.after(next.get(0).id(), 1)) {
            all.add(Checkpoint.read(next.get(0).json(), JsonNode.class));
        }
        return all;
    }

    /** The numbers that were either sent or named by a marker, in order. */
    private static List<Long> accountedFor(List<JsonNode> messages) {
        return messages.stream()
                .flatMapToLong(message -> message.has("dropped")
                        ? LongStream.rangeClosed(
                                message.at("/dropped/first_seq").asLong(),
                                message.at("/dropped/last_seq").asLong())
                        : LongStream.of(message.get("seq").asLong()))
                .boxed()
                .toList();
    }
}
