package girderwatch.bridge.iio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the inputs lie in a device's scans. Elements come by rising index, each at a multiple of its own size, and the
 * scan is padded to a multiple of the largest.
 */
record ScanLayout(int bytes, List<Element> inputs, @Nullable Element timestamp) {
    static final String TIMESTAMP = "timestamp";

    /** Millivolts = (raw + offset) × scale. */
    record Element(ScanType type, int at, double offset, double scale) {
        double volts(ByteBuffer scans, int scanAt) {
            return (type.raw(scans, scanAt + at) + offset) * scale / 1e3;
        }
    }

    /** Reads what is really enabled, since a driver may tie elements together. */
    static ScanLayout read(IioDevice device, List<String> inputs) throws IOException {
        Map<Double, String> enabled = new TreeMap<>();
        for (String name : names(device)) {
            if (device.read(attribute(name, "en")).equals("1")) {
                enabled.put(number(device, attribute(name, "index")), name);
            }
        }
        Map<String, Element> elements = new HashMap<>();
        int end = 0;
        int largest = 1;
        for (String name : enabled.values()) {
            ScanType type = ScanType.parse(device.read(attribute(name, "type")));
            int at = align(end, type.bytes());
            elements.put(name, new Element(type, at, info(device, name, "offset", 0), info(device, name, "scale", 1)));
            end = at + type.bytes();
            largest = Math.max(largest, type.bytes());
        }
        if (!elements.keySet().containsAll(inputs)) {
            throw new IOException("the IIO device cannot capture " + String.join(", ", inputs) + " together");
        }
        List<Element> wanted = inputs.stream()
                .map(name -> Objects.requireNonNull(elements.get(name)))
                .toList();
        return new ScanLayout(align(end, largest), wanted, elements.get(TIMESTAMP));
    }

    /** The elements that the device can capture, such as {@code voltage0}. */
    static List<String> names(IioDevice device) throws IOException {
        List<String> names = new ArrayList<>();
        for (String file : device.scanElements()) {
            if (file.startsWith("in_") && file.endsWith("_en")) {
                names.add(file.substring("in_".length(), file.length() - "_en".length()));
            }
        }
        return names;
    }

    static String attribute(String element, String suffix) {
        return "scan_elements/in_" + element + "_" + suffix;
    }

    static double number(IioDevice device, String attribute) throws IOException {
        String text = device.read(attribute);
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            throw new IOException("the IIO attribute " + attribute + " reads '" + text + "', which is no number", e);
        }
    }

    /** The element's own value, else the one that its kind shares, else the one that all share. */
    private static double info(IioDevice device, String element, String suffix, double otherwise) throws IOException {
        String kind = element.replaceAll("\\d", "");
        for (String prefix : List.of("in_" + element + "_", "in_" + kind + "_", "in_voltage_", "in_", "")) {
            if (device.has(prefix + suffix)) {
                return number(device, prefix + suffix);
            }
        }
        return otherwise;
    }

    private static int align(int at, int size) {
        return (at + size - 1) / size * size;
    }
}
