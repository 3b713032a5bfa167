package girderwatch.query.export;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.RowSelection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Which of a store's trains a table is of.
 *
 * @param only one train, in place of the selection's
 */
public record TrainChoice(
        StoreReader store, RowSelection selection, @Nullable Numbered<Passage> only) {
    public TimePeriod period() {
        return new TimePeriod(selection.from(), selection.to());
    }

    public void each(Consumer<Numbered<Passage>> action) {
        if (only == null) {
            store.passages(selection, action);
        } else {
            action.accept(only);
        }
    }

    boolean holds(long seq, Passage train) {
        return only == null ? period().contains(train.start()) : seq == only.seq();
    }
}
