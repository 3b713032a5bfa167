package girderwatch.bridge.node;

import girderwatch.bridge.scan.PlainNumbers;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Consecutive samples from a node, as one SenML pack carries them. docs/nodes.md defines the pack. Never changed. */
final class NodeBlock {
    static final String BOOT = "boot";
    static final String SEQ = "seq";
    static final String RATE = "rate";

    /** Above it a double no longer holds every whole number. */
    private static final double MAX_COUNT = 0x1p53;
    /** In intervals: lets times be rounded, but not a sample be left out. */
    private static final double TIME_TOLERANCE = 0.75;

    private final String sender;
    private final long boot;
    private final long first;
    private final int length;
    private final double[][] values;

    private NodeBlock(String sender, long boot, long first, int length, double[][] values) {
        this.sender = sender;
        this.boot = boot;
        this.first = first;
        this.length = length;
        this.values = values;
    }

    static NodeBlock parse(byte[] payload, NodeSettings settings) throws RefusedMessageException {
        if (payload.length > NodeSettings.MAX_PAYLOAD_BYTES) {
            throw new RefusedMessageException(
                    RefusedMessageException.Reason.TOO_LARGE,
                    "a pack has at most " + NodeSettings.MAX_PAYLOAD_BYTES + " bytes");
        }
        Map<String, List<Senml.Entry>> series = new HashMap<>();
        for (Senml.Entry entry : Senml.read(payload)) {
            String name = entry.name();
            String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf(':')) + 1);
            if (entry.value() != null || entry.data() != null) {
                series.computeIfAbsent(last, unused -> new ArrayList<>()).add(entry);
            }
        }
        if (series.containsKey(RATE) && !(Math.abs(single(series, RATE) / settings.rateHz() - 1) < 1e-4)) {
            throw RefusedMessageException.malformed("the node samples at " + single(series, RATE)
                    + " Hz, but the source's rate is " + PlainNumbers.plain(settings.rateHz()) + " Hz");
        }
        double[][] values = new double[settings.inputs().size()][];
        for (int i = 0; i < values.length; i++) {
            NodeSettings.Input input = settings.inputs().get(i);
            values[i] = samples(input, series.getOrDefault(input.name(), List.of()), settings.rateHz());
        }
        long boot = count(series, BOOT);
        String sender = series.getOrDefault(BOOT, List.of()).get(0).name();
        return new NodeBlock(sender, boot, count(series, SEQ), length(values, settings), values);
    }

    /** The whole name of the pack's boot record, whose base name usually identifies the device. */
    String sender() {
        return sender;
    }

    int contentHash() {
        return Arrays.deepHashCode(values);
    }

    /** A number that changes each time the node starts. */
    long boot() {
        return boot;
    }

    /** The number of the first sample. */
    long first() {
        return first;
    }

    /** The number of the sample after the last. */
    long end() {
        return first + length;
    }

    int length() {
        return length;
    }

    /** Copies samples from the one with this number on. An input that the pack left out gives NaN. */
    void copy(int input, long from, double[] target, int at, int count) {
        if (values[input].length == 0) {
            Arrays.fill(target, at, at + count, Double.NaN);
        } else {
            System.arraycopy(values[input], (int) (from - first), target, at, count);
        }
    }

    private static double[] samples(NodeSettings.Input input, List<Senml.Entry> entries, double rateHz)
            throws RefusedMessageException {
        boolean timed = entries.stream()
                .anyMatch(entry -> entry.time() != entries.get(0).time());
        DoubleStream.Builder samples = DoubleStream.builder();
        int count = 0;
        for (Senml.Entry entry : entries) {
            if (!entry.name().equals(entries.get(0).name())) {
                throw RefusedMessageException.malformed("two different names end in " + input.name());
            }
            if (!entry.unit().isEmpty() && !input.sameUnit().test(entry.unit())) {
                throw RefusedMessageException.malformed(input.name() + " comes in "
                        + RefusedMessageException.quote(entry.unit()) + ", which is not its channel's unit");
            }
            if (timed && !(Math.abs((entry.time() - entries.get(0).time()) * rateHz - count) <= TIME_TOLERANCE)) {
                throw RefusedMessageException.malformed(
                        "the times of " + input.name() + " do not rise at " + PlainNumbers.plain(rateHz) + " Hz");
            }
            count += add(entry, samples);
        }
        return samples.build().toArray();
    }

    private static int add(Senml.Entry entry, DoubleStream.Builder samples) throws RefusedMessageException {
        byte[] data = entry.data();
        Double value = entry.value();
        if (data == null && value != null) {
            samples.add(value);
            return 1;
        }
        if (data == null || value != null || data.length % Float.BYTES != 0) {
            throw RefusedMessageException.malformed("a record holds either one number, or data made of 4-byte floats");
        }
        FloatBuffer floats = ByteBuffer.wrap(data).asFloatBuffer();
        while (floats.hasRemaining()) {
            samples.add(floats.get());
        }
        return floats.limit();
    }

    private static int length(double[][] values, NodeSettings settings) throws RefusedMessageException {
        int[] lengths = Arrays.stream(values)
                .mapToInt(samples -> samples.length)
                .filter(length -> length > 0)
                .distinct()
                .toArray();
        if (lengths.length == 0) {
            throw RefusedMessageException.malformed("the pack has no sample of "
                    + String.join(
                            " or ",
                            settings.inputs().stream()
                                    .map(NodeSettings.Input::name)
                                    .distinct()
                                    .toList()));
        }
        if (lengths.length > 1) {
            throw RefusedMessageException.malformed("the inputs of a pack must have equally many samples");
        }
        return lengths[0];
    }

    private static long count(Map<String, List<Senml.Entry>> series, String name) throws RefusedMessageException {
        double value = single(series, name);
        if (!(value >= 0 && value < MAX_COUNT && value == Math.rint(value))) {
            throw RefusedMessageException.malformed(name + " must be a whole number from 0 to 2^53");
        }
        return (long) value;
    }

    private static double single(Map<String, List<Senml.Entry>> series, String name) throws RefusedMessageException {
        List<Senml.Entry> entries = series.getOrDefault(name, List.of());
        Double value = entries.size() == 1 ? entries.get(0).value() : null;
        if (value == null) {
            throw RefusedMessageException.malformed("a pack needs one record named " + name + ", with a number");
        }
        return value;
    }
}
