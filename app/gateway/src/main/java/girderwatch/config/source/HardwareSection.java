package girderwatch.config.source;

import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.Pi4jBuses;
import girderwatch.config.yaml.ConfigNode;
import java.util.List;

/** Reads a source that is a converter, a front end or a remote node. Nothing here opens a device or a socket. */
public final class HardwareSection {
    public static final List<String> TYPES =
            List.of("ads1263", "ads131m04", "ads1256", "nau7802", "iio", "serial", "coap", "mqtt");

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
}
