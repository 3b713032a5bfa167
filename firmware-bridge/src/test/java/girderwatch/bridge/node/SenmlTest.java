package girderwatch.bridge.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SenmlTest {
    private static final NodeSettings SETTINGS = SenmlPacks.settings("pier", "g1", "g2");
    private static final String HEAD = "[{'n':'boot','v':7},{'n':'seq','v':40},";

    private static byte[] json(String text) {
        return text.replace("HEAD", HEAD).replace('\'', '"').getBytes(UTF_8);
    }

    private static double[] values(byte[] payload, int input) throws RefusedMessageException {
        NodeBlock block = NodeBlock.parse(payload, SETTINGS);
        double[] values = new double[block.length()];
        block.copy(input, block.first(), values, 0, values.length);
        return values;
    }

    @Test
    void resolvesBaseFieldsInJson() throws RefusedMessageException {
        byte[] pack = json(
                "HEAD{'bn':'pier/g1','bt':1.7e9,'bu':'ppm','bv':-1900,'v':1},{'t':0.01,'v':2.5,'note':[{}]},"
                        + "{'bn':'pier/','bv':0,'n':'g2','vd':'P8AAAMAgAAA'},{'n':'battery','u':'V','v':3.1},{'n':'rate','v':100}]");
        assertThat(values(pack, 0)).containsExactly(-1899, -1897.5);
        assertThat(values(pack, 1)).containsExactly(1.5, -2.5);
    }

    /** Negative labels, a half float, a decimal fraction, and containers of unstated length. */
    @Test
    void resolvesBaseFieldsInCbor() throws RefusedMessageException {
        byte[] pack = HexFormat.of()
                .parseHex("9f" + "a4" + "2162703a" + "200a" + "0064626f6f74" + "0207" + "a2" + "0063736571" + "021828"
                        + "bf" + "2164703a6731" + "236370706d" + "243863" + "02f93e00" + "ff" + "a2"
                        + "06fb3f847ae147ae147b" + "02c48221196ab3" + "ff");
        assertThat(NodeBlock.parse(pack, SETTINGS).first()).isEqualTo(40);
        assertThat(values(pack, 0)).containsExactly(new double[] {-98.5, 173.15}, within(1e-12));
        assertThat(values(pack, 1)).as("an input that is left out").hasSize(2).containsOnly(Double.NaN);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ""                                                         | one array of records
            {'n':'g1','v':1}                                           | one array of records
            HEAD{'n':'g1','v':1}] []                                   | one array of records
            HEAD{'n':'g1','v':1}                                       | not valid JSON
            [{'n':'seq','v':0},{'n':'g1','v':1}]                       | one record named boot
            [{'n':'boot','v':1},{'n':'seq','v':0.5},{'n':'g1','v':1}]  | seq must be a whole number
            [{'n':'boot','v':1},{'n':'seq','v':1e300},{'n':'g1','v':1}]| seq must be a whole number
            HEAD{'n':'g9','v':1}]                                      | no sample of g1 or g2
            HEAD{'n':'g1','v':'1'}]                                    | must be a number
            HEAD{'n':'g1','v':1,'u':'/'}]                              | not its channel's unit
            HEAD{'n':'g1','v':1,'scale_':2}]                           | must be understood
            HEAD{'n':'g1','v':1,'bver':11}]                            | versions above 10
            HEAD{'n':'g1','vd':'AAAAAAA'}]                             | 4-byte floats
            HEAD{'n':'g1','v':1},{'n':'rate','v':200}]                 | samples at 200.0 Hz
            HEAD{'n':'g1','v':1},{'n':'g1','v':1,'t':0.02}]            | do not rise at 100 Hz
            HEAD{'n':'g1','v':1},{'n':'g1','v':1},{'n':'g2','v':1}]    | equally many
            HEAD{'n':'a/g1','v':1},{'n':'b/g1','v':1}]                 | two different names
            """)
    void refusesWithTheCause(String pack, String cause) {
        assertThatThrownBy(() -> NodeBlock.parse(json(pack), SETTINGS))
                .isInstanceOf(RefusedMessageException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aNodesTextCannotForgeALogLine() {
        assertThatThrownBy(() -> NodeBlock.parse(json("HEAD{'n':'g1','v':1,'u':'x\\nERROR'}]"), SETTINGS))
                .hasMessageContaining("'x?ERROR'");
    }

    @Test
    void packsBuiltToExhaustTheReaderAreRefusedWithinBoundedMemory() {
        HexFormat hex = HexFormat.of();
        for (byte[] pack : List.of(
                json("[{'x':" + "[".repeat(60_000)),
                json("[{'v':" + "9".repeat(60_000) + "}]"),
                json("[{'bn':'" + "n".repeat(128) + "'}" + ",{}".repeat(21_000) + "]"),
                json("[" + " ".repeat(65_535) + "]"),
                hex.parseHex("81a109" + "81".repeat(60_000)),
                hex.parseHex("81a102" + "c4".repeat(60_000)),
                hex.parseHex("81a102" + "c482".repeat(30_000)),
                hex.parseHex("81a1085a7fffffff00"),
                hex.parseHex("81a1007a7fffffff41"),
                hex.parseHex("81a17a7fffffff41"),
                hex.parseHex("81a102c25a7fffffff01"),
                hex.parseHex("81a102c259ea60" + "7f".repeat(60_000)),
                hex.parseHex("81a102c4821a7fffffff01"),
                hex.parseHex("9a7fffffffba7fffffff"))) {
            long before = allocated();
            assertThatThrownBy(() -> NodeBlock.parse(pack, SETTINGS))
                    .as(hex.formatHex(pack, 0, 8))
                    .isInstanceOf(RefusedMessageException.class);
            assertThat(allocated() - before).as(hex.formatHex(pack, 0, 8)).isLessThan(16 << 20);
        }
    }

    @Test
    void fuzzedPacksAreReadOrRefused() {
        Map<String, double[]> inputs =
                new TreeMap<>(Map.of("g1", new double[] {1, -2, 3e-4}, "g2", new double[] {4, 5, 6}));
        List<byte[]> seeds = List.of(SenmlPacks.json(7, 40, 100, inputs), SenmlPacks.cbor(7, 40, inputs));
        Random random = new Random(5);
        int read = 0;
        for (int i = 0; i < 60_000; i++) {
            byte[] pack = mutated(seeds.get(i % 2), random);
            long before = allocated();
            try {
                assertThat(values(pack, 0)).hasSizeBetween(1, pack.length);
                read++;
            } catch (RefusedMessageException refusal) {
                assertThat(refusal.getMessage()).matches("[\\x20-\\x7E]{1,200}");
            }
            assertThat(allocated() - before).isLessThan(16 << 20);
        }
        assertThat(read).isBetween(1000, 50_000);
    }

    private static byte[] mutated(byte[] seed, Random random) {
        byte[] pack = seed.clone();
        for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
            int at = random.nextInt(pack.length);
            int from = random.nextInt(pack.length);
            switch (random.nextInt(6)) {
                case 0 -> pack = Arrays.copyOf(pack, at + 1);
                case 1 -> System.arraycopy(pack, from, pack, at, Math.min(12, pack.length - Math.max(at, from)));
                case 2 -> pack[at] ^= (byte) (1 << random.nextInt(8));
                default -> pack[at] = (byte) random.nextInt();
            }
        }
        return pack;
    }

    private static long allocated() {
        return ((com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean())
                .getCurrentThreadAllocatedBytes();
    }
}
