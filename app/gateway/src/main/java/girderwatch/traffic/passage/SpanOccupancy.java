package girderwatch.traffic.passage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source's channels say together about the span. A channel is heard while it is sound, or while none is. Times are
 * sample indices.
 */
final class SpanOccupancy {
    private final DetectorTiming timing;
    private final ChannelOccupancy[] all;

    SpanOccupancy(int channels, DetectorTiming timing, double floor) {
        this.timing = timing;
        all = new ChannelOccupancy[channels];
        Arrays.setAll(all, i -> new ChannelOccupancy(timing, floor));
    }

    ChannelOccupancy get(int channel) {
        return all[channel];
    }

    void startAt(long index) {
        for (ChannelOccupancy lookout : all) {
            lookout.startAt(index);
        }
    }

    void add(double[][] stress, int from, int to) {
        for (int i = 0; i < all.length; i++) {
            all[i].add(stress[i], from, to);
        }
    }

    /** The first sample at which a channel that is heard lies clear of its rest level, or {@code limit}. */
    int firstLoaded(double[][] stress, int from, int limit) {
        boolean noneSound = noneSound();
        int first = limit;
        for (int i = 0; i < all.length; i++) {
            if (all[i].sound() || noneSound) {
                first = all[i].firstLoaded(stress[i], from, first);
            }
        }
        return first;
    }

    /** Whether the frame that has just been filled shows load on a channel that is heard. */
    boolean showLoad() {
        boolean noneSound = noneSound();
        for (ChannelOccupancy lookout : all) {
            if ((lookout.sound() || noneSound) && lookout.showsLoad()) {
                return true;
            }
        }
        return false;
    }

    void endFrame(long now, boolean spanAtRest) {
        boolean noneSound = noneSound();
        for (ChannelOccupancy lookout : all) {
            lookout.endFrame(now, lookout.sound() || noneSound, spanAtRest);
        }
    }

    void interrupt(long intervals, boolean doubtLevel) {
        for (ChannelOccupancy lookout : all) {
            lookout.interrupt(intervals, doubtLevel);
        }
    }

    void beginPassage() {
        for (ChannelOccupancy lookout : all) {
            lookout.begin();
        }
    }

    void endPassage(long now, boolean wasTrain) {
        for (ChannelOccupancy lookout : all) {
            lookout.end(now, wasTrain);
        }
    }

    /** Whether a channel that is heard has seen load. What a channel showed as it failed does not count. */
    boolean sawLoad() {
        boolean noneSound = noneSound();
        for (ChannelOccupancy lookout : all) {
            if ((lookout.sound() || noneSound) && lookout.sawLoad()) {
                return true;
            }
        }
        return false;
    }

    /**
     * The train that the passage has held, or null if there was none.
     *
     * @param cutShort whether the passage ends early, and so needs no sign that the load went away again
     */
    PassageDetector.@Nullable Passed train(long now, boolean cutShort) {
        boolean noneSound = noneSound();
        long start = Long.MAX_VALUE;
        for (ChannelOccupancy lookout : all) {
            boolean stillLoaded = cutShort && lookout.sound() && lookout.sawLoad();
            if ((lookout.sound() || noneSound) && (lookout.sawLoadPass() || stillLoaded)) {
                start = Math.min(start, lookout.loadedFrom());
            }
        }
        if (start == Long.MAX_VALUE) {
            return null;
        }
        List<LoadShareWatch.Area> areas =
                Arrays.stream(all).map(ChannelOccupancy::area).toList();
        return new PassageDetector.Passed(start, Math.max(start + 1, leftAt(now)), areas);
    }

    /** When any channel last showed load, were it only a glitch. */
    long loadedUntil() {
        long latest = Long.MIN_VALUE;
        for (ChannelOccupancy lookout : all) {
            latest = Math.max(latest, lookout.loadedUntil());
        }
        return latest;
    }

    /** When the span was last loaded. */
    long leftAt(long now) {
        long latest = Long.MIN_VALUE;
        ChannelOccupancy stray = stray(now);
        for (ChannelOccupancy lookout : all) {
            latest = Math.max(latest, lookout == stray ? lookout.movedUntil() : lookout.leftAt(now));
        }
        return latest;
    }

    /** The one channel that stands displaced while the others are at rest: it has a new zero, and no train on it. */
    private @Nullable ChannelOccupancy stray(long now) {
        ChannelOccupancy displaced = null;
        int resting = 0;
        int responding = 0;
        for (ChannelOccupancy lookout : all) {
            if (now - lookout.leftAt(now) < timing.quiet()) {
                if (displaced != null || now - lookout.movedUntil() < timing.parked()) {
                    return null;
                }
                displaced = lookout;
            } else if (lookout.sound()) {
                resting++;
                responding += lookout.responds() ? 1 : 0;
            }
        }
        return displaced != null && (responding >= 2 || (resting > 0 && displaced.steppedAbruptly()))
                ? displaced
                : null;
    }

    private boolean noneSound() {
        for (ChannelOccupancy lookout : all) {
            if (lookout.sound()) {
                return false;
            }
        }
        return true;
    }
}
