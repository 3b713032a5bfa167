package girderwatch.traffic.passage;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Notices trains that seem to run on another track than the weighing gauges', where no tracks are configured: some gauge
 * feels such a train many times more, beside the weighing gauges, than it felt the trains before.
 */
public final class SecondTrackHint {
    private static final int RECENT_TRAINS = 20;

    /** Load moves between the girders of one track by far less than this factor. */
    private static final double MIN_CHANGE = 4;

    private final List<String> channelIds;
    private final int[] weighing;
    private final Deque<double[]> recent = new ArrayDeque<>();

    public SecondTrackHint(List<String> channelIds, List<String> weighingIds) {
        this.channelIds = channelIds;
        weighing = weighingIds.stream().mapToInt(channelIds::indexOf).toArray();
    }

    /** Takes one train's ∫ |stress| dt by channel, and names the channel that says so. */
    public Optional<String> accept(List<LoadShareWatch.Area> areas) {
        double usual = 0;
        for (int channel : weighing) {
            usual += Math.abs(areas.get(channel).value()) / weighing.length;
        }
        double[] ratios = new double[areas.size()];
        Optional<String> found = Optional.empty();
        for (int i = 0; i < ratios.length; i++) {
            int channel = i;
            ratios[i] = Math.abs(areas.get(i).value()) / usual;
            if (areas.get(i).loaded()
                    && ratios[i] > 1
                    && recent.stream().anyMatch(earlier -> ratios[channel] > MIN_CHANGE * earlier[channel])) {
                found = Optional.of(channelIds.get(i));
            }
        }
        recent.addLast(ratios);
        if (recent.size() > RECENT_TRAINS) {
            recent.removeFirst();
        }
        return found;
    }
}
