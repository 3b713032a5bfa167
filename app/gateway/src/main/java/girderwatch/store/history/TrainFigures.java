package girderwatch.store.history;

import girderwatch.monitor.status.Passage;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the tables of traffic need of one train; or of all the trains of one source on one UTC date, where the store no longer
 * keeps them singly. NaN and null are unknown. The arrays are never changed.
 *
 * @param grossTonnes of the trains that were weighed
 * @param damage at each of {@code detailIds}, as is {@code maxRangeMpa}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared. A table may read millions of these numbers.
public record TrainFigures(
        Label label,
        Motion motion,
        int trains,
        int weighed,
        double grossTonnes,
        List<String> detailIds,
        double[] damage,
        double[] maxRangeMpa) {
    /** Which train it is. A date's sum has no {@code seq} or {@code number}, and is labelled with that date's noon. */
    public record Label(long seq, String source, long number, long startMillis, boolean clockSet) {}

    /** How it ran. */
    public record Motion(
            double speedKmh,
            @Nullable Integer direction,
            @Nullable String track) {
        static final Motion UNKNOWN = new Motion(Double.NaN, null, null);
    }

    public static TrainFigures of(long seq, Passage train) {
        boolean weighed = Double.isFinite(train.grossTonnes());
        return new TrainFigures(
                new Label(seq, train.source(), train.number(), train.start().toEpochMilli(), train.clockSet()),
                new Motion(train.speedKmh(), train.direction(), train.track()),
                1,
                weighed ? 1 : 0,
                weighed ? train.grossTonnes() : 0,
                train.details().stream().map(Passage.Detail::id).toList(),
                train.details().stream().mapToDouble(Passage.Detail::damage).toArray(),
                train.details().stream()
                        .mapToDouble(Passage.Detail::maxRangeMpa)
                        .toArray());
    }

    /** The sums of one date. */
    public static TrainFigures of(TrafficDay day, List<DetailDay> details) {
        long noon = day.date().atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC).toEpochMilli();
        return new TrainFigures(
                new Label(0, day.source(), 0, noon, day.clockSet()),
                Motion.UNKNOWN,
                (int) day.passages(),
                (int) day.weighed(),
                day.grossTonnes(),
                details.stream().map(DetailDay::detail).toList(),
                details.stream().mapToDouble(DetailDay::damage).toArray(),
                details.stream().mapToDouble(DetailDay::maxRangeMpa).toArray());
    }

    /** Whether these are a date's sums. */
    public boolean isSum() {
        return label.seq == 0;
    }
}
