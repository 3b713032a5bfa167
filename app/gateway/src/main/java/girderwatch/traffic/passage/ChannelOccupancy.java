package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** One channel's view of the span: whether it is loaded, and how far it can be trusted. Times are sample indices. */
final class ChannelOccupancy {
    /** A steady offset below this share of the train's peak is drift or hysteresis, and not a standing load. */
    private static final double RESIDUAL_SHARE = 0.15;

    enum Trust {
        /** Not yet seen at rest, so its level may be that under a train. */
        UNVERIFIED,
        VERIFIED,
        /** Faulty, or not yet steady after a fault. It counts only when no other channel is sound. */
        SUSPECT
    }

    record State(
            @JsonProperty("frame") SampleFrame.State frame,
            @JsonProperty("rest") RestLevel.State rest,
            @JsonProperty("excursion") ChannelExcursion.@Nullable State excursion,
            @JsonProperty("trust") Trust trust,
            @JsonProperty("responds") boolean responds,
            @JsonProperty("anchor") double anchor,
            @JsonProperty("seen") long seen,
            @JsonProperty("loaded") long loaded,
            @JsonProperty("moved") long moved) {}

    private final DetectorTiming timing;
    private final SampleFrame frame = new SampleFrame();
    private final RestLevel rest;
    private final ChannelExcursion excursion = new ChannelExcursion();
    private Trust trust = Trust.UNVERIFIED;
    /** Whether a train has ever loaded this channel. */
    private boolean responds;
    /** Where the stress was when it last moved. */
    private double anchor = Double.NaN;

    private long seenUntil;
    private long loadedUntil;
    private long movedUntil;

    ChannelOccupancy(DetectorTiming timing, double floor) {
        this.timing = timing;
        this.rest = new RestLevel(floor);
    }

    void startAt(long index) {
        seenUntil = index;
        loadedUntil = index;
        movedUntil = index;
    }

    void add(double[] stress, int from, int to) {
        frame.add(stress, from, to);
    }

    /** The first sample that lies clear of the rest level, or {@code to}. */
    int firstLoaded(double[] stress, int from, int to) {
        double level = rest.level();
        double threshold = rest.sampleThreshold();
        for (int i = from; i < to; i++) {
            if (Math.abs(stress[i] - level) > threshold) {
                return i;
            }
        }
        return to;
    }

    boolean sound() {
        return trust != Trust.SUSPECT;
    }

    void begin() {
        excursion.begin(trust == Trust.VERIFIED);
    }

    /** Whether the frame that has just been filled shows load. */
    boolean showsLoad() {
        return !frame.empty() && rest.loaded(frame);
    }

    /**
     * Takes in the frame that ends at {@code now}.
     *
     * @param counts whether this channel's load counts
     * @param spanAtRest whether no train is known to be on the span
     */
    void endFrame(long now, boolean counts, boolean spanAtRest) {
        if (frame.empty()) {
            excursion.whole = false;
            if (now - seenUntil >= timing.verify()) {
                trust = Trust.SUSPECT;
            }
            movedUntil = now;
            return;
        }
        seenUntil = now;
        rest.begin(frame);
        if (trust != Trust.VERIFIED) {
            rest.learnNoise(frame, false);
        }
        boolean loaded = rest.loaded(frame);
        trace(now, loaded && counts);
        if (!loaded) {
            learn(now, spanAtRest);
        }
        rest.passed(frame);
        if (trust == Trust.SUSPECT && spanAtRest && now - movedUntil >= timing.calm()) {
            verifyHere();
        }
        frame.clear();
    }

    private void trace(long now, boolean loaded) {
        double mean = frame.mean();
        double swing = frame.range() > 2 * rest.sampleThreshold() && rest.pulsed(frame) ? frame.range() : 0;
        anchor = Double.isNaN(anchor) ? mean : anchor;
        if (Math.abs(mean - anchor) > rest.threshold() / 2 || swing > 0) {
            excursion.travel += Math.max(Math.abs(mean - anchor), swing);
            excursion.movingFrames++;
            anchor = mean;
            movedUntil = now;
        } else if (now - movedUntil <= timing.frame()) {
            excursion.travel += Math.abs(mean - anchor);
            anchor = mean;
        } else if (now - movedUntil >= timing.parked() && !parkedAgain(now)) {
            excursion.parkedAt = mean;
            excursion.parkedTravel = excursion.travel;
        }
        if (loaded) {
            excursion.loadedFrom = excursion.loadedFrames++ == 0 ? now - timing.frame() : excursion.loadedFrom;
            loadedUntil = now;
        }
        double off = mean - rest.level();
        excursion.peak = Math.max(excursion.peak, Math.abs(off));
        excursion.area += off;
        excursion.absoluteArea += Math.abs(off);
    }

    private void learn(long now, boolean spanAtRest) {
        boolean rested = now - loadedUntil >= timing.verify();
        if (trust == Trust.VERIFIED && (spanAtRest || rested)) {
            rest.learnNoise(frame, true);
        }
        if (spanAtRest) {
            rest.follow(frame, timing.frameSeconds(), trust == Trust.VERIFIED);
            trust = trust == Trust.UNVERIFIED && rested ? Trust.VERIFIED : trust;
        }
    }

    private void verifyHere() {
        rest.adopt();
        rest.forgetNoise();
        trust = Trust.VERIFIED;
    }

    /** Whether this channel has shown more than a glitch. */
    boolean sawLoad() {
        return excursion.loadedFrames >= timing.leastLoadedFrames();
    }

    /** Whether load came and went, unlike a step or a ramp to a new level. */
    boolean sawLoadPass() {
        return sawLoad() && excursion.travel > Math.abs(offset()) + 1.5 * rest.threshold();
    }

    boolean steppedAbruptly() {
        return excursion.movingFrames <= 2;
    }

    boolean responds() {
        return responds || sawLoadPass();
    }

    long loadedFrom() {
        return excursion.loadedFrames > 0 ? excursion.loadedFrom : Long.MAX_VALUE;
    }

    long loadedUntil() {
        return loadedUntil;
    }

    long movedUntil() {
        return movedUntil;
    }

    /** When the train left, as far as this channel can tell: a steady level that is no load counts as unloaded. */
    long leftAt(long now) {
        boolean noLoad = trust != Trust.VERIFIED
                || rest.atKnownLevel()
                || Math.abs(offset()) <= RESIDUAL_SHARE * excursion.peak
                || parkedAgain(now);
        return noLoad ? Math.min(loadedUntil, movedUntil) : loadedUntil;
    }

    /** Trains come and go about a new zero, but one train does not stop twice at the same stress. */
    private boolean parkedAgain(long now) {
        return now - movedUntil >= timing.parked()
                && excursion.travel - excursion.parkedTravel > 4 * rest.threshold()
                && Math.abs(rest.lastMean() - excursion.parkedAt) <= rest.threshold() / 2;
    }

    private double offset() {
        return rest.lastMean() - rest.level();
    }

    LoadShareWatch.Area area() {
        boolean known = excursion.whole && Math.abs(offset()) <= rest.threshold();
        return new LoadShareWatch.Area(
                known ? excursion.area * timing.frameSeconds() : Double.NaN,
                known && sawLoad() && Math.abs(excursion.area) > excursion.absoluteArea / 3);
    }

    /** Ends a passage. Wherever the stress is now steady becomes the rest level. */
    void end(long now, boolean wasTrain) {
        responds |= wasTrain && sawLoadPass();
        boolean steady = now - movedUntil >= timing.calm();
        if (steady && (trust != Trust.VERIFIED || Math.abs(offset()) > rest.threshold() / 2)) {
            verifyHere();
        }
    }

    /** Samples were missed. After a long gap the zero may have drifted. */
    void interrupt(long intervals, boolean doubtLevel) {
        excursion.whole = false;
        seenUntil += intervals;
        movedUntil += intervals;
        if (doubtLevel && trust == Trust.VERIFIED) {
            trust = Trust.UNVERIFIED;
        }
    }

    void shift(double delta) {
        frame.shift(delta);
        rest.shift(delta);
        anchor += delta;
        excursion.parkedAt += delta;
    }

    State state(boolean open) {
        return new State(
                frame.state(),
                rest.state(),
                open ? excursion.state() : null,
                trust,
                responds,
                anchor,
                seenUntil,
                loadedUntil,
                movedUntil);
    }

    void restore(State state) {
        frame.restore(state.frame());
        rest.restore(state.rest());
        if (state.excursion() != null) {
            excursion.restore(state.excursion());
        }
        trust = state.trust();
        responds = state.responds();
        anchor = state.anchor();
        seenUntil = state.seen();
        loadedUntil = state.loaded();
        movedUntil = state.moved();
    }
}
