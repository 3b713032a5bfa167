package girderwatch.signal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.Json;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.StressBlock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Drives a conditioner as the monitor does, and keeps what its first channel gives. */
final class ConditionerRig {
    static final int BLOCK = 512;

    static final ObjectMapper STORE = Json.mapper(new JsonFactory());

    final List<StressBlock.Event> events = new ArrayList<>();
    /** The causes of the first channel's rejected samples, in order. */
    final List<GaugeFault> causes = new ArrayList<>();

    Conditioner conditioner;

    private final GaugeTrace.Damage damage = new GaugeTrace.Damage();
    private final double rate;
    private final SampleBlock block;
    private double[] stress = new double[0];
    private int length;

    ConditionerRig(double rate, ChannelSpec... specs) {
        this.rate = rate;
        conditioner = new Conditioner(List.of(specs), rate, BLOCK);
        block = new SampleBlock(specs.length, BLOCK);
    }

    /** Plays a whole record, with a first pass unless the channel is on hardware. */
    static ConditionerRig play(ChannelSpec spec, GaugeTrace trace) {
        ConditionerRig rig = new ConditionerRig(trace.rate(), spec);
        if (!spec.hardware()) {
            rig.survey(trace.x());
        }
        return rig.feed(trace.x()).flush();
    }

    static ConditionerRig play(GaugeTrace trace) {
        return play(ChannelSpecs.file(ChannelSpec.Zero.START), trace);
    }

    boolean survey(double[]... columns) {
        try (Source source = new Replay(columns)) {
            return conditioner.findZeros(source);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ConditionerRig feed(double[]... columns) {
        for (int from = 0; from < columns[0].length; from += BLOCK) {
            feed(from, Math.min(columns[0].length, from + BLOCK), columns);
        }
        return this;
    }

    void feed(int from, int to, double[]... columns) {
        fill(block, from, to, columns);
        take(conditioner.process(block));
    }

    ConditionerRig flush() {
        take(conditioner.flush());
        return this;
    }

    /** Goes on in a new conditioner, from a state that has been through JSON. */
    List<String> restart(ChannelSpec... specs) {
        try {
            String stored = STORE.writeValueAsString(conditioner.state());
            conditioner = new Conditioner(List.of(specs), rate, BLOCK);
            return conditioner.restore(STORE.readValue(stored, Conditioner.State.class));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void take(StressBlock out) {
        int done = 0;
        for (StressBlock.Event event : out.events()) {
            events.add(new StressBlock.Event(
                    length + event.offset(), event.channel(), event.kind(), event.shiftMpa(), event.message()));
            if (event.kind() == StressBlock.Kind.SHIFT && event.channel() == 0) {
                damage.rainflow.accept(out.stress(0), done, event.offset());
                damage.rainflow.shift(event.shiftMpa());
                done = event.offset();
            }
        }
        damage.rainflow.accept(out.stress(0), done, out.length());
        IntStream.range(0, out.length())
                .mapToObj(i -> out.cause(0, i))
                .filter(Objects::nonNull)
                .forEach(causes::add);
        if (length + out.length() > stress.length) {
            stress = Arrays.copyOf(stress, 2 * (length + out.length()));
        }
        System.arraycopy(out.stress(0), 0, stress, length, out.length());
        length += out.length();
    }

    double[] stress() {
        return Arrays.copyOf(stress, length);
    }

    /** How many samples have been given out. */
    int length() {
        return length;
    }

    double at(double seconds) {
        return stress[(int) Math.round(seconds * rate)];
    }

    double highest() {
        return Arrays.stream(stress()).filter(Double::isFinite).max().orElse(0);
    }

    double lowest() {
        return Arrays.stream(stress()).filter(Double::isFinite).min().orElse(0);
    }

    double damage() {
        return damage.total();
    }

    ChannelStatus status() {
        return conditioner.status().get(0);
    }

    long count(StressBlock.Kind kind) {
        return events.stream().filter(event -> event.kind() == kind).count();
    }

    /** The names of the faults, in order. */
    List<String> faults() {
        return events.stream()
                .filter(event -> event.kind() == StressBlock.Kind.FAULT)
                .map(event -> event.message().replaceAll(".*\\((.*)\\).*", "$1"))
                .toList();
    }

    private static void fill(SampleBlock block, int from, int to, double[][] columns) {
        for (int c = 0; c < columns.length; c++) {
            System.arraycopy(columns[c], from, block.values(c), 0, to - from);
        }
        block.setLength(to - from);
    }

    private final class Replay implements Source {
        private final double[][] columns;
        private int position;

        Replay(double[][] columns) {
            this.columns = columns;
        }

        @Override
        public double rateHz() {
            return rate;
        }

        @Override
        public boolean live() {
            return false;
        }

        @Override
        public boolean read(SampleBlock into) {
            int to = Math.min(columns[0].length, position + into.capacity());
            fill(into, position, to, columns);
            position = to;
            return into.length() > 0;
        }

        @Override
        public void close() {}
    }
}
