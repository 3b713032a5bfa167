package girderwatch.correction;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.monitor.status.Correction;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * What the corrections in force make of the channels' stress.
 *
 * @param corrections those that change the signal
 */
public record SignalCorrections(List<Correction> corrections) {
    public static final SignalCorrections NONE = new SignalCorrections(List.of());

    /** Those that reach the sums. */
    public static SignalCorrections ofSums(List<Correction> all) {
        return new SignalCorrections(ofForecast(all).corrections.stream()
                .filter(each -> !each.scope().forecastOnly())
                .toList());
    }

    /** Those that reach the traffic which a forecast repeats. */
    static SignalCorrections ofForecast(List<Correction> all) {
        return new SignalCorrections(all.stream()
                .filter(each -> !each.undone() && each.kind() != Correction.Kind.VOID)
                .toList());
    }

    /** The factor on a channel at one time; NaN where it is excluded. */
    public double factor(String channel, Instant time) {
        double factor = 1;
        for (Correction correction : corrections) {
            if (correction.reaches(channel) && correction.scope().period().contains(time)) {
                factor *= factorOf(correction);
            }
        }
        return factor;
    }

    /** A chunk of a channel's stress as it should have been. Where nothing changes, that is the same array. */
    public double[] applyTo(double[] stress, String channel, SignalChunk.Place place, double rateHz) {
        double[] corrected = null;
        for (Correction correction : corrections) {
            Instant start = correction.scope().from();
            Instant end = correction.scope().to();
            int from = start == null ? 0 : samplesBefore(start, place, rateHz);
            int to = end == null ? stress.length : samplesBefore(end, place, rateHz);
            if (from < to && correction.reaches(channel)) {
                corrected = corrected == null ? stress.clone() : corrected;
                double factor = factorOf(correction);
                for (int i = from; i < to; i++) {
                    corrected[i] *= factor;
                }
            }
        }
        return corrected == null ? stress : corrected;
    }

    /** Whether any of these channels is changed at some time from the start to the end, both included. */
    public boolean touch(Collection<String> channels, Instant start, Instant end) {
        return corrections.stream()
                .anyMatch(correction -> channels.stream().anyMatch(correction::reaches)
                        && !correction
                                .scope()
                                .period()
                                .overlap(new TimePeriod(start, end.plusNanos(1)))
                                .isEmpty());
    }

    /** The start, and each later time before the end at which a factor changes. */
    List<Instant> changes(Instant start, Instant end) {
        Stream<Instant> edges = corrections.stream()
                .flatMap(correction ->
                        Stream.of(correction.scope().from(), correction.scope().to()))
                .filter(edge -> edge != null && edge.isAfter(start) && edge.isBefore(end));
        return Stream.concat(Stream.of(start), edges).distinct().sorted().toList();
    }

    /** The factor on a sum of channels: NaN if one is excluded, and otherwise the largest of theirs. */
    double factor(Collection<String> channels, Instant time) {
        double largest = 0;
        for (String channel : channels) {
            double factor = factor(channel, time);
            largest = Double.isNaN(factor) || Math.abs(factor) > Math.abs(largest) ? factor : largest;
        }
        return channels.isEmpty() ? 1 : largest;
    }

    /** Whether the channels have different factors, so that their sum's cycles cannot simply be scaled. */
    boolean differ(Collection<String> channels, Instant time) {
        double common = factor(channels, time);
        return !Double.isNaN(common) && channels.stream().anyMatch(channel -> factor(channel, time) != common);
    }

    private static double factorOf(Correction correction) {
        return Objects.requireNonNullElse(correction.scope().factor(), Double.NaN);
    }

    private static int samplesBefore(Instant time, SignalChunk.Place place, double rateHz) {
        Duration since = Duration.between(place.time(), time);
        // Labels are rounded to a millisecond.
        double samples = Math.ceil(((double) since.getSeconds() + since.getNano() / 1e9 - 0.0005) * rateHz);
        return (int) Math.max(0, Math.min(place.length(), samples));
    }
}
