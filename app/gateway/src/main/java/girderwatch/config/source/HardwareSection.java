package girderwatch.config.source;

import girderwatch.bridge.ads1256.Ads1256Settings;
import girderwatch.bridge.ads1263.Ads1263Settings;
import girderwatch.bridge.ads131m04.Ads131m04Settings;
import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.DeviceFiles;
import girderwatch.bridge.bus.Pi4jBuses;
import girderwatch.bridge.bus.SpiWiring;
import girderwatch.bridge.iio.SysfsDevice;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.mqtt.client.Broker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads a source that is a converter, a front end or a remote node. Nothing here opens a device or a socket. */
public final class HardwareSection {
    public static final List<String> TYPES =
            List.of("ads1263", "ads131m04", "ads1256", "nau7802", "iio", "serial", "coap", "mqtt");

    private static final Map<String, SpiWiring> BOARDS = Map.of(
            "ads1263", Ads1263Settings.WAVESHARE,
            "ads1256", Ads1256Settings.WAVESHARE,
            "ads131m04", Ads131m04Settings.PLAIN);

    private HardwareSection() {}

    /** Reads a source with the channels that name it, in order; there is at least one. */
    public static SourcePlan parse(ConfigNode source, List<ConfigNode> channels) {
        return parse(source, channels, Pi4jBuses.INSTANCE);
    }

    static SourcePlan parse(ConfigNode source, List<ConfigNode> channels, Buses buses) {
        return switch (source.get("type").oneOf(TYPES)) {
            case "ads1263" -> ConverterSection.ads1263(source, channels, buses);
            case "ads131m04" -> ConverterSection.ads131m04(source, channels, buses);
            case "ads1256" -> ConverterSection.ads1256(source, channels, buses);
            case "nau7802" -> ConverterSection.nau7802(source, channels, buses);
            case "iio" -> CaptureSection.iio(source, channels, buses.ticker());
            case "serial" -> CaptureSection.serial(source, channels, buses.ticker());
            case "coap" -> RemoteNodeSection.coap(source, channels, buses.ticker());
            default -> RemoteNodeSection.mqtt(source, channels, buses.ticker());
        };
    }

    /**
     * Refuses two sources on one chip, port or node, where each would upset the other's readings. The sources may be of
     * any type, and must each have been read without fault.
     */
    public static void checkApart(List<ConfigNode> sources) {
        Map<String, String> users = new HashMap<>();
        for (ConfigNode source : sources) {
            for (String claim : claims(source)) {
                String other = users.putIfAbsent(claim, source.get("id").text());
                if (other != null) {
                    throw source.error("source " + other + " already uses " + claim
                            + "; put all channels of one device on one source");
                }
            }
        }
    }

    /** A source drives the controller's own chip select even when a GPIO selects its chip. */
    private static List<String> claims(ConfigNode source) {
        SpiWiring board = BOARDS.get(type(source));
        if (board != null) {
            SpiWiring wiring = ConverterSection.wiring(source, board);
            List<String> claims = new ArrayList<>(List.of(wiring.device().toString()));
            wiring.chipSelect().ifPresent(gpio -> claims.add("GPIO " + gpio));
            return claims;
        }
        return switch (type(source)) {
            case "nau7802" -> List.of("the NAU7802 on " + DeviceFiles.i2c(ConverterSection.i2cBus(source)));
            case "iio" -> List.of(CaptureSection.iioName(source));
            case "serial" -> List.of(source.get("path").path().toString());
            case "coap" ->
                List.of("node " + RemoteNodeSection.node(source) + " on port "
                        + RemoteNodeSection.address(source).getPort());
            case "mqtt" -> {
                Broker broker = MqttSection.broker(source, warning -> {});
                yield List.of("the topic " + RemoteNodeSection.topic(source) + " of " + broker.url());
            }
            default -> List.of();
        };
    }

    /**
     * What on this machine would keep a source from working, with the remedies, and what is unsafe about it. The source
     * may be of any type, and must have been read without fault.
     */
    public static List<String> diagnose(ConfigNode source) {
        List<String> findings = new ArrayList<>();
        List<Path> devices = new ArrayList<>();
        SpiWiring board = BOARDS.get(type(source));
        if (board != null) {
            SpiWiring wiring = ConverterSection.wiring(source, board);
            devices.add(wiring.device());
            if (wiring.usesGpio()) {
                devices.add(Path.of("/dev/gpiochip0"));
            }
        }
        switch (type(source)) {
            case "nau7802" -> devices.add(DeviceFiles.i2c(ConverterSection.i2cBus(source)));
            case "serial" -> devices.add(source.get("path").path());
            case "iio" -> findings.addAll(iioFindings(source));
            case "coap" -> RemoteNodeSection.key(source, findings::add);
            case "mqtt" -> MqttSection.broker(source, findings::add);
            default -> {}
        }
        devices.forEach(device -> DeviceFiles.problem(device).ifPresent(findings::add));
        return findings;
    }

    private static List<String> iioFindings(ConfigNode source) {
        try {
            return SysfsDevice.find(CaptureSection.ROOT, CaptureSection.iioName(source)).problem().stream()
                    .toList();
        } catch (IOException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }

    private static String type(ConfigNode source) {
        return source.get("type").text().toLowerCase(Locale.ROOT);
    }
}
