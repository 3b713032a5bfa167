package girderwatch.correction;

import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.SavedSite;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A detail's corrected spectra, read as the store will give them once they are in it. */
record RewrittenSpectra(List<HistoryRewrite.Day> spectra, List<HistoryRewrite.Day> forecast) implements SavedSite {
    @Override
    public Set<String> keys() {
        return Set.of();
    }

    @Override
    public <T> Optional<T> part(String key, Class<T> type) {
        return Optional.empty();
    }

    @Override
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        Histogram sum = new Histogram();
        for (HistoryRewrite.Day day : detail.endsWith(HistoryRewrite.FORECAST) ? forecast : spectra) {
            if (day.day() >= fromDay && day.day() < toDay) {
                sum.add(Spectrum.fromBytes(day.cycles()));
            }
        }
        return sum.spectrum();
    }
}
