package girderwatch.monitor.commit;

import girderwatch.fatigue.forecast.Spectrum;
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

    Set<String> keys();

    <T> Optional<T> part(String key, Class<T> type);

    /**
     * The sum of a detail's slices for the days from {@code fromDay} up to, but not including, {@code toDay}. The
     * latest year is kept day by day, and the whole life is 0 to {@link Long#MAX_VALUE}.
     */
    Spectrum spectrum(String detail, long fromDay, long toDay);
}
