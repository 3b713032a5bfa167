package girderwatch.bridge.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.LongStream;

/** SenML packs as a node sends them: JSON with a record for each sample, or CBOR with each input's samples as data. */
public final class SenmlPacks {
    private SenmlPacks() {}

    public static byte[] json(long boot, long seq, double rateHz, Map<String, double[]> inputs) {
        StringBuilder pack = new StringBuilder("[{\"bn\":\"urn:dev:mac:0024befffe804ff1:\",\"n\":\"boot\",\"v\":" + boot
                + "},{\"n\":\"seq\",\"v\":" + seq + "}");
        inputs.forEach((name, values) -> {
            for (int i = 0; i < values.length; i++) {
                pack.append(",{\"n\":\"" + name + "\",\"t\":" + (float) (i / rateHz) + ",\"v\":" + values[i] + "}");
            }
        });
        return (pack + "]").getBytes(UTF_8);
    }

    /** Written by hand from RFC 8949, so that the reader's library is not checked against itself. */
    public static byte[] cbor(long boot, long seq, Map<String, double[]> inputs) {
        ByteBuffer pack = ByteBuffer.allocate(200_000).put((byte) (0x80 + 2 + inputs.size()));
        named(pack, "boot").put((byte) 2).put((byte) 0x1B).putLong(boot);
        named(pack, "seq").put((byte) 2).put((byte) 0x1B).putLong(seq);
        inputs.forEach((name, values) -> {
            named(pack, name).put((byte) 8).put((byte) 0x5A).putInt(4 * values.length);
            Arrays.stream(values).forEach(value -> pack.putFloat((float) value));
        });
        return Arrays.copyOf(pack.array(), pack.position());
    }

    /** Starts a map of two fields with its name. */
    private static ByteBuffer named(ByteBuffer pack, String name) {
        return pack.put((byte) 0xA2)
                .put((byte) 0)
                .put((byte) (0x60 + name.length()))
                .put(name.getBytes(UTF_8));
    }

    /** One input, g1, whose values are their sample numbers. */
    public static Map<String, double[]> counting(long seq, int length) {
        return Map.of("g1", LongStream.range(seq, seq + length).asDoubleStream().toArray());
    }

    public static NodeSettings settings(String node, String... inputs) {
        return new NodeSettings(
                node,
                Arrays.stream(inputs)
                        .map(name -> new NodeSettings.Input(name, "ppm"::equals))
                        .toList(),
                100,
                5);
    }
}
