package girderwatch.signal;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.NameHints;
import girderwatch.common.ParallelWork;
import girderwatch.common.Stamp;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.screen.NoiseProfile;
import girderwatch.signal.state.ChannelState;
import girderwatch.signal.zero.RecordPreview;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the readings of one source into live stress, with what a faulty gauge gave left out.
 *
 * <p>A doubtful sample is judged by the few that follow it, and all channels wait for those. Any other is given out at
 * once. A healthy sample allocates nothing. One thread may call it; it shares a large block among the cores.
 */
public final class Conditioner {
    private static final Comparator<StressBlock.Event> IN_ORDER =
            Comparator.comparingInt(StressBlock.Event::offset).thenComparingInt(StressBlock.Event::channel);

    /**
     * All that is needed to go on.
     *
     * @param index of the next sample to be given out
     * @param held how many samples have been read beyond that
     * @param inFrame how many samples of the present frame have been given out
     * @param surveyed a digest of the record that was surveyed, or 0
     */
    public record State(
            @JsonProperty("index") long index,
            @JsonProperty("held") int held,
            @JsonProperty("in_frame") int inFrame,
            @JsonProperty("surveyed") int surveyed,
            @JsonProperty("channels") List<ChannelState> channels) {}

    private final SampleTiming timing;
    private final ChannelPipeline[] channels;
    private final int[] references;
    private final double[] referenceFactors;

    /** The channels that temperature compensation ties together, which go through a block frame by frame in step. */
    private final int[][] groups;

    private final int[] everyChannel;
    private final StressBlock out;
    private final int frame;
    private final int lookAhead;
    private long index;
    private int held;
    private int inFrame;
    private int surveyed;

    /** For blocks of up to {@code blockCapacity} samples, whose input {@code i} is channel {@code i}. */
    public Conditioner(List<ChannelSpec> specs, double rateHz, int blockCapacity) {
        timing = new SampleTiming(rateHz);
        frame = timing.frame();
        lookAhead = timing.lookAhead();
        int capacity = blockCapacity + SampleTiming.MAX_LOOK_AHEAD;
        out = new StressBlock(specs.size(), capacity);
        channels = new ChannelPipeline[specs.size()];
        references = new int[specs.size()];
        referenceFactors = new double[specs.size()];
        List<String> ids = specs.stream().map(ChannelSpec::id).toList();
        for (int c = 0; c < channels.length; c++) {
            channels[c] = new ChannelPipeline(specs.get(c), c, timing, capacity, out.events());
            ChannelSpec.Compensation compensation = specs.get(c).compensation();
            references[c] = compensation == null ? -1 : ids.indexOf(compensation.channel());
            referenceFactors[c] = compensation == null ? 0 : compensation.factor();
        }
        // A thermometer or a dummy gauge feels no train, so it is no witness to one.
        List<ChannelPipeline> gauges = IntStream.range(0, channels.length)
                .filter(c -> specs.get(c).measuresStress()
                        && IntStream.of(references).noneMatch(other -> other == c))
                .mapToObj(c -> channels[c])
                .toList();
        if (!timing.fast()) {
            gauges.forEach(gauge -> gauge.compareWith(
                    gauges.stream().filter(other -> other != gauge).toList()));
        }
        groups = groups(references);
        everyChannel = IntStream.range(0, channels.length).toArray();
    }

    private static int[][] groups(int[] references) {
        int[] group = IntStream.range(0, references.length).toArray();
        for (int c = 0; c < references.length; c++) {
            int joining = group[c];
            int joined = references[c] < 0 ? joining : group[references[c]];
            Arrays.setAll(group, other -> group[other] == joining ? joined : group[other]);
        }
        return Arrays.stream(group)
                .distinct()
                .mapToObj(g -> IntStream.range(0, group.length)
                        .filter(c -> group[c] == g)
                        .toArray())
                .toArray(int[][]::new);
    }

    /**
     * Reads the beginning of a record. Any thread may call it.
     *
     * @param source a second opening of the record, at its beginning; the caller closes it
     */
    public RecordPreview readPreview(Source source) throws IOException {
        return new RecordPreview(source, channels.length, timing);
    }

    /** Whether a channel has judged no sample yet, and so would learn from a preview of the same record. */
    public boolean needsPreview() {
        return Arrays.stream(channels).anyMatch(ChannelPipeline::fresh);
    }

    public boolean findZeros(Source source) throws IOException {
        return findZeros(readPreview(source));
    }

    /**
     * Studies a record in advance, so that each zero is known from the first sample even if the record begins
     * under a train, and a fault in the first samples is seen. A stored zero is kept. Call it after {@link #restore}.
     *
     * @return whether every channel that needs a zero now has one that was taken at rest
     */
    public boolean findZeros(RecordPreview preview) {
        int digest = preview.digest();
        boolean found = true;
        boolean anySurveyed = false;
        for (int c = 0; c < channels.length; c++) {
            ChannelPipeline channel = channels[c];
            boolean fresh = channel.fresh();
            if (preview.length() > 0 && (fresh || digest != surveyed)) {
                if (!fresh) {
                    channel.skip(0);
                }
                channel.survey(preview.values(c), preview.length());
                anySurveyed = true;
            }
            found &= channel.zeroed();
        }
        List<NoiseProfile> profiles = Arrays.stream(channels)
                .map(channel -> channel.signal().screen().profile())
                .toList();
        if (anySurveyed && profiles.stream().anyMatch(NoiseProfile::lively)) {
            profiles.forEach(NoiseProfile::seeNoisyNeighbours);
        }
        surveyed = digest;
        return found;
    }

    /** The stress of all samples that can be judged yet. A gap before the block is the caller's to {@link #skip}. */
    public StressBlock process(SampleBlock block) {
        ParallelWork.forEach(
                channels.length, block.length(), c -> channels[c].take(block.values(c), block.length(), held));
        held += block.length();
        return emit(Math.max(0, held - lookAhead));
    }

    /** The stress of the samples that are held back: at the end of a source, before a gap, or when it falls silent. */
    public StressBlock flush() {
        return emit(held);
    }

    /** Gives out the first {@code ready} samples, which wait for nothing more, and the plain ones after them. */
    private StressBlock emit(int ready) {
        out.reset(index, ready);
        for (ChannelPipeline channel : channels) {
            channel.beginBlock();
        }
        ParallelWork.forEach(groups.length, ready, g -> judge(groups[g], ready));
        if (ready > 0) {
            inFrame = (Math.min(inFrame, frame) + ready - 1) % frame + 1;
        }
        int length = judgePlain(ready);
        out.setLength(length);
        for (ChannelPipeline channel : channels) {
            channel.endBlock(length, held);
        }
        if (out.events().size() > 1) {
            out.events().sort(IN_ORDER);
        }
        index += length;
        held -= length;
        return out;
    }

    private void judge(int[] group, int length) {
        int filled = inFrame;
        for (int from = 0; from < length; ) {
            // A frame is ended only with the next sample in hand, which has its whole look-ahead.
            if (filled >= frame) {
                endFrame(group, from);
                filled = 0;
            }
            int to = Math.min(length, from + frame - filled);
            run(group, from, to);
            filled += to - from;
            from = to;
        }
    }

    /**
     * Goes on into the look-ahead for as long as no channel would use it, so that an alarm need not wait and no verdict
     * changes.
     *
     * @return the position of the first sample that must wait
     */
    private int judgePlain(int start) {
        int from = start;
        while (from < held && (inFrame < frame || endPlainFrame(from))) {
            int to = Math.min(held, from + frame - inFrame);
            for (ChannelPipeline channel : channels) {
                to = channel.plainUpTo(from, to);
            }
            if (to == from) {
                break;
            }
            run(everyChannel, from, to);
            inFrame += to - from;
            from = to;
        }
        return from;
    }

    private boolean endPlainFrame(int next) {
        for (ChannelPipeline channel : channels) {
            if (!channel.signal().screen().plainFrame()) {
                return false;
            }
        }
        endFrame(everyChannel, next);
        inFrame = 0;
        return true;
    }

    private void run(int[] group, int from, int to) {
        for (int c : group) {
            channels[c].run(from, to, held, out.stress(c), out.causes(c));
        }
    }

    private void endFrame(int[] group, int next) {
        for (int c : group) {
            channels[c].endFrame(next, held);
        }
        for (int c : group) {
            if (references[c] >= 0) {
                channels[c].compensate(referenceFactors[c] * channels[references[c]].drift());
            }
        }
    }

    /** So many sampling intervals passed without readings. Call {@link #flush} first, and {@link #rebook} the time. */
    public void skip(long intervals) {
        index += intervals;
        for (ChannelPipeline channel : channels) {
            channel.skip(intervals);
        }
    }

    /**
     * The next block begins a segment of a triggered record, whose lead-in shows each channel with no load. What a gauge
     * has drifted since the last segment is taken out, unless it has {@code zero: none}. Call {@link #flush} first.
     *
     * @param leadIn each channel's first readings of the segment, in the source's unit
     */
    public void resumeAtRest(double[][] leadIn) {
        for (int c = 0; c < channels.length; c++) {
            channels[c].resumeAtRest(leadIn[c]);
        }
    }

    /** Whether these first readings of a segment are calm on every gauge that reads, and there is one. */
    public boolean opensAtRest(double[][] leadIn) {
        int[] gauges = IntStream.of(everyChannel)
                .filter(c -> channels[c].spec().measuresStress()
                        && !channels[c].signal().screen().quarantined())
                .filter(c -> Arrays.stream(leadIn[c]).anyMatch(Double::isFinite))
                .toArray();
        return gauges.length > 0
                && IntStream.of(gauges)
                        .allMatch(c -> channels[c].opening(leadIn[c]).isPresent());
    }

    /** Books time without readings as missed or as quiet. Either is negative where it is taken back. */
    public void rebook(double missedSeconds, double quietSeconds) {
        for (ChannelPipeline channel : channels) {
            channel.tally().rebook(missedSeconds, quietSeconds);
        }
    }

    public List<ChannelStatus> status() {
        return Arrays.stream(channels).map(ChannelPipeline::status).toList();
    }

    public State state() {
        List<ChannelState> states =
                Arrays.stream(channels).map(channel -> channel.state(held)).toList();
        return new State(index, held, inFrame, surveyed, states);
    }

    /**
     * Goes on from a stored state, matching channels by their id. Only for a conditioner that has read nothing.
     *
     * @return notes for the log on channels that are new or configured differently
     */
    public List<String> restore(State state) {
        index = state.index();
        held = state.held();
        inFrame = state.inFrame();
        surveyed = state.surveyed();
        List<String> notes = new ArrayList<>();
        for (ChannelPipeline channel : channels) {
            ChannelState stored = state.channels().stream()
                    .filter(candidate -> candidate.id().equals(channel.spec().id()))
                    .findFirst()
                    .orElse(null);
            String note = channel.restore(stored, held);
            if (note != null) {
                notes.add(note);
            }
        }
        return notes;
    }

    /**
     * Takes a channel's present reading for no live load. The next block moves its history to match.
     *
     * @return what was done
     * @throws IllegalArgumentException if the channel is unknown, faulty or not at rest
     */
    public String zero(String channelId, Stamp stamp) {
        return Commissioning.zero(channel(channelId), stamp);
    }

    /**
     * Calibrates a channel by the resistor that is now across its gauge.
     *
     * @return what was found
     * @throws IllegalArgumentException if the channel is unknown or not at rest, or reads far from what it should
     */
    public String shunt(String channelId, double ohms, Stamp stamp) {
        return Commissioning.shunt(channel(channelId), ohms, stamp);
    }

    private ChannelPipeline channel(String id) {
        List<String> ids =
                Arrays.stream(channels).map(channel -> channel.spec().id()).toList();
        if (!ids.contains(id)) {
            throw new IllegalArgumentException(NameHints.noSuch("channel", id, ids));
        }
        return channels[ids.indexOf(id)];
    }
}
