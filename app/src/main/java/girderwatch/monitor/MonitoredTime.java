package girderwatch.monitor;

/** How long a detail has had a sound signal, and how long not. */
final class MonitoredTime {
    /**
     * The durations at one instant, in seconds.
     *
     * @param silent since the last sound sample
     */
    record Coverage(double monitored, double unmonitored, double silent) {
        /** For longer than a rejected spike. */
        boolean gaugeDown() {
            return silent >= 2;
        }
    }

    record State(SampleTime.State monitored, SampleTime.State unmonitored, SampleTime.State silent) {}

    private final SampleTime monitored = new SampleTime();
    private final SampleTime unmonitored = new SampleTime();
    private final SampleTime silent = new SampleTime();

    /** Counts samples, of which so many are not finite. */
    void count(double[] values, int from, int to, int rejected, double secondsPerSample) {
        int good = to;
        while (good > from && !Double.isFinite(values[good - 1])) {
            good--;
        }
        if (good > from) {
            silent.clear();
        }
        silent.add(to - good, secondsPerSample);
        unmonitored.add(rejected, secondsPerSample);
        monitored.add(to - from - rejected, secondsPerSample);
    }

    void miss(double seconds) {
        unmonitored.add(seconds);
        silent.add(seconds);
    }

    /** The sound samples still to come before so many seconds have been monitored. */
    long samplesUntil(double seconds, double secondsPerSample) {
        monitored.add(0, secondsPerSample);
        return monitored.samplesUntil(seconds);
    }

    double monitored() {
        return monitored.seconds();
    }

    double unmonitored() {
        return unmonitored.seconds();
    }

    Coverage coverage() {
        return new Coverage(monitored(), unmonitored(), silent.seconds());
    }

    State state() {
        return new State(monitored.state(), unmonitored.state(), silent.state());
    }

    void restore(State state) {
        monitored.restore(state.monitored);
        unmonitored.restore(state.unmonitored);
        silent.restore(state.silent);
    }
}
