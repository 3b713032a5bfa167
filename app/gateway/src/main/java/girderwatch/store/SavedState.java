package girderwatch.store;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.TimePeriod;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.DailyTotals;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.FigureTable;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.SpectrumTables;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** What the last commit left. */
record SavedState(Supplier<StoredState> state, ReadConnection reads) implements SavedSite {
    @Override
    public Set<String> keys() {
        return Collections.unmodifiableSet(state.get().parts().keySet());
    }

    @Override
    public <T> Optional<T> part(String key, Class<T> type) {
        return Optional.ofNullable(state.get().parts().get(key)).map(json -> Checkpoint.read(json, type));
    }

    @Override
    public List<Day> days(String detail) {
        List<Day> days = new ArrayList<>();
        return reads.read(sql -> {
            days.clear();
            SpectrumTables.each(sql, detail, 0, Long.MAX_VALUE, row -> {
                boolean believed = row.start().clockSet() || days.isEmpty();
                days.add(new Day(
                        row.day(),
                        believed
                                ? row.start().time()
                                : days.get(days.size() - 1).start(),
                        row.monitoredSeconds()));
            });
            return days;
        });
    }

    @Override
    public double[] trainDamages(String detail, Instant from, Instant to) {
        DoubleStream.Builder damages = DoubleStream.builder();
        return reads.read(sql -> {
            FigureTable.each(sql, new TimePeriod(from, to), train -> {
                int index = train.detailIds().indexOf(detail);
                damages.add(index < 0 || Double.isNaN(train.damage()[index]) ? 0 : train.damage()[index]);
            });
            return damages.build().toArray();
        });
    }

    @Override
    public double largestRange(String detail, Instant from) {
        return reads.read(sql -> DailyTotals.ofDetail(sql, detail, RowSelection.ALL.between(from, null))).stream()
                .mapToDouble(DetailDay::maxRangeMpa)
                .max()
                .orElse(0);
    }

    @Override
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        return reads.read(sql -> SpectrumTables.sum(sql, detail, fromDay, toDay));
    }
}
