package girderwatch.config.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.coap.CoapEndpoints;
import girderwatch.bridge.coap.NodeServer;
import girderwatch.bridge.node.NodeSettings;
import girderwatch.bridge.node.NodeSource;
import girderwatch.common.Secret;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.NetworkAddresses;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.mqtt.NodeTopic;
import girderwatch.mqtt.client.Broker;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a source that is a remote node, over CoAP or MQTT. */
final class RemoteNodeSection {
    private static final int COAPS_PORT = 5684;
    /** Longer than CoAP takes to send a lost message again. */
    private static final double REORDER_SECONDS = 5;

    private static final int MAX_REORDER_SECONDS = 60;

    private RemoteNodeSection() {}

    static SourcePlan coap(ConfigNode source, List<ConfigNode> channels, Ticker ticker) {
        source.allow(keys(SecretKeys.keys("key"), "address", "port"));
        NodeSettings settings = settings(source, channels);
        InetSocketAddress address = address(source);
        List<String> warnings = new ArrayList<>();
        byte[] key = key(source, warnings::add);
        String description = "node " + settings.node() + " over CoAP with DTLS, on UDP port " + address.getPort()
                + " of " + (address.getAddress().isAnyLocalAddress() ? "every interface" : address.getHostString());
        String claim = "node " + settings.node() + " on port " + address.getPort();
        return plan(
                description,
                settings,
                new SourcePlan.Live(List.of(claim), () -> warnings),
                NodeServer.transport(address, key),
                ticker);
    }

    static SourcePlan mqtt(ConfigNode source, List<ConfigNode> channels, Ticker ticker) {
        source.allow(keys(MqttSection.BROKER_KEYS, "topic"));
        NodeSettings settings = settings(source, channels);
        List<String> warnings = new ArrayList<>();
        Broker broker = MqttSection.broker(source, warnings::add);
        NodeTopic topic = source.get("topic").build(() -> new NodeTopic(broker, topic(source)));
        String claim = "the topic " + topic.topic() + " of " + broker.url();
        return plan(
                "node " + settings.node() + " on " + claim,
                settings,
                new SourcePlan.Live(List.of(claim), () -> warnings),
                topic,
                ticker);
    }

    private static byte[] key(ConfigNode source, Consumer<String> warnings) {
        Secret key = SecretKeys.read(source, "key", warnings);
        if (key == null) {
            throw source.get("key-file")
                    .error("is required: each node has a key of its own. Make one with 'openssl rand -hex 16 > "
                            + node(source) + ".key'");
        }
        return source.build(() -> CoapEndpoints.checkKey(key.reveal().getBytes(UTF_8)));
    }

    private static String node(ConfigNode source) {
        return source.get(source.get("node").present() ? "node" : "id").id();
    }

    private static String topic(ConfigNode source) {
        return source.get("topic").text("strain/" + node(source));
    }

    private static InetSocketAddress address(ConfigNode source) {
        int port = source.get("port").integer(1, 65_535, COAPS_PORT);
        ConfigNode address = source.get("address");
        return address.present()
                ? new InetSocketAddress(NetworkAddresses.listening(address), port)
                : new InetSocketAddress(port);
    }

    private static NodeSettings settings(ConfigNode source, List<ConfigNode> channels) {
        double reorder = source.get("reorder-wait").notNegative(Dimension.TIME, REORDER_SECONDS);
        if (reorder > MAX_REORDER_SECONDS) {
            throw source.get("reorder-wait").error("must be at most " + MAX_REORDER_SECONDS + " s");
        }
        return new NodeSettings(
                node(source),
                channels.stream().map(RemoteNodeSection::input).toList(),
                ConverterSection.rateHz(source),
                reorder);
    }

    private static NodeSettings.Input input(ConfigNode channel) {
        ConfigNode input = channel.get(channel.get("input").present() ? "input" : "id");
        String name = input.text();
        Optional<Unit> unit = Units.find(channel.get("unit").text(""));
        return input.build(() ->
                new NodeSettings.Input(name, stated -> unit.isPresent() && sameUnit(stated, unit.get())));
    }

    /** SenML has its own names for a plain ratio, parts per million (RFC 8798) and degrees Celsius. */
    private static boolean sameUnit(String stated, Unit unit) {
        boolean ratio = unit.dimension() == Dimension.STRAIN || unit.dimension() == Dimension.BRIDGE_RATIO;
        return switch (stated) {
            case "/" -> ratio && unit.factor() == 1;
            case "ppm" -> ratio && unit.factor() == 1e-6;
            default ->
                Units.find(stated.equals("Cel") ? "°C" : stated)
                        .filter(other -> other.dimension() == unit.dimension() && other.toBase(1) == unit.toBase(1))
                        .isPresent();
        };
    }

    private static SourcePlan plan(
            String description,
            NodeSettings settings,
            SourcePlan.Live live,
            NodeSource.Transport transport,
            Ticker ticker) {
        return new SourcePlan(
                description,
                settings.rateHz(),
                Collections.nCopies(settings.inputs().size(), Optional.empty()),
                live,
                position -> new NodeSource(settings, transport, ticker, position));
    }

    private static List<String> keys(List<String> shared, String... own) {
        List<String> keys = new ArrayList<>(SourcePlan.keys("node", "rate", "reorder-wait"));
        keys.addAll(List.of(own));
        keys.addAll(shared);
        return keys;
    }
}
