package girderwatch.bridge.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.VirtualTime;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.ScannedInputs;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The reader against frames made here from the document, by a second implementation. */
class FrameDecoderTest {
    private static final float SCALE = 0x1p-20f;

    private final VirtualTime time = new VirtualTime();
    private final Queue<byte[]> arriving = new ArrayDeque<>();
    private final SerialSettings settings =
            new SerialSettings(Path.of("port"), 500_000, new ScannedInputs<>(List.of(1, 0)), 1000);
    private final CapturedReadings recording = new CapturedReadings(
            new LiveSource(1000, settings.inputs(), time, () -> new FrameScans(settings, this::read, time)), 2);

    private int read(byte[] buffer) {
        byte[] bytes = arriving.poll();
        if (bytes == null) {
            time.advance(0.1);
            return 0;
        }
        System.arraycopy(bytes, 0, buffer, 0, bytes.length);
        return bytes.length;
    }

    private static byte[] wire(byte[] content) {
        CRC32 crc = new CRC32();
        crc.update(content);
        byte[] frame = ByteBuffer.allocate(content.length + 5)
                .put(content)
                .putInt((int) crc.getValue())
                .array();
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        wire.write(0);
        for (int start = 0, end = 0; end < frame.length; end++) {
            if (frame[end] == 0) {
                wire.write(end - start + 1);
                wire.write(frame, start, end - start);
                start = end + 1;
            }
        }
        wire.write(0);
        return wire.toByteArray();
    }

    private static byte[] frame(int version, int inputs, int sequence, int rateHz, int... codes) {
        ByteBuffer content = ByteBuffer.allocate(14 + 3 * codes.length);
        content.put((byte) version)
                .put((byte) inputs)
                .putInt(sequence)
                .putInt(1000 * rateHz)
                .putFloat(SCALE);
        for (int code : codes) {
            content.put((byte) (code >> 16)).putShort((short) code);
        }
        return wire(content.array());
    }

    /** Ten scans whose codes are the low bits of their number, and its negative. */
    private static byte[] counting(int sequence) {
        return frame(
                1,
                2,
                sequence,
                1000,
                IntStream.range(0, 20)
                        .map(i -> ((sequence + i / 2) & 0xFFFFF) * (i % 2 == 0 ? 1 : -1))
                        .toArray());
    }

    private void send(byte[]... pieces) {
        arriving.addAll(List.of(pieces));
        while (!arriving.isEmpty()) {
            recording.read();
        }
        recording.read();
    }

    @Test
    void readsTheFrameInTheDocument() {
        byte[] frame = HexFormat.ofDelimiter(" ")
                .parseHex("00 03 01 02 01 01 02 07 06 0F 42 40 35 80 01 01 02 04 03 FF F8 05 D7 95 FC 3E 00");
        assertThat(frame).isEqualTo(frame(1, 2, 7, 1000, 1024, -2048));
        send(frame);
        assertThat(recording.rows).containsExactly(new double[] {-0x1p-9, 0x1p-10});
    }

    @Test
    void theEndsOfTheRangeAreClipped() {
        send(frame(1, 2, 0, 1000, 0x7FFFFF, -0x800000));
        assertThat(recording.last()).containsExactly(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    @Test
    void theSequenceWrapsWithoutAGapAndMeasuresOneAcrossTheWrap() {
        send(counting(-20), counting(-10), counting(0), counting(10));
        assertThat(recording.missed()).isZero();
        send(counting(-15), counting(5));
        assertThat(recording.rows.subList(recording.rows.size() - 30, recording.rows.size()))
                .filteredOn(row -> row == null)
                .hasSize(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {5000, Integer.MIN_VALUE + 5000})
    void aRestartIsTimedByTheHost(int before) {
        send(counting(before));
        time.advance(2);
        send(counting(0));
        assertThat((double) recording.missed()).isCloseTo(2100, within(150.0));
    }

    @Test
    void silenceAndAWrongBaudRateAreNamedAndTheirTimeIsCounted() {
        send(counting(0));
        recording.run(time, 6);
        send(new byte[] {0x55, 0x00, 0x13});
        recording.run(time, 6);
        send(counting(0));
        assertThat(recording.failures)
                .containsExactly(
                        "the front end on port is silent", "the front end on port sends no valid frame at 500000 baud");
        assertThat((double) recording.rows.size()).isCloseTo(1000 * time.seconds(), within(300.0));
    }

    @Test
    void takesNothingFromAFrontEndThatIsNotTheOneDescribed() {
        send(frame(2, 2, 0, 1000, 1, 2), frame(1, 2, 0, 500, 1, 2), frame(1, 1, 0, 1000, 1), frame(1, 2, 0, 1000, 1));
        assertThat(recording.rows).isEmpty();
        assertThat(String.join("\n", recording.failures))
                .containsSubsequence("version 2", "samples at 500 Hz", "a channel reads input 1", "malformed");
    }

    @Test
    void noiseCostsOnlyTheFramesThatItTouches() {
        Random random = new Random(1);
        int damaged = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] frame = counting(10 * i);
            byte[] noise = new byte[random.nextInt(4) == 0 ? random.nextInt(600) : 0];
            random.nextBytes(noise);
            if (i % 4999 != 0 && random.nextInt(5) == 0) {
                damaged++;
                frame[1 + random.nextInt(frame.length - 2)] ^= (byte) (1 + random.nextInt(255));
                frame = random.nextBoolean() ? frame : Arrays.copyOf(frame, random.nextInt(frame.length));
            }
            int cut = random.nextInt(frame.length + 1);
            List.of(noise, Arrays.copyOf(frame, cut), Arrays.copyOfRange(frame, cut, frame.length)).stream()
                    .filter(piece -> piece.length > 0)
                    .forEach(arriving::add);
        }
        send();
        assertThat(recording.rows).hasSize(50_000);
        assertThat(recording.missed()).isEqualTo(10L * damaged);
        assertThat(IntStream.range(0, 50_000)
                        .filter(i ->
                                recording.rows.get(i) != null && recording.rows.get(i)[1] != i * SCALE))
                .isEmpty();
    }

    @Test
    void fuzzedContentUnderAValidCrcIsReadOrRefused() {
        Random random = new Random(2);
        FrameDecoder frame = new FrameDecoder();
        int read = 0;
        for (int i = 0; i < 30_000; i++) {
            byte[] content = new byte[random.nextInt(270)];
            random.nextBytes(content);
            if (content.length > 1) {
                content[1] = (byte) random.nextInt(20);
            }
            int found = 0;
            for (byte next : wire(content)) {
                found += frame.accept(next) ? 1 : 0;
            }
            assertThat(found).isEqualTo(content.length >= 1 && content.length <= 250 ? 1 : 0);
            if (found == 1 && frame.wellFormed()) {
                assertThat(frame.ratio(frame.scans() - 1, frame.inputs() - 1)).isNotNaN();
                read++;
            }
        }
        assertThat(read).isGreaterThan(500);
    }
}
