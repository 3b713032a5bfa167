package girderwatch.signal.screen;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.output.WorkingValues;

/**
 * What a channel has shown of itself while sound, against which faults are judged.
 *
 * <p>The first question is whether it has noise. A measured signal does, and then a step or an exactly constant value
 * is a fault. A computed one does not, and both are ordinary.
 */
public final class NoiseProfile {
    /** The frames of white noise in a row that show a channel to have noise at rest. */
    private static final int HISSING = 3;
    /** The frames that must end in noise on top of a load to show the same, and to show it beyond doubt. */
    private static final int JITTERING = 4;

    private static final int SURELY_JITTERING = 12;

    private final boolean hardware;
    private final double mostNoise;
    private int hiss;
    private int jitter;
    /** Whether jitter proves nothing, since the signal has rested without any or is a random load. */
    private boolean computed;

    private boolean everChanged;
    private boolean noisyNeighbours;
    private int smoothFrames;
    private int smoothLoads;
    private double noise;
    private double repeatShare = Double.NaN;

    NoiseProfile(ChannelSpec spec) {
        hardware = spec.hardware();
        mostNoise = spec.screening().noise();
    }

    /** Learns from a frame and from the samples just after it. */
    void learn(FrameStatistics frame, LookAheadWindow ahead, double[] x, int next, int end) {
        everChanged |= !frame.flat();
        smoothFrames = frame.smooth() ? Math.min(smoothFrames + 1, 2) : 0;
        if (smoothLoads < 4 && frame.correlation() > 0.9 && frame.deviation() > 0.1) {
            smoothLoads++;
        }
        if (frame.flat()) {
            computed |= hiss < HISSING && (!noisy() || (frame.last() == 0 && jitter < SURELY_JITTERING));
            repeatShare = lively() ? repeatShare : 1;
        } else if (frame.white() && frame.noise() <= 2 * mostNoise && frame.deviation() <= 3 * frame.noise()) {
            // Noise that grows must not become the usual before it has been seen to be a fault.
            int frames = hiss < HISSING ? hiss + 1 : frame.noise() <= 1.5 * noise ? 32 : 4096;
            noise += (frame.noise() - noise) / frames;
            hiss = Math.min(hiss + 1, HISSING);
            learnRepeats(frame);
        } else if (hiss < HISSING) {
            hiss = 0;
            if (looksAhead(frame)) {
                boolean jitters = ahead.following(frame, x, next, end).jitters(mostNoise);
                jitter = Math.max(jitter < JITTERING ? 0 : JITTERING, jitter + (jitters ? 1 : -1));
                if (jitters) {
                    learnRepeats(frame);
                }
            }
        }
    }

    /** Whether {@link #learn} may need the samples after this frame, to find noise that a load hides. */
    boolean looksAhead(FrameStatistics frame) {
        boolean undecided = hiss < HISSING && jitter < SURELY_JITTERING && !computed;
        return undecided && !frame.flat() && frame.correlation() > FrameStatistics.ALTERNATING;
    }

    private void learnRepeats(FrameStatistics frame) {
        if (lively() && frame.flatRun() >= 8) {
            return;
        }
        double share = frame.repeatShare();
        repeatShare = Double.isNaN(repeatShare) ? share : repeatShare + (share - repeatShare) / 4;
    }

    /** Takes over what a first pass through the record has learnt. */
    void adopt(NoiseProfile learnt, boolean mostlySmooth) {
        WorkingValues tape = WorkingValues.blank();
        learnt.pass(tape);
        pass(WorkingValues.of(tape.written()));
        smoothFrames = mostlySmooth ? 2 : 0;
    }

    boolean noisy() {
        return hardware || hiss == HISSING || (jitter >= JITTERING && !computed);
    }

    /** Whether its noise spans several of the converter's steps, so that it cannot stay on one. */
    public boolean lively() {
        return noisy() && repeatShare < 0.3;
    }

    /** Whether it is well enough known that a sudden change can be called a fault. */
    boolean established() {
        return noisy() || smoothFrames == 2;
    }

    /** Whether it could be a list of peaks and valleys: it has shown neither noise nor a well-sampled load. */
    boolean mayBeList() {
        return !noisy() && smoothLoads < 4;
    }

    /** A list of peaks and valleys has begun, in which no jump is unusual. */
    void seeList() {
        smoothFrames = 0;
    }

    /** The record is a random load, so only a rest can show that it also has noise. */
    void seeRandomLoad() {
        computed = true;
    }

    /** Whether there is nothing more that a first pass could learn. */
    boolean settled() {
        return hiss == HISSING && repeatShare < 0.1;
    }

    /** Other channels of the same record have noise, so this one should have some too. */
    public void seeNoisyNeighbours() {
        noisyNeighbours = true;
    }

    /** Whether it has never changed though its neighbours have noise. */
    boolean dead() {
        return noisyNeighbours && !everChanged;
    }

    public boolean everChanged() {
        return everChanged;
    }

    /** The standard deviation at rest; 0 until it has been seen. */
    public double noise() {
        return hiss == HISSING ? noise : 0;
    }

    double excessNoise() {
        return hardware && hiss < HISSING ? 2 * mostNoise : Math.max(mostNoise, 3 * noise());
    }

    void pass(WorkingValues tape) {
        hiss = tape.pass(hiss);
        jitter = tape.pass(jitter);
        computed = tape.pass(computed);
        everChanged = tape.pass(everChanged);
        noisyNeighbours = tape.pass(noisyNeighbours);
        smoothFrames = tape.pass(smoothFrames);
        smoothLoads = tape.pass(smoothLoads);
        noise = tape.pass(noise);
        repeatShare = tape.pass(repeatShare);
    }
}
