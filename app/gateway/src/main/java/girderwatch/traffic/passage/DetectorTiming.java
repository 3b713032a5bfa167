package girderwatch.traffic.passage;

/**
 * The detector's durations, in samples.
 *
 * @param leastLoadedFrames fewer loaded frames than these are a glitch
 * @param verify a channel that has rested for this long knows its level
 * @param calm a glitch is forgotten after this, and a channel that was faulty is trusted again
 * @param quiet a passage ends after this
 * @param parked a stress that has not moved for this long is a standing train or a new zero
 * @param longestGap a passage does not continue across more
 * @param longest no passage lasts longer
 */
record DetectorTiming(
        int frame,
        double frameSeconds,
        int leastLoadedFrames,
        long verify,
        long calm,
        long quiet,
        long parked,
        long longestGap,
        long longest) {

    static DetectorTiming of(double rateHz, double quietSeconds) {
        int frame = (int) Math.max(1, Math.round(0.1 * rateHz));
        long quiet = Math.max(frame, Math.round(quietSeconds * rateHz));
        return new DetectorTiming(
                frame,
                frame / rateHz,
                (int) Math.max(1, Math.round(0.3 * rateHz / frame)),
                Math.max(2L * frame, Math.round(rateHz)),
                Math.min(quiet, Math.max(2L * frame, Math.round(2 * rateHz))),
                quiet,
                Math.max(quiet, Math.round(60 * rateHz)),
                Math.round(300 * rateHz),
                Math.max(2 * quiet, Math.round(86_400 * rateHz)));
    }
}
