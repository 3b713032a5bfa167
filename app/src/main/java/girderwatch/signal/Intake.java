package girderwatch.signal;

/** The stages before zeroing: screens and filters one gauge's readings, and notices when it rests. */
final class Intake {
    private final Screen screen;
    private final Filter filter;
    private final Rest rest;
    private final Frame output;
    private final int frameSize;
    private double mean = Double.NaN;

    Intake(ChannelSpec spec, Timing timing, Health health) {
        screen = new Screen(spec, timing, health);
        filter = new Filter(spec.filters(), timing.rateHz());
        rest = new Rest(spec.screening(), timing);
        output = filter.active() ? new Frame() : screen.frame();
        frameSize = timing.frame();
    }

    /** Writes the levels of samples that lie within one frame, NaN where rejected. */
    void run(double[] x, int from, int to, int end, double[] out) {
        screen.run(x, from, to, end, out);
        if (filter.active()) {
            filter.run(out, from, to);
            output.addAll(out, from, to);
        }
    }

    /** Judges the frame that ends before {@code x[next]}, and tells whether it completes a window of rest. */
    boolean endFrame(double[] x, int next, int end) {
        screen.endFrame(x, next, end);
        if (2 * output.count() < frameSize || quarantined()) {
            mean = Double.NaN;
            rest.disturb();
            return false;
        }
        mean = output.mean() - (filter.active() ? 0 : screen.levels().offset());
        return rest.add(output, mean);
    }

    void beginFrame() {
        screen.frame().clear();
        output.clear();
    }

    /** Forgets the recent past, after a gap or a change of the offset. */
    void disturb() {
        filter.forget();
        rest.disturb();
        screen.tolerance().centre();
    }

    boolean quarantined() {
        return screen.quarantine().cause() != null;
    }

    Screen screen() {
        return screen;
    }

    /** The frame of what leaves the filter. */
    Frame output() {
        return output;
    }

    /** The mean level of the last frame; NaN if most of it was rejected. */
    double mean() {
        return mean;
    }

    /** The level at which the gauge now rests; NaN if it does not. */
    double restingLevel() {
        return rest.level();
    }

    void pass(Tape tape) {
        screen.pass(tape);
        filter.pass(tape);
        rest.pass(tape);
        if (filter.active()) {
            output.pass(tape);
        }
        mean = tape.pass(mean);
    }
}
