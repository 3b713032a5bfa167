package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import girderwatch.monitor.status.Passage;
import girderwatch.query.traffic.TrainLookup;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that pick one logged train, by either of its numbers. */
public final class TrainOption {
    @Option(
            names = "--number",
            order = 90,
            paramLabel = "N",
            description = "The train with this number, as alarms and the dashboard name it.")
    private @Nullable Long number;

    @Option(
            names = "--seq",
            order = 91,
            paramLabel = "SEQ",
            description = "The train with this seq, which counts trains and alarm changes together.")
    private @Nullable Long seq;

    public boolean given() {
        return number != null || seq != null;
    }

    /** The train, or null if none is asked for. A number is sought within the period. */
    public @Nullable Numbered<Passage> in(StoreReader store, TimePeriod period) {
        if (number != null && seq != null) {
            throw new InputException("give either --number or --seq");
        }
        return number != null
                ? TrainLookup.byNumber(store, number, period)
                : seq != null ? TrainLookup.bySeq(store, seq) : null;
    }
}
