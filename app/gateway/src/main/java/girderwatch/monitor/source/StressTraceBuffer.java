package girderwatch.monitor.source;

import girderwatch.monitor.status.StressTrace;

/** Keeps the last five minutes of a detail's stress. The monitor's thread adds; any thread may take a copy. */
public final class StressTraceBuffer {
    private static final int STEPS = 1200;
    private static final double STEP_SECONDS = 0.25;

    private final float[] lows = new float[STEPS];
    private final float[] highs = new float[STEPS];
    private final int samplesPerStep;
    private final double secondsPerStep;
    private long steps;
    private int filled;
    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;

    StressTraceBuffer(double rateHz) {
        samplesPerStep = (int) Math.max(1, Math.round(rateHz * STEP_SECONDS));
        secondsPerStep = samplesPerStep / rateHz;
    }

    synchronized void add(double[] stress, int from, int to) {
        for (int i = from; i < to; i++) {
            double value = stress[i];
            low = value < low ? value : low;
            high = value > high ? value : high;
            if (++filled == samplesPerStep) {
                endStep();
            }
        }
    }

    synchronized void gap(long intervals) {
        for (long i = Math.min(STEPS, intervals / samplesPerStep); i > 0; i--) {
            endStep();
        }
    }

    public synchronized StressTrace copy() {
        int size = (int) Math.min(STEPS, steps);
        float[] min = new float[size];
        float[] max = new float[size];
        for (int i = 0; i < size; i++) {
            int slot = (int) ((steps - size + i) % STEPS);
            min[i] = lows[slot];
            max[i] = highs[slot];
        }
        return new StressTrace(secondsPerStep, min, max);
    }

    private void endStep() {
        int slot = (int) (steps++ % STEPS);
        lows[slot] = low <= high ? (float) low : Float.NaN;
        highs[slot] = low <= high ? (float) high : Float.NaN;
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        filled = 0;
    }
}
