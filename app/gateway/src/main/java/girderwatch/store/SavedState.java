package girderwatch.store;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.SpectrumTables;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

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
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        return reads.read(sql -> SpectrumTables.sum(sql, detail, fromDay, toDay));
    }
}
