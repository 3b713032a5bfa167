package girderwatch.config.source;

import static girderwatch.bridge.scan.PlainNumbers.plain;

import girderwatch.bridge.ads1256.Ads1256Settings;
import girderwatch.bridge.ads1263.Ads1263Settings;
import girderwatch.bridge.ads131m04.Ads131m04Settings;
import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.DeviceFiles;
import girderwatch.bridge.bus.SpiWiring;
import girderwatch.bridge.nau7802.Nau7802Settings;
import girderwatch.bridge.scan.ConverterCodes;
import girderwatch.bridge.scan.DataRate;
import girderwatch.bridge.scan.DataRateTable;
import girderwatch.bridge.scan.PinPair;
import girderwatch.bridge.scan.ScannedInputs;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the converters on the gateway's own SPI and I2C buses. */
final class ConverterSection {
    private static final Pattern SPI_DEVICE = Pattern.compile("/dev/spidev([0-6])\\.([0-2])");
    private static final Pattern I2C_DEVICE = Pattern.compile("/dev/i2c-(\\d{1,3})");
    private static final int LAST_GPIO = 27;
    private static final double MULTIPLEXED_HZ = 200;

    private ConverterSection() {}

    static SourcePlan ads1263(ConfigNode source, List<ConfigNode> channels, Buses buses) {
        source.allow(spiKeys("data-rate", "reference"));
        ScannedInputs<PinPair> inputs = pinPairs(channels, Ads1263Settings.PINS);
        double rateHz = rateHz(source, MULTIPLEXED_HZ);
        DataRate dataRate = dataRate(source, Ads1263Settings.SPEEDS, inputs, rateHz);
        SpiWiring wiring = wiring(source, Ads1263Settings.WAVESHARE);
        int gain = gain(source, 32, 32);
        Ads1263Settings.Reference reference = source.get("reference").choice(Ads1263Settings.Reference.SUPPLY);
        Ads1263Settings settings =
                source.build(() -> new Ads1263Settings(wiring, inputs, rateHz, dataRate, gain, reference));
        String description = "ADS1263 on " + wiring.device() + ", " + list(inputs) + " in turn at "
                + plain(dataRate.hz()) + " SPS, gain " + gain + ", ratiometric";
        return new SourcePlan(
                description,
                rateHz,
                ratios(channels),
                onSpi(wiring).clippingAt(1.0 / gain),
                position -> settings.source(buses));
    }

    static SourcePlan ads1256(ConfigNode source, List<ConfigNode> channels, Buses buses) {
        source.allow(spiKeys("data-rate", "reference", "excitation"));
        ScannedInputs<PinPair> inputs = pinPairs(channels, Ads1256Settings.PINS);
        double rateHz = rateHz(source, MULTIPLEXED_HZ);
        DataRate dataRate = dataRate(source, Ads1256Settings.SPEEDS, inputs, rateHz);
        SpiWiring wiring = wiring(source, Ads1256Settings.WAVESHARE);
        int gain = gain(source, 64, 64);
        double reference = source.get("reference").positive(Dimension.VOLTAGE, 2.5);
        double excitation = source.get("excitation").positive(Dimension.VOLTAGE, 5);
        Ads1256Settings settings =
                source.build(() -> new Ads1256Settings(wiring, inputs, rateHz, dataRate, gain, reference, excitation));
        String description = "ADS1256 on " + wiring.device() + ", " + list(inputs) + " in turn at "
                + plain(dataRate.hz()) + " SPS, gain " + gain + ", excitation taken as " + plain(excitation) + " V";
        return new SourcePlan(
                description,
                rateHz,
                ratios(channels),
                onSpi(wiring).clippingAt(2 * reference / gain / excitation),
                position -> settings.source(buses));
    }

    static SourcePlan ads131m04(ConfigNode source, List<ConfigNode> channels, Buses buses) {
        source.allow(spiKeys("clock", "excitation", "excitation-sense"));
        ScannedInputs<Integer> inputs = inputs(channels, input -> input.integer(0, Ads131m04Settings.CHANNELS - 1));
        double clockHz = source.get("clock").positive(Dimension.FREQUENCY, 8.192e6);
        if (clockHz < 0.3e6 || clockHz > 8.4e6) {
            throw source.get("clock").error("the ADS131M04's clock is 0.3 MHz to 8.4 MHz");
        }
        double rateHz = rateHz(source, Ads131m04Settings.slowestHz(clockHz));
        source.get("rate").build(() -> Ads131m04Settings.osrCode(clockHz, rateHz));
        SpiWiring wiring = wiring(source, Ads131m04Settings.PLAIN);
        int gain = gain(source, 32, 128);
        double excitation = source.get("excitation").positive(Dimension.VOLTAGE, 2.5);
        Ads131m04Settings.@Nullable Sense sense = source.get("excitation-sense").optional(ConverterSection::sense);
        Ads131m04Settings settings =
                source.build(() -> new Ads131m04Settings(wiring, inputs, rateHz, clockHz, gain, excitation, sense));
        String description = "ADS131M04 on " + wiring.device() + ", " + list(inputs) + " together, gain " + gain
                + ", excitation "
                + (sense == null ? "taken as " + plain(excitation) + " V" : "measured on input " + sense.channel());
        return new SourcePlan(
                description,
                rateHz,
                ratios(channels),
                onSpi(wiring).clippingAt(Ads131m04Settings.REFERENCE_VOLTS / gain / excitation),
                position -> settings.source(buses));
    }

    static SourcePlan nau7802(ConfigNode source, List<ConfigNode> channels, Buses buses) {
        source.allow(SourcePlan.keys("path", "rate", "gain", "excitation"));
        ScannedInputs<Integer> inputs = inputs(channels, input -> input.integer(1, 2));
        int count = inputs.scanned().size();
        double rateHz = rateHz(source, count == 1 ? Nau7802Settings.FASTEST_HZ : 20);
        source.get("rate").build(() -> Nau7802Settings.rateCode(count, rateHz));
        int bus = i2cBus(source);
        int gain = gain(source, 32, 128);
        double excitation = source.get("excitation").positive(Dimension.VOLTAGE, 3);
        Nau7802Settings settings = source.build(() -> new Nau7802Settings(bus, inputs, rateHz, gain, excitation));
        String description =
                "NAU7802 on " + DeviceFiles.i2c(bus) + ", " + list(inputs) + ", gain " + gain + ", ratiometric";
        Path device = DeviceFiles.i2c(bus);
        SourcePlan.Live live = SourcePlan.Live.onFiles(List.of("the NAU7802 on " + device), List.of(device));
        return new SourcePlan(
                description, rateHz, ratios(channels), live.clippingAt(0.5 / gain), position -> settings.source(buses));
    }

    /** A source drives the controller's own chip select even when a GPIO selects its chip. */
    private static SourcePlan.Live onSpi(SpiWiring wiring) {
        List<String> claims = new ArrayList<>(List.of(wiring.device().toString()));
        wiring.chipSelect().ifPresent(gpio -> claims.add("GPIO " + gpio));
        return SourcePlan.Live.onFiles(
                claims,
                wiring.usesGpio() ? List.of(wiring.device(), Path.of("/dev/gpiochip0")) : List.of(wiring.device()));
    }

    private static SpiWiring wiring(ConfigNode source, SpiWiring board) {
        ConfigNode path = source.get("path");
        Matcher device = SPI_DEVICE.matcher(path.text(board.device().toString()));
        if (!device.matches()) {
            throw path.error("'" + path.text() + "' is not an SPI device, such as /dev/spidev0.0");
        }
        OptionalInt chipSelect =
                source.get("chip-select").present() ? chipSelect(source.get("chip-select")) : board.chipSelect();
        ConfigNode held = source.get("hold-high");
        List<Integer> heldHigh = held.present()
                ? held.items().stream().map(pin -> pin.integer(0, LAST_GPIO)).toList()
                : board.heldHigh();
        return source.build(() -> new SpiWiring(
                Integer.parseInt(device.group(1)), Integer.parseInt(device.group(2)), chipSelect, heldHigh));
    }

    private static int i2cBus(ConfigNode source) {
        ConfigNode path = source.get("path");
        Matcher device = I2C_DEVICE.matcher(path.text("/dev/i2c-1"));
        if (!device.matches()) {
            throw path.error("'" + path.text() + "' is not an I2C device, such as /dev/i2c-1");
        }
        return Integer.parseInt(device.group(1));
    }

    static double rateHz(ConfigNode source, double otherwise) {
        return source.get("rate").present() ? rateHz(source) : otherwise;
    }

    static double rateHz(ConfigNode source) {
        double rateHz = source.get("rate").positive(Dimension.FREQUENCY);
        if (rateHz < 1 || rateHz > 1e6) {
            throw source.get("rate").error("the rate of a live source is 1 Hz to 1 MHz");
        }
        return rateHz;
    }

    static <T> ScannedInputs<T> inputs(List<ConfigNode> channels, Function<ConfigNode, T> reader) {
        return new ScannedInputs<>(channels.stream()
                .map(channel -> reader.apply(channel.get("input")))
                .toList());
    }

    static String list(ScannedInputs<?> inputs) {
        return (inputs.scanned().size() == 1 ? "input " : "inputs ")
                + inputs.scanned().stream().map(String::valueOf).collect(Collectors.joining(", "));
    }

    static List<Optional<Unit>> ratios(List<ConfigNode> channels) {
        return Collections.nCopies(channels.size(), Optional.of(Units.unit("V/V", Dimension.BRIDGE_RATIO)));
    }

    private static OptionalInt chipSelect(ConfigNode pin) {
        return pin.text().equalsIgnoreCase("hardware")
                ? OptionalInt.empty()
                : OptionalInt.of(pin.integer(0, LAST_GPIO));
    }

    private static Ads131m04Settings.Sense sense(ConfigNode sense) {
        sense.allow("input", "divider");
        return new Ads131m04Settings.Sense(
                sense.get("input").integer(0, Ads131m04Settings.CHANNELS - 1),
                sense.get("divider").positive());
    }

    private static ScannedInputs<PinPair> pinPairs(List<ConfigNode> channels, int pins) {
        return inputs(channels, input -> input.build(() -> PinPair.parse(input.text(), pins)));
    }

    private static DataRate dataRate(ConfigNode source, DataRateTable offered, ScannedInputs<?> inputs, double rateHz) {
        ConfigNode asked = source.get("data-rate");
        DataRateTable allowed =
                asked.present() ? asked.build(() -> offered.only(asked.positive(Dimension.FREQUENCY))) : offered;
        return source.get("rate").build(() -> allowed.choose(inputs.scanned().size(), rateHz));
    }

    private static int gain(ConfigNode source, int otherwise, int most) {
        int gain = source.get("gain").integer(1, most, otherwise);
        source.get("gain").build(() -> ConverterCodes.gainCode(gain, most));
        return gain;
    }

    private static List<String> spiKeys(String... own) {
        return Stream.concat(
                        SourcePlan.keys("path", "rate", "gain", "chip-select", "hold-high").stream(), Stream.of(own))
                .toList();
    }
}
