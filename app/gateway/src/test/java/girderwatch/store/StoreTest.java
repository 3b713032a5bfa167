package girderwatch.store;

import static girderwatch.store.TestCommits.SITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.InputException;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.RowSelection;
import girderwatch.store.recovery.SnapshotFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    @TempDir
    Path dir;

    @SuppressWarnings("ArrayRecordComponent")
    record Numbers(double[] values, double one, long whole, byte[] position, String text) {}

    @Test
    void aRestartContinuesFromTheLastCommit() {
        TestCommits.run(dir, 1, 5);
        try (Store store = Store.open(dir, SITE)) {
            assertThat(store.recovery()).isNull();
            assertThat(store.health().ok()).isTrue();
            assertThat(store.health().sizeBytes()).isPositive();
            assertThat(store.saved().part("detail/g1", TestCommits.Count.class))
                    .contains(new TestCommits.Count(5, 5 / 1024.0));
            assertThat(TestCommits.cyclesIn(store.saved())).isEqualTo(5);
        }
    }

    @Test
    void theLogSaysForGoodWhenTheSumsBeganAtZero() {
        for (int n = 1; n <= 2; n++) {
            try (Store store = Store.open(dir, SITE)) {
                store.announceIfNew();
                TestCommits.trains(store, 2L * n - 1, 2L * n);
            }
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.log(RowSelection.ALL)).singleElement().satisfies(line -> {
                assertThat(line.time()).isEqualTo(TestCommits.time(1));
                assertThat(line.message()).contains("begin at zero", "restore a backup");
            });
        }
    }

    @Test
    void everyNumberComesBackBitForBit() {
        double[] values =
                new Random(1).longs(2000).mapToDouble(Double::longBitsToDouble).toArray();
        double[] special = {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE, 0.1 + 0.2};
        System.arraycopy(special, 0, values, 0, special.length);
        Numbers numbers =
                new Numbers(values, Double.POSITIVE_INFINITY, Long.MIN_VALUE, new byte[] {0, -1}, "µε \"}{\\");
        try (Store store = Store.open(dir, SITE)) {
            store.commit(TestCommits.parts(Map.of("a", numbers, "b", "plain", "c", 17, "d", List.of(1, 2))))
                    .join();
        }
        try (Store store = Store.open(dir, SITE)) {
            Numbers back = store.saved().part("a", Numbers.class).orElseThrow();
            assertThat(Arrays.equals(back.values(), values)).isTrue();
            assertThat(back).usingRecursiveComparison().ignoringFields("values").isEqualTo(numbers);
            assertThat(store.saved().part("b", String.class)).contains("plain");
            assertThat(store.saved().part("c", Integer.class)).contains(17);
            assertThat(store.saved().part("d", int[].class).orElseThrow()).containsExactly(1, 2);
        }
    }

    @Test
    void aLargeStateIsPatchedAndAlwaysReadsBackExactly() throws IOException {
        Random random = new Random(2);
        double[] slow = random.doubles(2000).toArray();
        try (Store store = Store.open(dir, SITE);
                StoreReader reader = StoreReader.open(dir)) {
            for (int n = 0; n < 70; n++) {
                slow[random.nextInt(slow.length)] = n % 2 == 0 ? -0.0 : Double.NaN;
                Map<String, Object> ordered = new LinkedHashMap<>();
                ordered.put(n % 2 == 0 ? "a" : "b", 1);
                ordered.put(n % 2 == 0 ? "b" : "a", 1);
                Map<String, Object> parts = Map.of(
                        "slow",
                        slow.clone(),
                        "fast",
                        new Numbers(random.doubles(n % 3).toArray(), n, n, new byte[n % 2], n % 4 == 0 ? null : "x"),
                        "ordered",
                        ordered,
                        "floats",
                        List.of(List.of(), Map.of(), random.nextFloat()),
                        "new" + n / 10,
                        n % 3 == 0 ? List.of() : Map.of());
                store.commit(TestCommits.parts(parts)).join();
                SavedSite saved = reader.saved();
                parts.forEach((key, part) -> assertThat(
                                saved.part(key, JsonNode.class).orElseThrow())
                        .hasToString(Checkpoint.read(Checkpoint.write(part), JsonNode.class)
                                .toString()));
            }
            assertThat(Files.size(new DataDir(dir).writeAheadLog()))
                    .as("70 states of 18 KB")
                    .isLessThan(400_000);
        }
    }

    @Test
    void aPartThatIsNotNamedKeepsWhatIsStored() {
        try (Store store = Store.open(dir, SITE)) {
            store.commit(TestCommits.parts(Map.of("detail/removed", new TestCommits.Count(7, 0.5))))
                    .join();
        }
        TestCommits.run(dir, 1, 2);
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(reader.saved().keys()).containsExactly("detail/g1", "detail/removed");
            assertThat(reader.saved().part("detail/removed", TestCommits.Count.class))
                    .contains(new TestCommits.Count(7, 0.5));
        }
    }

    @Test
    void closingWritesWhatIsStillQueued() {
        try (Store store = Store.open(dir, SITE)) {
            LongStream.rangeClosed(1, 200)
                    .forEach(n -> assertThat(store.commit(TestCommits.train(n))).isNotNull());
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(TestCommits.trainsIn(reader.saved())).isEqualTo(200);
            assertThat(reader.passages(RowSelection.ALL)).hasSize(200);
        }
    }

    @Test
    void aRenamedDetailTakesItsStateSpectraAndHistoryAlong() {
        TestCommits.run(dir, 1, 8);
        try (Store store = Store.open(dir, SITE)) {
            store.commit(TestCommits.alarm("overload", true)).join();
            store.commit(TestCommits.parts(Map.of("detail/g2", new TestCommits.Count(99, 0))))
                    .join();
            SiteStatus status = TestCommits.status(0, TestCommits.START);
            store.commit(new Commit(status, Map.of(), List.of(), List.of(), List.of(), Map.of("g1", "g2", "g2", "g1")))
                    .join();
        }
        try (StoreReader reader = StoreReader.open(dir)) {
            assertThat(TestCommits.trainsIn(reader.saved())).isEqualTo(99);
            assertThat(reader.saved()
                            .part("detail/g2", TestCommits.Count.class)
                            .orElseThrow()
                            .trains())
                    .isEqualTo(8);
            assertThat(TestCommits.cyclesIn(reader.saved())).isZero();
            assertThat(TestCommits.cyclesIn(reader.saved().spectrum("g2", 0, Long.MAX_VALUE)))
                    .isEqualTo(8);
            assertThat(reader.history("g2")).extracting(HistoryPoint::cycles).contains(1.0, 8.0);
            assertThat(reader.detailDays("g2", RowSelection.ALL)).hasSize(3);
            assertThat(reader.passage(1).orElseThrow().details().get(0).id()).isEqualTo("g2");
            assertThat(reader.alarms(RowSelection.ALL).get(0).value().detail()).isEqualTo("g2");
        }
    }

    @Test
    void aSecondOpeningIsRefusedUntilTheFirstIsClosed() {
        try (Store first = Store.open(dir, SITE)) {
            assertThatThrownBy(() -> Store.open(dir.resolve("."), SITE))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("in use");
            TestCommits.trains(first, 1, 1);
            assertThat(first.health().ok()).isTrue();
        }
        Store.open(dir, SITE).close();
    }

    @Test
    void theStoreOfAnotherSiteIsRefusedUntouched() throws IOException {
        TestCommits.run(dir, 1, 3);
        byte[] before = Files.readAllBytes(new DataDir(dir).store());
        assertThatThrownBy(() -> Store.open(dir, "viaduct"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("'bridge'", "'viaduct'", "data-dir");
        assertThatThrownBy(() -> StoreReader.open(dir, "viaduct")).hasMessageContaining("'bridge'");
        Store.open(dir, SITE).close();
        assertThat(new DataDir(dir).store()).hasBinaryContent(before);
    }

    @Test
    void aFileInPlaceOfTheFolderIsRefused() throws IOException {
        Path file = Files.writeString(dir.resolve("state"), "x");
        assertThatThrownBy(() -> Store.open(file.resolve("deeper"), SITE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this is a file");
    }

    @Test
    void anyFolderNameWorks() {
        Path odd = dir.resolve("a b?mode=ro#%41'&").resolve("state");
        TestCommits.run(odd, 1, 2);
        Backup.create(odd, SITE, odd.resolveSibling("b?.db"), false);
        try (StoreReader reader = StoreReader.open(odd)) {
            assertThat(TestCommits.trainsIn(reader.saved())).isEqualTo(2);
        }
        assertThat(SnapshotFile.in(new DataDir(odd))).isNotEmpty();
    }
}
