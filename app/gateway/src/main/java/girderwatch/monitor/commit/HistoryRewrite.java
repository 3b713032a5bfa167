package girderwatch.monitor.commit;

import girderwatch.common.Stamp;
import girderwatch.monitor.status.Passage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a correction changes in the stored history. The cycles and passages as they were measured stay in the store.
 *
 * @param weights for each passage whose weight is corrected, by {@code seq}, the factor on it; NaN makes it unknown. It
 *     replaces all earlier such factors.
 */
public record HistoryRewrite(List<Detail> details, Map<Long, Double> weights) {
    /** Ends the id under which a corrected detail's measured spectra are stored. No detail's own id has a tilde. */
    public static final String MEASURED = "~measured";

    /** The same for the spectra that its forecast repeats, where those leave a period out. */
    public static final String FORECAST = "~forecast";

    /**
     * One detail's whole corrected history. Without spectra, it goes back to the measured one.
     *
     * @param wasCorrected whether its measured spectra are already stored apart
     * @param passages its figures in those passages that are changed, by {@code seq}
     */
    public record Detail(
            String id,
            boolean wasCorrected,
            @Nullable List<Day> spectra,
            List<Day> forecast,
            Map<Long, Passage.Detail> passages) {}

    /** A row of spectra, held as bytes since a site has thousands. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
    public record Day(long day, long days, Stamp start, double monitoredSeconds, byte[] cycles) {}
}
