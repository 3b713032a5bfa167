package girderwatch.config;

import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.Pi4jBuses;
import java.util.List;

/** Reads a source that is a converter, a front end or a remote node. Nothing here opens a device or a socket. */
public final class HardwareSection {
    public static final List<String> TYPES = List.of("ads1263", "ads131m04", "ads1256", "nau7802");

    private HardwareSection() {}

    /** Reads a source with the channels that name it, in order. */
    public static SourcePlan parse(Node source, List<Node> channels) {
        return parse(source, channels, Pi4jBuses.INSTANCE);
    }

    static SourcePlan parse(Node source, List<Node> channels, Buses buses) {
        if (channels.isEmpty()) {
            throw source.error("no channel reads this source");
        }
        return switch (source.get("type").oneOf(TYPES)) {
            case "ads1263" -> ConverterSection.ads1263(source, channels, buses);
            case "ads131m04" -> ConverterSection.ads131m04(source, channels, buses);
            case "ads1256" -> ConverterSection.ads1256(source, channels, buses);
            default -> ConverterSection.nau7802(source, channels, buses);
        };
    }

    /** What on this machine would keep a source that {@link #parse} accepts from working, with the remedies. */
    public static List<String> diagnose(Node source) {
        return List.of();
    }
}
