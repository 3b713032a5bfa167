package girderwatch.store.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.monitor.evidence.SignalChunk;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SampleCodecTest {
    private static final int LENGTH = 8192;
    private static final double[] ODD = {
        0,
        -0.0,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        Double.MIN_VALUE,
        1
    };

    private final Random random = new Random(5);

    @Test
    void everyBitOfAnyDoubleComesBack() {
        List<DoubleSupplier> kinds = List.of(
                () -> Double.longBitsToDouble(random.nextLong()),
                () -> (float) random.nextGaussian(),
                () -> ODD[random.nextInt(ODD.length)],
                () -> random.nextInt(5) * 0.1,
                () -> Double.parseDouble(String.format(Locale.ROOT, "%.6e", 1e-5 * random.nextGaussian())),
                () -> random.nextInt(50) == 0 ? Double.NaN : random.nextInt(1 << 24) * 3.3e-9);
        for (int round = 0; round < 600; round++) {
            double[] readings = DoubleStream.generate(kinds.get(round % kinds.size()))
                    .limit(1 + random.nextInt(200))
                    .toArray();
            assertThat(bits(SampleCodec.unpack(SampleCodec.pack(readings), readings.length)))
                    .isEqualTo(bits(readings));
        }
    }

    /** Gaussian noise of σ codes has an entropy of log₂(σ √(2πe)) bits, which no lossless code can beat (Shannon 1948). */
    @ParameterizedTest
    @ValueSource(doubles = {2, 50, 3000})
    void aConvertersCodesTakeLittleMoreThanTheEntropyOfTheirNoise(double sigma) {
        double[] readings = new double[LENGTH];
        Arrays.setAll(
                readings,
                i -> Math.rint(123_456 + 20 * sigma * Math.sin(i / 900.0) + sigma * random.nextGaussian())
                        * (1.2 / 128 / 0x1p23 / 3.3));
        double entropy = Math.log(sigma * Math.sqrt(2 * Math.PI * Math.E)) / Math.log(2);

        assertThat(8.0 * SampleCodec.pack(readings).length / LENGTH).isBetween(entropy - 0.05, entropy + 0.2);
    }

    @Test
    void stressThatFollowsFromTheReadingsCostsAlmostNothing() {
        double[] readings = new double[LENGTH];
        double[] stress = new double[LENGTH];
        for (int i = 0; i < LENGTH; i++) {
            readings[i] = i == 77 ? Double.POSITIVE_INFINITY : Math.rint(5000 + 100 * random.nextGaussian()) * 1e-8;
            double level = readings[i] * 4e5 - (i < 4000 ? 19.3 : 20.7);
            stress[i] = i == 77 ? 70 : i % 1000 == 5 ? Double.NaN : 1.02 * level / (1 + 5e-6 * level);
        }
        byte[] block = ArchiveFile.block(new SignalChunk.Channel(readings, stress, 4e5, 5e-6, 1.02));

        assertThat(block.length).isLessThan(SampleCodec.pack(readings).length + 150);
        assertStress(block, stress, 1e-7);
    }

    @Test
    void filteredStressIsKeptByItself() {
        double[] readings = random.doubles(LENGTH).toArray();
        double[] stress = new double[LENGTH];
        Arrays.setAll(stress, i -> i == 9 ? Double.NaN : 50 * Math.sin(i / 40.0));

        assertStress(ArchiveFile.block(new SignalChunk.Channel(readings, stress, 1, 0, 1)), stress, 5.1e-5);
    }

    private static void assertStress(byte[] block, double[] expected, double tolerance) {
        RangeCoder.Decoder in = new RangeCoder.Decoder(ByteBuffer.wrap(block));
        assertThat(StressCodec.read(in, SampleCodec.read(in, expected.length)))
                .containsExactly(expected, within(tolerance));
    }

    private static long[] bits(double[] values) {
        return Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).toArray();
    }
}
