package girderwatch.config.source;

import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.iio.IioDevice;
import girderwatch.bridge.iio.IioSettings;
import girderwatch.bridge.iio.SysfsDevice;
import girderwatch.bridge.scan.ScannedInputs;
import girderwatch.bridge.serial.SerialSettings;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Reads the sources that something else samples for the gateway: a kernel driver, or a serial front end. */
final class CaptureSection {
    private static final Path ROOT = Path.of("/");

    private CaptureSection() {}

    /** The defaults are those of the reference firmware. */
    static SourcePlan serial(ConfigNode source, List<ConfigNode> channels, Ticker ticker) {
        source.allow(SourcePlan.keys("path", "rate", "baud"));
        Path device = source.get("path").path();
        int baud = source.get("baud").integer(1200, 12_000_000, 500_000);
        double rateHz = ConverterSection.rateHz(source, 1000);
        ScannedInputs<Integer> inputs =
                ConverterSection.inputs(channels, input -> input.integer(0, SerialSettings.MAX_INPUTS - 1));
        SerialSettings settings = source.get("rate").build(() -> new SerialSettings(device, baud, inputs, rateHz));
        String description = "front end on " + device + " at " + baud + " baud, " + ConverterSection.list(inputs);
        return new SourcePlan(
                description,
                rateHz,
                ConverterSection.ratios(channels),
                SourcePlan.Live.onFiles(List.of(device.toString()), List.of(device)),
                position -> settings.source(ticker));
    }

    static SourcePlan iio(ConfigNode source, List<ConfigNode> channels, Ticker ticker) {
        return iio(source, channels, ticker, () -> SysfsDevice.find(ROOT, iioName(source)));
    }

    static SourcePlan iio(ConfigNode source, List<ConfigNode> channels, Ticker ticker, IioDevice.Finder finder) {
        source.allow(SourcePlan.keys("path", "device", "rate", "trigger"));
        ScannedInputs<String> inputs =
                ConverterSection.inputs(channels, input -> input.build(() -> IioSettings.element(input.text())));
        IioSettings settings = new IioSettings(
                inputs,
                ConverterSection.rateHz(source, 200),
                source.get("trigger").optional(ConfigNode::text));
        return new SourcePlan(
                "IIO device " + iioName(source) + ", " + ConverterSection.list(inputs),
                settings.rateHz(),
                Collections.nCopies(channels.size(), Optional.of(Units.unit("V", Dimension.VOLTAGE))),
                new SourcePlan.Live(List.of(iioName(source)), () -> problems(finder)),
                position -> settings.source(finder, ticker));
    }

    /** The device's id or its name. */
    private static String iioName(ConfigNode source) {
        ConfigNode path = source.get("path");
        if (!path.present()) {
            return source.get("device").text("iio:device0");
        }
        if (source.get("device").present()) {
            throw path.error("device is given too; keep one of them");
        }
        if (!path.text().matches("(/dev/|/sys/bus/iio/devices/)?iio:device\\d+")) {
            throw path.error("'" + path.text() + "' is not an IIO device, such as /dev/iio:device0");
        }
        return path.text().substring(path.text().lastIndexOf('/') + 1);
    }

    private static List<String> problems(IioDevice.Finder finder) {
        try {
            return finder.find() instanceof SysfsDevice device
                    ? device.problem().stream().toList()
                    : List.of();
        } catch (IOException e) {
            return List.of(String.valueOf(e.getMessage()));
        }
    }
}
