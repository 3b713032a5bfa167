package girderwatch.service;

import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.Store;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Where the {@link Engine} takes its state from, and where its commits go.
 *
 * @param writer takes a commit, and completes once that is durable
 * @param recovery says what was lost, if the store had to be recovered
 */
record Persistence(
        SavedSite saved,
        Function<Commit, CompletableFuture<?>> writer,
        Supplier<SiteStatus.Storage> health,
        Supplier<Optional<String>> recovery) {
    /** Commits go to the store, and are then shown to the observer. */
    static Persistence in(Store store, Consumer<Commit> observer) {
        Function<Commit, CompletableFuture<?>> writer = commit -> {
            CompletableFuture<?> stored = store.commit(commit);
            observer.accept(commit);
            return stored;
        };
        return new Persistence(store.saved(), writer, store::health, () -> Optional.ofNullable(store.recovery()));
    }

    Persistence writingWith(Function<Commit, CompletableFuture<?>> other) {
        return new Persistence(saved, other, health, recovery);
    }

    /** The state starts empty, and only the observer sees the commits. */
    static Persistence none(Consumer<Commit> observer) {
        Function<Commit, CompletableFuture<?>> writer = commit -> {
            observer.accept(commit);
            return CompletableFuture.completedFuture(commit);
        };
        return new Persistence(SavedSite.NOTHING, writer, () -> SiteStatus.Storage.NONE, Optional::empty);
    }
}
