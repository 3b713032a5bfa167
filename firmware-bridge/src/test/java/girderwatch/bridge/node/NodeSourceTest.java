package girderwatch.bridge.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.VirtualTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NodeSourceTest {
    private final VirtualTime time = new VirtualTime();
    private NodeSource source;
    private CapturedReadings recording;
    private byte[] position;

    @BeforeEach
    void start() {
        source = new NodeSource(SenmlPacks.settings("pier", "g1"), receiver -> () -> {}, time, position);
        recording = new CapturedReadings(source, 1);
    }

    private void offer(long boot, long seq, int length) throws RefusedMessageException {
        source.offer(SenmlPacks.cbor(boot, seq, SenmlPacks.counting(seq, length)));
    }

    /** The value in each interval so far; -1 where it was missed. */
    private int[] read() {
        while (recording.read() && recording.lastBlock().length() > 0) {
            position = recording.lastBlock().position().get();
        }
        return recording.rows.stream()
                .mapToInt(row -> row == null ? -1 : (int) row[0])
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void whateverTheNetworkDoesEachSampleComesOnceInItsPlaceOrIsMissed(int seed) throws RefusedMessageException {
        Random random = new Random(seed);
        TreeMap<Double, int[]> arrivals = new TreeMap<>();
        List<Integer> expected = new ArrayList<>();
        for (int block = 0; block < 300; block++) {
            int seq = expected.size();
            int length = 1 + random.nextInt(400);
            int copies = block % 299 == 0 ? 1 : random.nextInt(4);
            IntStream.range(seq, seq + length).forEach(i -> expected.add(copies == 0 ? -1 : i));
            for (int copy = 0; copy < copies; copy++) {
                arrivals.put(
                        (seq + length) / 100.0 + random.nextDouble(copy == 0 ? 4.9 : 100), new int[] {seq, length});
            }
        }
        for (Map.Entry<Double, int[]> arrival : arrivals.entrySet()) {
            time.advance(arrival.getKey() - time.seconds());
            offer(1, arrival.getValue()[0], arrival.getValue()[1]);
        }
        time.advance(6);
        assertThat(read()).isEqualTo(expected.stream().mapToInt(i -> i).toArray());
    }

    @Test
    void aBlockThatComesAfterItsHoleWasGivenUpIsGivenOnceAsLate() throws RefusedMessageException {
        offer(1, 0, 2);
        offer(1, 4, 2);
        assertThat(read()).containsExactly(0, 1);
        time.advance(5.1);
        assertThat(read()).containsExactly(0, 1, -1, -1, 4, 5);
        offer(1, 2, 2);
        offer(1, 5, 3);
        assertThat(read()).containsExactly(0, 1, -1, -1, 4, 5, 6, 7);
        start();
        offer(1, 2, 2);
        offer(1, 1, 3);
        time.advance(5.1);
        recording.read();
        assertThat(recording.lastBlock().arrival()).isEqualTo(SampleBlock.Arrival.LATE);
        assertThat(read()).containsExactly(2, 3);
        offer(1, 2, 2);
        time.advance(5.1);
        assertThat(read()).containsExactly(2, 3);
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 14, 22})
    void oneCorruptNumberCostsOneBlock(int bit) throws RefusedMessageException {
        for (int block = 0; block < 120; block++) {
            time.advance(1);
            offer(1, block == 20 ? 2000 + (1 << bit) : 100L * block, 100);
        }
        int[] read = read();
        assertThat(read).hasSize(12_000);
        assertThat(IntStream.range(0, read.length).filter(i -> read[i] != i))
                .containsExactlyElementsOf(IntStream.range(2000, 2100).boxed().toList());
        assertThat(source.problem()).isNull();
    }

    @Test
    void aJumpThatTheNextBlockBearsOutIsAGap() throws RefusedMessageException {
        offer(1, 0, 2);
        offer(1, 10_000, 2);
        offer(1, 10_002, 2);
        time.advance(5.1);
        assertThat(read()).hasSize(10_004).endsWith(-1, 10_000, 10_001, 10_002, 10_003);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void twoNodesThatSendAsOneAreAProblemUntilOneStops(int otherBoot) throws RefusedMessageException {
        for (int block = 0; block < 100; block++) {
            time.advance(1);
            offer(1, 100L * block, 100);
            if (block < 5) {
                source.offer(SenmlPacks.cbor(otherBoot, 100L * block, SenmlPacks.counting(7, 100)));
            } else if (block == 5) {
                assertThat(source.problem()).contains("two nodes");
            }
        }
        time.advance(61);
        assertThat(source.problem()).isNull();
    }

    @Test
    void aNodesRestartIsTimedByTheHostAndItsStragglersAreDropped() throws RefusedMessageException {
        offer(1, 0, 2);
        time.advance(0.05);
        offer(2, 0, 2);
        offer(1, 2, 2);
        time.advance(100);
        offer(1, 0, 2);
        offer(2, 2, 1);
        assertThat(read()).containsExactly(0, 1, -1, -1, -1, 0, 1, 2);
    }

    @Test
    void aStaleBlockCannotShutTheRealStreamOutForGood() throws RefusedMessageException {
        offer(2, 0, 2);
        offer(1, 0, 1);
        time.advance(61);
        offer(2, 2, 2);
        assertThat(read()).endsWith(-1, 2, 3);
    }

    @Test
    void theGatewaysRestartCountsNothingTwice() throws RefusedMessageException {
        offer(1, 0, 3);
        read();
        start();
        offer(1, 0, 3);
        offer(1, 2, 3);
        assertThat(read()).containsExactly(3, 4);
    }

    @Test
    void theTimeBeforeANodeFirstSpeaksIsMissed() throws RefusedMessageException {
        time.advance(61);
        offer(1, 0, 100);
        assertThat(read()).hasSize(6100);
    }

    @Test
    void aWildNumberIsRefusedAndSpoilsNothing() throws RefusedMessageException {
        offer(1, 0, 2);
        assertThatThrownBy(() -> offer(1, 1L << 40, 2)).hasMessageContaining("jumped");
        offer(1, 2, 1);
        assertThat(read()).containsExactly(0, 1, 2);
    }

    @Test
    void saysWhyANodeThatKeepsItsBootNumberIsNotHeard() throws RefusedMessageException {
        offer(1, 0, 100);
        time.advance(11);
        offer(1, 0, 100);
        assertThat(read()).hasSize(100);
        assertThat(recording.failures).singleElement().asString().contains("boot must change");
    }

    @ParameterizedTest
    @CsvSource({"1, 1024", "16000, 9"})
    void holdsOnlySoMuchAndTakesTheRefusedBlockLater(int length, int fit) throws RefusedMessageException {
        for (long i = 1; i <= fit; i++) {
            offer(1, i * length, length);
        }
        assertThatThrownBy(() -> offer(1, (fit + 1L) * length, length))
                .isInstanceOfSatisfying(
                        RefusedMessageException.class,
                        refusal -> assertThat(refusal.reason()).isEqualTo(RefusedMessageException.Reason.BUSY));
        read();
        offer(1, (fit + 1L) * length, length);
        assertThat(read()).isEqualTo(IntStream.range(length, (fit + 2) * length).toArray());
    }
}
