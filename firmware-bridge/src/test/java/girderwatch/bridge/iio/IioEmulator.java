package girderwatch.bridge.iio;

import girderwatch.bridge.emulator.GaugeBridges;
import girderwatch.bridge.emulator.VirtualTime;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;

/**
 * The kernel's side of a converter with four inputs of ±20 mV, on bridges fed from 2.5 V, in virtual time. Like the
 * kernel it refuses settings while capturing and reads of less than a scan, and drops new scans when its buffer is full.
 */
public final class IioEmulator implements IioDevice {
    public static final double MILLIVOLTS_PER_CODE = 20 / 0x1p23;

    private final VirtualTime time = new VirtualTime();
    private final Map<String, String> attributes = new ConcurrentSkipListMap<>();
    private final Queue<Double> fifo = new ArrayDeque<>();
    private final GaugeBridges bridges;
    private final Random jitter = new Random(3);
    private IioEmulator timer;
    private double enabledAt;
    private long conversions;

    volatile double oscillator = 1;
    volatile double lateByIntervals;
    volatile long clockStepNanos;
    volatile boolean halted;
    volatile boolean removed;

    /** Starts as a crash leaves it: capturing, with other inputs enabled. */
    public IioEmulator(GaugeBridges bridges, boolean timestamps) {
        this.bridges = bridges;
        for (int input = 0; input < 4; input++) {
            element("voltage" + input, 2 * input, "be:s24/32>>8");
        }
        if (timestamps) {
            element("timestamp", 9, "le:s64/64>>0");
        }
        attributes.putAll(Map.of(
                "in_voltage_scale", Double.toString(MILLIVOLTS_PER_CODE),
                "sampling_frequency", "10",
                "sampling_frequency_available", "10 250 1024",
                "current_timestamp_clock", "realtime",
                "buffer/length", "2",
                "buffer/watermark", "1",
                "buffer/enable", "1"));
    }

    /** As the AD7124's driver: the inputs share the converter, so a scan takes one conversion for each. */
    IioEmulator convertingInTurn() {
        attributes.put("name", "ad7124-8");
        return this;
    }

    /** As the ADS1115's driver: a timer takes whatever the converter last gave, at first at 10 conversions a second. */
    IioEmulator triggered() {
        attributes.put("trigger/current_trigger", "timer");
        timer = new IioEmulator(bridges, false);
        timer.attributes.put("buffer/enable", "0");
        return this;
    }

    private void element(String name, int index, String type) {
        attributes.put("scan_elements/in_" + name + "_en", "1");
        attributes.put("scan_elements/in_" + name + "_index", Integer.toString(index));
        attributes.put("scan_elements/in_" + name + "_type", type);
    }

    public VirtualTime time() {
        return time;
    }

    @Override
    public boolean has(String attribute) {
        return !removed && attributes.containsKey(attribute);
    }

    @Override
    public String read(String attribute) throws IOException {
        if (!has(attribute)) {
            throw new IOException("No such file or directory");
        }
        return attributes.get(attribute);
    }

    @Override
    public synchronized void write(String attribute, String value) throws IOException {
        if (read("buffer/enable").equals("1") && !attribute.equals("buffer/enable")) {
            throw new AssertionError("EBUSY: " + attribute + " was written while capturing");
        }
        if (!has(attribute)
                || (attribute.equals("sampling_frequency")
                        && !List.of("10", "250", "1024").contains(value))) {
            throw new IOException("Invalid argument");
        }
        attributes.put(attribute, value);
        fifo.clear();
        enabledAt = time.seconds();
        conversions = 0;
        halted = false;
    }

    @Override
    public List<String> scanElements() {
        return attributes.keySet().stream()
                .filter(name -> has(name) && name.startsWith("scan_elements/"))
                .map(name -> name.substring(name.indexOf('/') + 1))
                .toList();
    }

    @Override
    public IioDevice trigger(String name) {
        return Objects.requireNonNull(timer, "this device needs no trigger");
    }

    @Override
    public ReadableByteChannel open() {
        return new ReadableByteChannel() {
            @Override
            public int read(ByteBuffer out) throws IOException {
                while (halted) {
                    time.advance(10);
                    try {
                        Thread.sleep(50);
                    } catch (InterruptedException e) {
                        throw new IOException(e);
                    }
                }
                return readScans(out);
            }

            @Override
            public boolean isOpen() {
                return true;
            }

            @Override
            public void close() {}
        };
    }

    private synchronized int readScans(ByteBuffer out) throws IOException {
        int[] inputs = IntStream.range(0, 4)
                .filter(i ->
                        attributes.get("scan_elements/in_voltage" + i + "_en").equals("1"))
                .toArray();
        boolean stamped = "1".equals(attributes.get("scan_elements/in_timestamp_en"));
        int size = stamped ? (inputs.length + 1) / 2 * 8 + 8 : 4 * inputs.length;
        if (!read("buffer/enable").equals("1") || out.remaining() < size) {
            throw new IOException("Invalid argument");
        }
        double conversion = 1 / (Double.parseDouble(read("sampling_frequency")) * oscillator);
        double period = timer != null
                ? 1 / Double.parseDouble(timer.read("sampling_frequency"))
                : conversion * (has("name") ? inputs.length : 1);
        convert(period);
        int start = out.position();
        while (!fifo.isEmpty() && out.remaining() >= size) {
            double at = fifo.remove();
            double converted = timer == null ? at : Math.floor(at / conversion) * conversion;
            ByteBuffer scan = ByteBuffer.allocate(size);
            for (int input : inputs) {
                long code = Math.round(bridges.ratio(input, converted) * 2500 / MILLIVOLTS_PER_CODE);
                scan.putInt((int) Math.max(-0x800000, Math.min(0x7FFFFF, code)) << 8 | 0x5A);
            }
            if (stamped) {
                double late = lateByIntervals * period * Math.pow(jitter.nextDouble(), 20);
                scan.order(ByteOrder.LITTLE_ENDIAN).putLong(size - 8, Math.round((at + late) * 1e9) + clockStepNanos);
            }
            out.put(scan.array());
        }
        return out.position() - start;
    }

    /** Lets time pass until the watermark is reached. */
    private void convert(double period) throws IOException {
        int length = Integer.parseInt(read("buffer/length"));
        int watermark = Integer.parseInt(read("buffer/watermark"));
        for (double at = enabledAt + (double) (conversions + 1) * period;
                at <= time.seconds() || fifo.size() < watermark;
                at += period) {
            time.advance(Math.max(0, at - time.seconds()));
            conversions++;
            if (fifo.size() < length) {
                fifo.add(at);
            }
        }
    }
}
