package girderwatch.traffic.passage;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a source's channels say together about the span. A channel counts while it is sound, or while none is. Times are
 * sample indices.
 */
final class SpanOccupancy {
    private final DetectorTiming timing;
    private final ChannelOccupancy[] channels;

    SpanOccupancy(int count, DetectorTiming timing, double floor) {
        this.timing = timing;
        channels = new ChannelOccupancy[count];
        Arrays.setAll(channels, i -> new ChannelOccupancy(timing, floor));
    }

    ChannelOccupancy channel(int index) {
        return channels[index];
    }

    void startAt(long index) {
        for (ChannelOccupancy channel : channels) {
            channel.startAt(index);
        }
    }

    void add(double[][] stress, int from, int to) {
        for (int i = 0; i < channels.length; i++) {
            channels[i].add(stress[i], from, to);
        }
    }

    /** The first sample at which a channel that counts lies clear of its rest level, or {@code limit}. */
    int firstLoaded(double[][] stress, int from, int limit) {
        boolean noneSound = noneSound();
        int first = limit;
        for (int i = 0; i < channels.length; i++) {
            if (channels[i].sound() || noneSound) {
                first = channels[i].firstLoaded(stress[i], from, first);
            }
        }
        return first;
    }

    /** Whether the frame that has just been filled shows load on a channel that counts. */
    boolean showLoad() {
        boolean noneSound = noneSound();
        for (ChannelOccupancy channel : channels) {
            if ((channel.sound() || noneSound) && channel.showsLoad()) {
                return true;
            }
        }
        return false;
    }

    void endFrame(long now, boolean spanAtRest) {
        boolean noneSound = noneSound();
        for (ChannelOccupancy channel : channels) {
            channel.endFrame(now, channel.sound() || noneSound, spanAtRest);
        }
    }

    void interrupt(long intervals, boolean doubtLevel) {
        for (ChannelOccupancy channel : channels) {
            channel.interrupt(intervals, doubtLevel);
        }
    }

    void beginPassage() {
        for (ChannelOccupancy channel : channels) {
            channel.begin();
        }
    }

    void endPassage(long now, boolean wasTrain) {
        for (ChannelOccupancy channel : channels) {
            channel.end(now, wasTrain);
        }
    }

    /** Whether a channel that counts has seen load. What a channel showed as it failed does not count. */
    boolean sawLoad() {
        boolean noneSound = noneSound();
        for (ChannelOccupancy channel : channels) {
            if ((channel.sound() || noneSound) && channel.sawLoad()) {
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
        for (ChannelOccupancy channel : channels) {
            boolean stillLoaded = cutShort && channel.sound() && channel.sawLoad();
            if ((channel.sound() || noneSound) && (channel.sawLoadPass() || stillLoaded)) {
                start = Math.min(start, channel.loadedFrom());
            }
        }
        if (start == Long.MAX_VALUE) {
            return null;
        }
        List<LoadShareWatch.Area> areas =
                Arrays.stream(channels).map(ChannelOccupancy::area).toList();
        return new PassageDetector.Passed(start, Math.max(start + 1, leftAt(now)), areas);
    }

    /** When any channel last showed load, were it only a glitch. */
    long loadedUntil() {
        long latest = Long.MIN_VALUE;
        for (ChannelOccupancy channel : channels) {
            latest = Math.max(latest, channel.loadedUntil());
        }
        return latest;
    }

    /** When the span was last loaded. */
    long leftAt(long now) {
        long latest = Long.MIN_VALUE;
        ChannelOccupancy stray = stray(now);
        for (ChannelOccupancy channel : channels) {
            latest = Math.max(latest, channel == stray ? channel.movedUntil() : channel.leftAt(now));
        }
        return latest;
    }

    /** The one channel that stands displaced while the others are at rest: it has a new zero, and no train on it. */
    private @Nullable ChannelOccupancy stray(long now) {
        ChannelOccupancy displaced = null;
        int resting = 0;
        int responding = 0;
        for (ChannelOccupancy channel : channels) {
            if (now - channel.leftAt(now) < timing.quiet()) {
                if (displaced != null || now - channel.movedUntil() < timing.parked()) {
                    return null;
                }
                displaced = channel;
            } else if (channel.sound()) {
                resting++;
                responding += channel.responds() ? 1 : 0;
            }
        }
        return displaced != null && (responding >= 2 || (resting > 0 && displaced.steppedAbruptly()))
                ? displaced
                : null;
    }

    private boolean noneSound() {
        for (ChannelOccupancy channel : channels) {
            if (channel.sound()) {
                return false;
            }
        }
        return true;
    }
}
