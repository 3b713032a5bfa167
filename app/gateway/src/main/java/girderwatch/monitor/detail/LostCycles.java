package girderwatch.monitor.detail;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.InspectionHistory;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Stand-ins for cycles that a detail's sums have counted but its spectra have lost, as when the store was rebuilt under a
 * running service. Without them, all that is worked out from the spectra would fall. They have the lost cycles' Σ n S³ at
 * the largest range ever counted, so on every curve they do at least the lost damage.
 *
 * @param saved the store that lacks them
 * @param days the stand-ins, by the day of spectra that they belong to
 */
record LostCycles(SavedSite saved, String storedId, Map<Long, Spectrum> days) implements SavedSite {
    /** The spectra's bins move Σ n S³ by far less than this share. */
    private static final double TOLERANCE = 1e-3;

    /** Σ n S³ is kept for loads only. AREMA's rule for rivets also counts smaller cycles, which add up to (16/41)³ of it. */
    private static final double SMALL_CYCLES = 1.06;

    static LostCycles find(DetailState state, SavedSite saved, String storedId, double monitoredSeconds) {
        CycleStatistics.State counted = state.sums().statistics();
        long firstDay = InspectionHistory.day(state.history().repair());
        double factor = state.definition().stressFactor();
        Spectrum stored = state.formerGauges().spectrum(saved, storedId, firstDay, Long.MAX_VALUE, factor);
        double[] lost = {counted.exposure()};
        double loadRange = state.definition().loadRange();
        Spectrum loads = stored.atLeast(loadRange * (1 - TOLERANCE));
        loads.forEach((min, max, count) -> lost[0] -= count * Math.pow(max - min, 3));
        Map<Long, Spectrum> days = new TreeMap<>();
        if (counted.cycles() - stored.cycles() < 1 || lost[0] <= TOLERANCE * counted.exposure()) {
            return new LostCycles(saved, storedId, days);
        }
        double range = counted.maxRange();
        double min = factor > 0 ? counted.worstMax() - range : counted.worstMin();
        // A forecast needs a number of loads, so the lost number is kept too, at a range that just counts as one.
        Spectrum all = Spectrum.of(min, min + range, SMALL_CYCLES * lost[0] / Math.pow(range, 3))
                .plus(Spectrum.of(
                        0,
                        Math.min(range, SMALL_CYCLES * loadRange),
                        Math.max(0, counted.loadCycles() - loads.cycles())));
        // It is the latest time that a rebuild loses, so the forecast's window gets its share first.
        DetailSpectra.Since window = state.days().previousWindow();
        double lostSeconds = monitoredSeconds * lost[0] / counted.exposure();
        double recent = window.day() <= firstDay ? 1 : Math.min(1, (monitoredSeconds - window.seconds()) / lostSeconds);
        days.put(state.days().today().day(), all.times(recent));
        if (recent < 1) {
            days.put(window.day() - 1, all.times(1 - recent));
        }
        return new LostCycles(saved, storedId, days);
    }

    @Override
    public Set<String> keys() {
        return saved.keys();
    }

    @Override
    public <T> Optional<T> part(String key, Class<T> type) {
        return saved.part(key, type);
    }

    @Override
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        return days.entrySet().stream()
                .filter(day -> detail.equals(storedId) && day.getKey() >= fromDay && day.getKey() < toDay)
                .map(Map.Entry::getValue)
                .reduce(saved.spectrum(detail, fromDay, toDay), Spectrum::plus);
    }
}
