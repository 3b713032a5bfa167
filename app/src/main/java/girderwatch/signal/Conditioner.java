package girderwatch.signal;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.Stamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Turns the readings of one source into live stress. One thread may call it. */
public final class Conditioner {
    /** All that is needed to go on. */
    public record State(long index) {}

    private final List<ChannelSpec> specs;
    private final StressBlock out;
    private final double[] zeros;
    private long index;

    public Conditioner(List<ChannelSpec> specs, double rateHz, int blockCapacity) {
        this.specs = specs;
        out = new StressBlock(specs.size(), blockCapacity + 32);
        zeros = specs.stream()
                .mapToDouble(spec -> spec.zero() == ChannelSpec.Zero.NONE ? 0 : Double.NaN)
                .toArray();
    }

    public boolean findZeros(Source source) throws IOException {
        return false;
    }

    public StressBlock process(SampleBlock block) {
        out.reset(index, block.length());
        for (int c = 0; c < specs.size(); c++) {
            double scale = specs.get(c).gauge().scale();
            for (int i = 0; i < block.length(); i++) {
                double value = block.values(c)[i] * scale;
                value = Math.abs(value) <= specs.get(c).screening().maxReading() ? value : Double.NaN;
                zeros[c] = Double.isNaN(zeros[c]) ? value : zeros[c];
                out.stress(c)[i] = value - zeros[c];
            }
        }
        index += block.length();
        return out;
    }

    public StressBlock flush() {
        out.reset(index, 0);
        return out;
    }

    public void skip(long intervals) {
        index += intervals;
    }

    public List<ChannelStatus> status() {
        return specs.stream()
                .map(spec -> new ChannelStatus(spec.id(), index, ChannelStatus.OK))
                .toList();
    }

    public State state() {
        return new State(index);
    }

    public List<String> restore(State state) {
        index = state.index();
        return new ArrayList<>();
    }

    public String zero(String channelId, Stamp stamp) {
        return "channel " + channelId + " has no reading";
    }

    public String shunt(String channelId, double ohms, Stamp stamp) {
        return "channel " + channelId + " has no reading";
    }
}
