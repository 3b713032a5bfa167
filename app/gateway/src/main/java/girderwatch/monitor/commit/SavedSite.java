package girderwatch.monitor.commit;

import girderwatch.fatigue.forecast.Spectrum;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What earlier commits left: the monitor's seam to the disk. */
public interface SavedSite {
    /** Nothing: a new site, or a run with no store. */
    SavedSite NOTHING = new SavedSite() {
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
            return Spectrum.EMPTY;
        }
    };

    /** A stored day of a detail's spectra, or several old ones as one, with the time of its first sample. */
    record Day(long number, Instant start, double monitoredSeconds) {}

    /** A detail's stored days by their number. One that began under a wrong clock has the start of the day before it. */
    default List<Day> days(String detail) {
        return List.of();
    }

    /** The damage at a detail of each stored train that came in a period; 0 where it is not known. */
    default double[] trainDamages(String detail, Instant from, Instant to) {
        return new double[0];
    }

    /** The largest range in MPa that a train has caused at a detail, from a time's UTC date on. */
    default double largestRange(String detail, Instant from) {
        return 0;
    }

    Set<String> keys();

    <T> Optional<T> part(String key, Class<T> type);

    /**
     * The sum of a detail's slices for the days from {@code fromDay} up to, but not including, {@code toDay}. The
     * latest year is kept day by day, and the whole life is 0 to {@link Long#MAX_VALUE}.
     */
    Spectrum spectrum(String detail, long fromDay, long toDay);
}
