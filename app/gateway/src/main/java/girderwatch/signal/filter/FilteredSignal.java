package girderwatch.signal.filter;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.screen.SampleScreen;
import girderwatch.signal.state.WorkingValues;

/** The stages before zeroing: screens and filters one gauge's readings, and notices when it rests. */
public final class FilteredSignal {
    private final SampleScreen screen;
    private final LowPassAndNotch filter;
    private final RestDetector rest;
    private final FrameStatistics output;
    private final int frameSize;
    private double mean = Double.NaN;

    public FilteredSignal(ChannelSpec spec, SampleTiming timing, ChannelHealth health) {
        screen = new SampleScreen(spec, timing, health);
        filter = new LowPassAndNotch(spec.filters(), timing.rateHz());
        rest = new RestDetector(spec.screening(), timing);
        output = filter.active() ? new FrameStatistics() : screen.frame();
        frameSize = timing.frame();
    }

    /** Writes the levels of samples that lie within one frame, or NaN and a cause where one is rejected. */
    public void run(double[] x, int from, int to, int end, double[] out, GaugeFault[] causes) {
        screen.run(x, from, to, end, out, causes);
        if (filter.active()) {
            filter.run(out, from, to);
            output.addAll(out, from, to);
        }
    }

    /** Judges the frame that ends before {@code x[next]}, and tells whether it completes a window of rest. */
    public boolean endFrame(double[] x, int next, int end) {
        screen.endFrame(x, next, end);
        if (!output.mostlyFull(frameSize) || screen.quarantined()) {
            mean = Double.NaN;
            rest.disturb();
            return false;
        }
        mean = output.mean() - (filter.active() ? 0 : screen.levels().offset());
        boolean rested = rest.add(output, mean);
        if (rested) {
            screen.endLoad();
        }
        return rested;
    }

    public void beginFrame() {
        screen.frame().clear();
        output.clear();
    }

    /** Goes on from this reading, which is to be taken for this level. */
    public void resumeAt(double reading, double level) {
        screen.levels().restoreOffset(reading - level);
        screen.quarantine().end();
        screen.frame().resumeAt(reading);
        screen.endLoad();
        beginFrame();
        disturb();
    }

    /** Forgets the recent past, after a gap or a change of the offset. */
    public void disturb() {
        filter.forget();
        rest.disturb();
        screen.limits().centre();
    }

    public SampleScreen screen() {
        return screen;
    }

    /** The frame of what leaves the filter. */
    public FrameStatistics output() {
        return output;
    }

    /** The mean level of the last frame; NaN if most of it was rejected. */
    public double mean() {
        return mean;
    }

    /** The level at which the gauge now rests; NaN if it does not. */
    public double restingLevel() {
        return rest.level();
    }

    public void keep(WorkingValues values) {
        screen.keep(values);
        rest.keep(values);
        if (filter.active()) {
            filter.keep(values);
            output.keep(values.group("filtered_frame"));
        }
        mean = values.group("filtered").keep("mean", mean);
    }
}
