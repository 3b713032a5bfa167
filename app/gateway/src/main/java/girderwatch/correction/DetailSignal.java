package girderwatch.correction;

import girderwatch.monitor.evidence.Recording;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * Plays a recording back as one detail's channel stress.
 *
 * @param weights of its channels, in the units that its present gauges count in
 */
public record DetailSignal(Recording recording, Map<String, Double> weights, SignalCorrections corrections) {
    /** Takes what is played. */
    public interface Listener {
        /** The samples from {@code from} up to {@code to} of a chunk. */
        void samples(double[] stress, int from, int to, SignalChunk.Place chunk);

        /** Earlier stresses now read so much more. */
        void shift(double mpa);

        /** The recording's passage opens before the next sample. */
        default void opens() {}
    }

    /** Plays what stands for the quiet before the first recorded sample. */
    public void playQuiet(Listener listener) {
        long done = Long.MIN_VALUE;
        for (RecordingLabel.Extreme extreme : label().quiet()) {
            shifts(done, extreme.index(), extreme.time(), listener);
            done = extreme.index();
            SignalChunk.Place place = new SignalChunk.Place(done, 1, extreme.time(), null, 0);
            listener.samples(sum(place, channel -> new double[] {extreme.stress()[channel]}), 0, 1, place);
        }
        shifts(done, firstIndex(), label().span().start(), listener);
    }

    /** Plays the recorded samples. */
    public void playSamples(Listener listener) {
        RecordingLabel.Train train = label().train();
        long opened = train == null ? -1 : train.opened();
        TreeSet<Long> stops = new TreeSet<>(List.of(opened));
        label().shifts().forEach(shift -> stops.add(shift.index()));
        long done = firstIndex();
        for (int number = 0; number < recording.chunks().size(); number++) {
            int chunk = number;
            SignalChunk.Place place = recording.chunks().get(chunk);
            double[] stress = sum(place, channel -> recording.stress(chunk, channel));
            for (int from = 0, to; from < stress.length; from = to) {
                long index = place.index() + from;
                shifts(done, index, place.timeOf(index, label().rateHz()), listener);
                done = index;
                if (index == opened) {
                    listener.opens();
                }
                to = (int) Math.min(
                        stress.length, Objects.requireNonNullElse(stops.higher(index), Long.MAX_VALUE) - place.index());
                listener.samples(stress, from, to, place);
            }
        }
        shifts(done, Long.MAX_VALUE, label().span().end(), listener);
    }

    private RecordingLabel label() {
        return recording.label();
    }

    private long firstIndex() {
        return recording.chunks().isEmpty()
                ? label().span().to()
                : recording.chunks().get(0).index();
    }

    private void shifts(long after, long upTo, Instant time, Listener listener) {
        for (RecordingLabel.ZeroShift shift : label().shifts()) {
            if (shift.index() > after && shift.index() <= upTo) {
                String channel = label().channels().get(shift.channel());
                double factor = corrections.factor(channel, time);
                listener.shift(weights.getOrDefault(channel, 0.0) * shift.mpa() * (Double.isNaN(factor) ? 1 : factor));
            }
        }
    }

    private double[] sum(SignalChunk.Place place, IntFunction<double[]> channels) {
        Function<String, double[]> corrected = channel -> corrections.applyTo(
                channels.apply(label().channels().indexOf(channel)), channel, place, label().rateHz());
        if (weights.size() == 1 && weights.containsValue(1.0)) {
            return corrected.apply(weights.keySet().iterator().next());
        }
        double[] sum = new double[place.length()];
        weights.forEach((channel, weight) -> {
            double[] stress = corrected.apply(channel);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += weight * stress[i];
            }
        });
        return sum;
    }
}
