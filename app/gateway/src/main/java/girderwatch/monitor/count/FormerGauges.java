package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The gauges that a detail had before its present one, oldest first. Cycles are stored as their gauge read them, and keep
 * that gauge's stress factor whatever the present one's becomes. Immutable.
 */
public record FormerGauges(@JsonProperty("periods") List<Period> periods) {
    public static final FormerGauges NONE = new FormerGauges(List.of());

    /** The days of spectra from the end of the period before, up to but not including {@code untilDay}. */
    public record Period(
            @JsonProperty("until_day") long untilDay,
            @JsonProperty("stress_factor") double stressFactor,
            @JsonProperty("channels") List<String> channels) {}

    public FormerGauges with(long untilDay, double stressFactor, Collection<String> channels) {
        return new FormerGauges(
                Stream.concat(periods.stream(), Stream.of(new Period(untilDay, stressFactor, List.copyOf(channels))))
                        .toList());
    }

    /** A day's stored cycles as the present gauge, with this factor, would have read them. */
    public Spectrum converted(Spectrum cycles, long day, double stressFactor) {
        double scale = of(day).map(period -> period.stressFactor / stressFactor).orElse(1.0);
        return scale == 1
                ? cycles
                : Spectrum.of(sink -> cycles.forEach((min, max, count) ->
                        sink.accept(Math.min(scale * min, scale * max), Math.max(scale * min, scale * max), count)));
    }

    /** The stored cycles of some days, {@link #converted}. */
    public Spectrum spectrum(SavedSite saved, String detail, long fromDay, long toDay, double stressFactor) {
        for (Period period : periods) {
            if (fromDay < period.untilDay && period.untilDay < toDay) {
                return spectrum(saved, detail, fromDay, period.untilDay, stressFactor)
                        .plus(spectrum(saved, detail, period.untilDay, toDay, stressFactor));
            }
        }
        return converted(saved.spectrum(detail, fromDay, toDay), fromDay, stressFactor);
    }

    /** For spectra that have all been converted to a gauge with this factor. */
    public FormerGauges convertedTo(double stressFactor) {
        return new FormerGauges(periods.stream()
                .map(period -> new Period(period.untilDay, stressFactor, period.channels))
                .toList());
    }

    /** The weights that a day's channels were counted with, {@link #converted} as its cycles are. */
    public Map<String, Double> weights(Map<String, Double> counted, long day, double stressFactor) {
        double scale = of(day).map(period -> period.stressFactor / stressFactor).orElse(1.0);
        Map<String, Double> weights = new LinkedHashMap<>(counted);
        weights.replaceAll((channel, weight) -> scale * weight);
        return weights;
    }

    /** Those of a day; empty if they are the present ones. */
    public Optional<Set<String>> channels(long day) {
        return of(day).map(period -> Set.copyOf(period.channels));
    }

    /** Those of all former gauges. */
    public List<String> channels() {
        return periods.stream().flatMap(period -> period.channels.stream()).toList();
    }

    private Optional<Period> of(long day) {
        return periods.stream().filter(period -> day < period.untilDay).findFirst();
    }
}
