package girderwatch.config.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.bridge.ads1256.Ads1256Emulator;
import girderwatch.bridge.ads1263.Ads1263Emulator;
import girderwatch.bridge.ads131m04.Ads131m04Emulator;
import girderwatch.bridge.coap.CoapClient;
import girderwatch.bridge.emulator.Board;
import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.emulator.VirtualTime;
import girderwatch.bridge.iio.IioEmulator;
import girderwatch.bridge.nau7802.Nau7802Emulator;
import girderwatch.bridge.node.SenmlPacks;
import girderwatch.bridge.serial.Cable;
import girderwatch.bridge.serial.Firmware;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.Analysis;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A real bridge's record, played through each source and the whole pipeline, gives the damage of the file. */
@Timeout(300)
class FieldRecordSourcesTest {
    private static final double GAUGE_FACTOR = 2.1;
    private static final String BRIDGE = "zero: none, gauge-factor: " + GAUGE_FACTOR;
    /** When the record starts in virtual time: after the slowest converter's set-up. */
    private static final double START = 0.5;

    @TempDir
    Path folder;

    /** With the damage on EN 1993-1-9 category 36, and the largest range, of an offline count of the file. */
    enum Gauge {
        RDSO_S32("rdso-truss-40kmh.txt", "S32 (m/m)", 250, 200, 2.46657e-06, 62.016),
        RDSO_S23("rdso-truss-40kmh.txt", "S23 (m/m)", 250, 200, 2.86116e-07, 29.9933),
        LERELVA_2("lerelva-train.txt", "", 1024, 210, 1.58054e-06, 40.9636);

        final String file;
        final String column;
        final int rateHz;
        final int modulusGpa;
        final double damage;
        final double rangeMpa;

        Gauge(String file, String column, int rateHz, int modulusGpa, double damage, double rangeMpa) {
            this.file = file;
            this.column = column;
            this.rateHz = rateHz;
            this.modulusGpa = modulusGpa;
            this.damage = damage;
            this.rangeMpa = rangeMpa;
        }

        double[] strain() throws IOException {
            List<String> lines = Files.readAllLines(Needs.shared("field/" + file));
            int at = column.isEmpty() ? 1 : List.of(lines.get(0).split("\t")).indexOf(column);
            return lines.stream()
                    .filter(line -> Character.isDigit(line.charAt(0)))
                    .mapToDouble(line -> Double.parseDouble(line.split(column.isEmpty() ? " " : "\t", -1)[at]))
                    .toArray();
        }
    }

    /** From the arms of a quarter bridge: three fixed resistors and the gauge. */
    private static double ratio(double strain) {
        return 1 / (2 + GAUGE_FACTOR * strain) - 0.5;
    }

    /** Each gauge on its own input, holding each sample for its interval. Beyond its ends it is mirrored. */
    private static GaugeBridges wired(Map<Integer, Gauge> inputs) throws IOException {
        double[][] strain = new double[10][];
        for (Map.Entry<Integer, Gauge> input : inputs.entrySet()) {
            strain[input.getKey()] = input.getValue().strain();
        }
        return (input, seconds) -> {
            if (strain[input] == null) {
                return 0;
            }
            int sample = (int) Math.abs(Math.floor((seconds - START) * inputs.get(input).rateHz));
            return ratio(strain[input][Math.min(sample, 2 * (strain[input].length - 1) - sample)]);
        };
    }

    @ParameterizedTest
    @EnumSource
    void ads1263(Gauge gauge) throws Exception {
        converter(
                new Ads1263Emulator(wired(Map.of(0, gauge))),
                "type: ads1263, data-rate: 38400 SPS, rate: " + gauge.rateHz + " Hz",
                Map.of("AIN0-AIN1", gauge),
                1 / (32 * 0x1p31));
    }

    @Test
    void ads1263WithItsMultiplexer() throws Exception {
        converter(
                new Ads1263Emulator(wired(Map.of(0, Gauge.RDSO_S32, 2, Gauge.RDSO_S23))),
                "type: ads1263, rate: 250 Hz",
                Map.of("0-1", Gauge.RDSO_S32, "2-3", Gauge.RDSO_S23),
                1 / (32 * 0x1p31));
    }

    /** As in the field: the resting reading is the bridge's imbalance, and the default zero tracking removes it. */
    @Test
    void ads1263WithAnUnbalancedBridgeAndZeroTracking() throws Exception {
        Gauge gauge = Gauge.LERELVA_2;
        GaugeBridges unzeroed = wired(Map.of(0, gauge));
        double rest = gauge.strain()[0];
        Board board = new Ads1263Emulator((input, seconds) -> {
            double strain = (1 / (unzeroed.ratio(input, seconds) + 0.5) - 2) / GAUGE_FACTOR;
            return 8e-4 + ratio(strain - rest);
        });
        Play play = new Play(
                        "type: ads1263, data-rate: 38400 SPS, rate: 1024 Hz",
                        "gauge-factor: " + GAUGE_FACTOR,
                        Map.of("0-1", gauge),
                        START)
                .through((source, channels) -> HardwareSection.parse(source, channels, board), () -> null);
        assertThat(play.status.details().get(0).miner().damage()).isCloseTo(gauge.damage, withinPercentage(0.1));
    }

    @Test
    void ads1256() throws Exception {
        converter(
                new Ads1256Emulator(wired(Map.of(0, Gauge.RDSO_S32, 2, Gauge.RDSO_S23)), 5),
                "type: ads1256, rate: 250 Hz",
                Map.of("0-1", Gauge.RDSO_S32, "2-3", Gauge.RDSO_S23),
                1 / (64 * 0x1p23));
    }

    @ParameterizedTest
    @EnumSource
    void ads131m04(Gauge gauge) throws Exception {
        converter(
                new Ads131m04Emulator(wired(Map.of(1, gauge)), seconds -> 2.5),
                "type: ads131m04, rate: " + (gauge.rateHz < 500 ? 500 : 2000) + " Hz",
                Map.of("1", gauge),
                1.2 / (32 * 0x1p23 * 2.5));
    }

    @Test
    void nau7802() throws Exception {
        converter(
                new Nau7802Emulator(wired(Map.of(1, Gauge.RDSO_S32))),
                "type: nau7802",
                Map.of("1", Gauge.RDSO_S32),
                1 / (32 * 0x1p24));
    }

    @ParameterizedTest
    @EnumSource
    void iio(Gauge gauge) throws Exception {
        IioEmulator device = new IioEmulator(wired(Map.of(2, gauge)), true);
        device.time().advance(0.5 / gauge.rateHz);
        new Play("type: iio, rate: " + gauge.rateHz + " Hz", BRIDGE + ", excitation: 2.5 V", Map.of("2", gauge), START)
                .through(
                        (source, channels) -> CaptureSection.iio(source, channels, device.time(), () -> device),
                        () -> null)
                .givesTheFilesDamage(IioEmulator.MILLIVOLTS_PER_CODE / 2500);
    }

    @ParameterizedTest
    @EnumSource
    void serialFrontEnd(Gauge gauge) throws Exception {
        double scale = 1.2 / (32 * 0x1p23 * 2.5);
        double[] strain = gauge.strain();
        byte[] frames = new Firmware(folder)
                .play(
                        1,
                        gauge.rateHz,
                        scale,
                        IntStream.range(0, strain.length)
                                .mapToObj(i -> i + " " + Math.round(ratio(strain[i]) / scale))
                                .toList());
        try (Cable cable = new Cable(folder.resolve("ttyUSB0"))) {
            new Play("type: serial, path: ttyUSB0, rate: " + gauge.rateHz + " Hz", BRIDGE, Map.of("0", gauge), 0)
                    .through((source, channels) -> CaptureSection.serial(source, channels, new VirtualTime()), () -> {
                        cable.send(frames);
                        return null;
                    })
                    .givesTheFilesDamage(scale);
        }
    }

    @ParameterizedTest
    @EnumSource
    void coapNode(Gauge gauge) throws Exception {
        CoapClient node = new CoapClient(folder, CoapClient.freePort(), "pier", "0123456789abcdef");
        List<byte[]> packs = packs(gauge);
        new Play(
                        "type: coap, address: 127.0.0.1, key: " + node.key() + ", port: " + node.port() + ", rate: "
                                + gauge.rateHz + " Hz",
                        "zero: none, unit: m/m",
                        Map.of("g", gauge),
                        0)
                .through((source, channels) -> RemoteNodeSection.coap(source, channels, new VirtualTime()), () -> {
                    for (byte[] pack : packs) {
                        assertThat(node.post(pack, pack[0] == '[' ? 110 : 112)).startsWith("2.04");
                    }
                    return null;
                })
                .givesTheFilesDamage(0x1p-33);
    }

    @ParameterizedTest
    @EnumSource
    void mqttNode(Gauge gauge) throws Exception {
        List<byte[]> packs = packs(gauge);
        try (Mosquitto broker = Mosquitto.start(folder, MqttNodeTest.LOG_SUBSCRIPTIONS)) {
            new Play(
                            "type: mqtt, url: \"" + broker.url() + "\", rate: " + gauge.rateHz + " Hz",
                            "zero: none, unit: m/m",
                            Map.of("g", gauge),
                            0)
                    .through((source, channels) -> RemoteNodeSection.mqtt(source, channels, new VirtualTime()), () -> {
                        MqttNodeTest.awaitSubscriber(broker);
                        for (byte[] pack : packs) {
                            MqttNodeTest.publish(folder, broker, "strain/pier", pack);
                        }
                        return null;
                    })
                    .givesTheFilesDamage(0x1p-33);
        }
    }

    /** A block in JSON and then blocks in CBOR, last first, with one sent twice. */
    private static List<byte[]> packs(Gauge gauge) throws IOException {
        double[] strain = gauge.strain();
        List<byte[]> packs = new ArrayList<>();
        packs.add(SenmlPacks.json(1, 0, gauge.rateHz, Map.of("g", Arrays.copyOf(strain, 1000))));
        for (int seq = 1000; seq < strain.length; seq += 8000) {
            packs.add(SenmlPacks.cbor(
                    1, seq, Map.of("g", Arrays.copyOfRange(strain, seq, Math.min(strain.length, seq + 8000)))));
        }
        packs.add(packs.get(1));
        Collections.reverse(packs);
        return packs;
    }

    private void converter(Board board, String keys, Map<String, Gauge> inputs, double ratioPerCode) throws Exception {
        new Play(keys, BRIDGE, inputs, START)
                .through((source, channels) -> HardwareSection.parse(source, channels, board), () -> null)
                .givesTheFilesDamage(ratioPerCode);
    }

    /** A site with one source, and a detail on each of its gauges. */
    private final class Play {
        private final SiteConfig config;
        private final List<Gauge> gauges = new ArrayList<>();
        private final double seconds;
        private SiteStatus status;

        Play(String sourceKeys, String channelKeys, Map<String, Gauge> inputs, double leadSeconds) throws IOException {
            StringBuilder channels = new StringBuilder();
            StringBuilder details = new StringBuilder();
            inputs.forEach((input, gauge) -> {
                gauges.add(gauge);
                channels.append("  - {id: %s, source: pier, input: %s, modulus: %d GPa, %s}\n"
                        .formatted(gauge, input, gauge.modulusGpa, channelKeys));
                details.append("  - {id: %s, channel: %s, sn: {curve: \"en1993:36\"}}\n".formatted(gauge, gauge));
            });
            String site = "site: field\nsources:\n  - {id: pier, " + sourceKeys + "}\nchannels:\n" + channels
                    + "details:\n" + details;
            config = SiteConfig.load(Files.writeString(folder.resolve("site.yaml"), site));
            seconds = leadSeconds + (double) gauges.get(0).strain().length / gauges.get(0).rateHz;
        }

        /** The sender runs once the source is listening. */
        Play through(BiFunction<ConfigNode, List<ConfigNode>, SourcePlan> parser, Callable<?> sender) throws Exception {
            Wiring wiring = Wiring.forService(config);
            Wiring.Feed feed = wiring.feeds().get(0);
            SourcePlan plan = parser.apply(
                    config.root().get("sources").items().get(0),
                    config.root().get("channels").items());
            try (Source source = plan.opener().open(null)) {
                SampleBlock first = new SampleBlock(gauges.size(), 1);
                source.read(first);
                sender.call();
                Source ending = new Ending(source, Math.round(seconds * plan.rateHz()) - first.length());
                SourcePlan played = new SourcePlan(
                        plan.description(), plan.rateHz(), plan.units(), plan.delivery(), position -> ending);
                status = Analysis.run(
                        new Wiring(
                                wiring.spec(), List.of(new Wiring.Feed(feed.spec(), played, feed.pace())), List.of()),
                        commit -> {});
            }
            return this;
        }

        /**
         * A range is wrong by at most one code. No range under the cut-off of 14.6 MPa does damage, the curve's slope is
         * at most 5, and the expected values have six digits.
         */
        void givesTheFilesDamage(double ratioPerCode) {
            assertThat(status.sources().get(0).missedS()).isZero();
            for (int i = 0; i < gauges.size(); i++) {
                Gauge gauge = gauges.get(i);
                double codeMpa = ratioPerCode * 4 / GAUGE_FACTOR * gauge.modulusGpa * 1e3;
                assertThat(status.channels().get(i).rejected()).isZero();
                assertThat(status.details().get(i).maxRangeMpa())
                        .isCloseTo(gauge.rangeMpa, withinPercentage(100 * (codeMpa / gauge.rangeMpa + 5e-6)));
                assertThat(status.details().get(i).miner().damage())
                        .isCloseTo(gauge.damage, withinPercentage(100 * (5 * codeMpa / 14.6 + 5e-6)));
            }
        }
    }

    /** A live source that ends after so many samples. */
    private static final class Ending implements Source {
        private final Source source;
        private long left;

        Ending(Source source, long samples) {
            this.source = source;
            this.left = samples;
        }

        @Override
        public double rateHz() {
            return source.rateHz();
        }

        @Override
        public boolean live() {
            return true;
        }

        @Override
        public boolean read(SampleBlock block) throws IOException {
            boolean more = left > 0 && source.read(block);
            left -= block.length() + block.missedBefore();
            return more;
        }

        @Override
        public void close() throws IOException {
            source.close();
        }
    }
}
