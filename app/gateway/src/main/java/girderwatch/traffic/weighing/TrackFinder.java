package girderwatch.traffic.weighing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds which tracks were loaded in a passage. Each track's own gauges give its load second by second, as the axle that would
 * cause their stress. The most loaded track had a train, and so had any other whose load is more than spills over from it.
 */
public final class TrackFinder {
    /** Long enough to average out the noise and the ringing, and short enough to show a railcar beside a long train. */
    private static final double WINDOW_SECONDS = 2;

    /** Configured shares may be this far too small. */
    private static final double SPILL_MARGIN = 1.25;

    /** A second train is one with this part of the first one's load, beyond what spills over. */
    private static final double MIN_SECOND_LOAD = 0.08;

    /** What is taken to spill over to a track whose gauges have no share for the loaded one. */
    private static final double USUAL_SPILL = 0.2;

    private TrackFinder() {}

    /** The loaded tracks, the most loaded first; none if some track had no sound gauge of its own. */
    public static List<Track> loaded(List<Track> tracks, TrainRecording recording) {
        if (tracks.size() == 1) {
            return tracks;
        }
        List<double[]> loads = new ArrayList<>();
        int first = 0;
        for (Track track : tracks) {
            double[] load = load(track.ownGauges(tracks), recording);
            if (Arrays.stream(load).allMatch(Double::isNaN)) {
                return List.of();
            }
            loads.add(load);
            first = greatest(load, 0, load.length) > greatest(loads.get(first), 0, load.length)
                    ? loads.size() - 1
                    : first;
        }
        List<Track> loaded = new ArrayList<>(List.of(tracks.get(first)));
        for (int other = 0; other < tracks.size(); other++) {
            double spill = tracks.get(first).spillInto(tracks.get(other), tracks);
            if (other != first && hasTrain(loads.get(other), loads.get(first), spill > 0 ? spill : USUAL_SPILL)) {
                loaded.add(tracks.get(other));
            }
        }
        return loaded;
    }

    private static boolean hasTrain(double[] load, double[] firstLoad, double spill) {
        double least = MIN_SECOND_LOAD * greatest(firstLoad, 0, firstLoad.length);
        for (int window = 0; window < load.length; window++) {
            // The two tracks' gauges may stand at different stations, so the neighbouring windows count too.
            boolean seen = !Double.isNaN(firstLoad[window]);
            if (seen && load[window] - SPILL_MARGIN * spill * greatest(firstLoad, window - 1, window + 2) > least) {
                return true;
            }
        }
        return false;
    }

    /** In each window, the mean over the sound gauges; NaN where there is none. */
    private static double[] load(List<WeighingLayout.Gauge> gauges, TrainRecording recording) {
        int width = (int) Math.max(1, WINDOW_SECONDS / recording.secondsPerPoint());
        double[] sums = new double[(recording.length() + width - 1) / width];
        int[] counts = new int[sums.length];
        for (WeighingLayout.Gauge gauge : gauges) {
            double[] stress = recording.stress(gauge.channel());
            double peak = Math.abs(gauge.line().peak());
            for (int i = 0; i < stress.length; i++) {
                if (!Double.isNaN(stress[i])) {
                    sums[i / width] += Math.abs(stress[i]) / peak;
                    counts[i / width]++;
                }
            }
        }
        Arrays.setAll(sums, window -> sums[window] / counts[window]);
        return sums;
    }

    private static double greatest(double[] load, int from, int to) {
        return Arrays.stream(load, Math.max(0, from), Math.min(load.length, to))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
