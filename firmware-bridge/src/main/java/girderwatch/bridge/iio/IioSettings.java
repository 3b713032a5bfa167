package girderwatch.bridge.iio;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.scan.LiveSource;
import girderwatch.bridge.scan.PlainNumbers;
import girderwatch.bridge.scan.ScannedInputs;
import girderwatch.bridge.scan.Scans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Buffered capture of voltages from an IIO device. Its readings are in volts.
 *
 * @param inputs scan elements, such as {@code voltage0-voltage1}
 * @param trigger the trigger to attach, for a device that has none of its own
 */
public record IioSettings(
        ScannedInputs<String> inputs,
        double rateHz,
        @Nullable String trigger) {
    private static final Pattern INPUT = Pattern.compile("(?:(?:in_)?voltage)?(\\d{1,3})(?:-(?:voltage)?(\\d{1,3}))?");
    private static final String CURRENT_TRIGGER = "trigger/current_trigger";
    private static final String FREQUENCY = "sampling_frequency";
    private static final double BUFFER_SECONDS = 4;
    /** Dividers seldom give a round rate exactly; the rest is trimmed like an oscillator's error. */
    private static final double RATE_TOLERANCE = 0.005;

    /** How much faster than its trigger a converter should run, since an ADS1115's oscillator may be 10% slow. */
    private static final double CONVERSION_MARGIN = 1.1;

    /** The scan element that {@code 0}, {@code 0-1} or {@code voltage0-voltage1} names. */
    public static String element(String text) {
        Matcher match = INPUT.matcher(text);
        if (!match.matches()) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not an IIO input, such as voltage0 or voltage0-voltage1");
        }
        return "voltage" + match.group(1) + (match.group(2) == null ? "" : "-voltage" + match.group(2));
    }

    /** Touches the device only when read. */
    public Source source(IioDevice.Finder finder, Ticker ticker) {
        return new LiveSource(rateHz, inputs, ticker, () -> start(finder.find(), ticker));
    }

    /** Nothing can be changed while the buffer is on, as it still is after a crash. */
    private Scans start(IioDevice device, Ticker ticker) throws IOException {
        List<String> offered = ScanLayout.names(device);
        if (offered.isEmpty()) {
            throw new IOException("the IIO device's driver has no buffer, so it cannot sample evenly");
        }
        for (String input : inputs.scanned()) {
            if (!offered.contains(input)) {
                throw new IOException("the IIO device has no " + input + "; it has " + String.join(", ", offered));
            }
        }
        device.write(BufferScans.ENABLE, "0");
        enable(device, offered);
        if (trigger != null) {
            device.write(CURRENT_TRIGGER, trigger);
        }
        setRate(device);
        long length = (long) Math.ceil(Math.min(1 << 18, rateHz * BUFFER_SECONDS));
        device.write("buffer/length", Long.toString(length));
        setIfOffered(device, "buffer/watermark", Long.toString(Math.max(1, Math.round(rateHz / 50))));
        setIfOffered(device, "current_timestamp_clock", "monotonic");
        return BufferScans.start(device, ScanLayout.read(device, inputs.scanned()), rateHz, length, ticker);
    }

    /** Others go off first, because some drivers allow only so many at once. */
    private void enable(IioDevice device, List<String> offered) throws IOException {
        for (String name : offered) {
            device.write(ScanLayout.attribute(name, "en"), "0");
        }
        for (String name : offered) {
            if (name.equals(ScanLayout.TIMESTAMP) || inputs.scanned().contains(name)) {
                device.write(ScanLayout.attribute(name, "en"), "1");
            }
        }
    }

    static String name(IioDevice device) throws IOException {
        return device.has("name") ? device.read("name") : "unnamed";
    }

    /** A trigger with a rate of its own sets the pace; otherwise the device does. */
    private void setRate(IioDevice device) throws IOException {
        List<String> attributes = new ArrayList<>(List.of(FREQUENCY, "in_voltage_" + FREQUENCY));
        inputs.scanned().forEach(input -> attributes.add("in_" + input + "_" + FREQUENCY));
        attributes.removeIf(attribute -> !device.has(attribute));
        String attached = device.has(CURRENT_TRIGGER) ? device.read(CURRENT_TRIGGER) : "";
        if (!attached.isEmpty() && device.trigger(attached).has(FREQUENCY)) {
            setRate(device.trigger(attached), FREQUENCY, rateHz);
            for (String attribute : attributes) {
                outpaceTrigger(device, attribute);
            }
            return;
        }
        // The AD7124 converts its inputs in turn, and its rate is that of one conversion.
        int turns = name(device).startsWith("ad7124") ? inputs.scanned().size() : 1;
        for (String attribute : attributes) {
            setRate(device, attribute, turns * rateHz);
        }
        if (attributes.isEmpty() && !device.has(ScanLayout.attribute(ScanLayout.TIMESTAMP, "en"))) {
            throw new IOException("the IIO device gives neither its rate nor timestamps, so its rate cannot be known");
        }
    }

    /** A trigger takes the latest result, so a converter that is slower than the trigger would repeat its samples. */
    private void outpaceTrigger(IioDevice device, String attribute) throws IOException {
        double neededHz = CONVERSION_MARGIN * rateHz;
        if (ScanLayout.number(device, attribute) >= neededHz) {
            return;
        }
        String offered = offeredRates(device, attribute);
        double chosenHz = Arrays.stream(offered.split(" ", -1))
                .filter(word -> word.matches("\\d+(\\.\\d+)?"))
                .mapToDouble(Double::parseDouble)
                .filter(hz -> hz >= neededHz)
                .min()
                .orElse(Math.ceil(neededHz));
        IOException refusal = null;
        try {
            device.write(attribute, PlainNumbers.plain(chosenHz));
        } catch (IOException e) {
            refusal = e; // no matter if the fixed rate keeps up
        }
        if (!(ScanLayout.number(device, attribute) >= rateHz)) {
            throw new IOException(
                    "the IIO device converts at " + device.read(attribute) + " Hz, so it would repeat samples at "
                            + PlainNumbers.plain(rateHz) + " Hz: lower the rate"
                            + (offered.isEmpty() ? "" : "; it offers " + offered),
                    refusal);
        }
    }

    /** The driver's list of rates, or nothing. */
    private static String offeredRates(IioDevice device, String attribute) throws IOException {
        for (String list : List.of(attribute + "_available", FREQUENCY + "_available")) {
            if (device.has(list)) {
                return device.read(list);
            }
        }
        return "";
    }

    private static void setRate(IioDevice device, String attribute, double hz) throws IOException {
        IOException refusal = null;
        try {
            device.write(attribute, PlainNumbers.plain(hz));
        } catch (IOException e) {
            refusal = e; // no matter if the rate is fixed at the right value
        }
        double actual = ScanLayout.number(device, attribute);
        if (!(Math.abs(actual / hz - 1) <= RATE_TOLERANCE)) {
            String offered = offeredRates(device, attribute);
            throw new IOException(
                    "the IIO device cannot be set to " + PlainNumbers.plain(hz) + " Hz and reports "
                            + device.read(attribute)
                            + (offered.isEmpty() ? "" : "; it offers " + offered),
                    refusal);
        }
    }

    private static void setIfOffered(IioDevice device, String attribute, String value) throws IOException {
        if (device.has(attribute)) {
            device.write(attribute, value);
        }
    }
}
