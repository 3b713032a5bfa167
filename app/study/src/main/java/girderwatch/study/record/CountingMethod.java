package girderwatch.study.record;

import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.fatigue.rainflow.Reservoir;
import girderwatch.records.StressHistory;
import java.util.function.Consumer;
import java.util.function.Function;

/** The ways to count a record's cycles. */
public enum CountingMethod {
    RAINFLOW,
    RESERVOIR;

    /**
     * Gives every cycle of at least {@code gate} to the sink, with what stays open as half cycles.
     *
     * @param record reads the record into the counter that it is given
     */
    public StressHistory.Summary count(
            Function<StressHistory.Sink, StressHistory.Summary> record,
            double gate,
            CycleSink sink,
            Consumer<String> warnings) {
        if (this == RESERVOIR) {
            Reservoir reservoir = new Reservoir(gate, sink);
            StressHistory.Summary read = record.apply(reservoir::accept);
            reservoir.finish();
            return read;
        }
        Rainflow rainflow = new Rainflow(gate, sink);
        StressHistory.Summary read = record.apply(rainflow::accept);
        rainflow.residue(sink);
        if (rainflow.forcedClosures() > 0) {
            warnings.accept(rainflow.forcedClosures() + " cycles were closed early, since more than "
                    + Rainflow.MOST_OPEN + " reversals were open");
        }
        return read;
    }
}
