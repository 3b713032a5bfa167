package girderwatch.monitor.forecast;

import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished forecast, on its way from the thread that made it back to its {@link DetailTracker}. Immutable. */
public final class DetailForecast {
    private final InspectionHistory history;
    private final Result result;
    private final DetailStatus status;

    /** What the tracker keeps until the next forecast. */
    public record Result(
            RecentTraffic.Summary traffic,
            List<MinerForecast> curves,
            @Nullable CrackForecast crack) {
        public static final Result NONE = new Result(RecentTraffic.Summary.NONE, List.of(), null);

        MinerForecast curve(int index) {
            return index < curves.size() ? curves.get(index) : MinerForecast.NONE;
        }

        /** A gap that goes on after the forecast adds damage at the forecast's rate. */
        double estimatedDamage(FatigueSums sums, int index, double unmonitoredSeconds) {
            MinerForecast curve = curve(index);
            double later = traffic.estimatedYears(unmonitoredSeconds - curve.unmonitoredSeconds());
            double provisional = curve.estimatedDamage() + (traffic.enough() ? later * curve.damagePerYear() : 0);
            return Math.max(sums.estimatedDamage(index), provisional);
        }

        public DetailTracker.Totals totals(FatigueSums sums, double unmonitoredSeconds) {
            boolean curve = sums.curves() > 0;
            double depth = sums.hasCrack() ? sums.crack().depth() : Double.NaN;
            double length = sums.hasCrack() ? sums.crack().length() : Double.NaN;
            double deeper = crack == null ? 0 : crack.present().estimatedDeeper();
            double longer = crack == null ? 0 : crack.present().estimatedLonger();
            return new DetailTracker.Totals(
                    sums.statistics().cycles(),
                    curve ? sums.miner(0).damage() : Double.NaN,
                    depth,
                    length,
                    curve ? estimatedDamage(sums, 0, unmonitoredSeconds) : Double.NaN,
                    sums.hasCrack() ? Math.max(sums.estimatedCrack().depth(), depth + deeper) : Double.NaN,
                    sums.hasCrack() ? Math.max(sums.estimatedCrack().length(), length + longer) : Double.NaN);
        }
    }

    DetailForecast(InspectionHistory history, Result result, DetailStatus status) {
        this.history = history;
        this.result = result;
        this.status = status;
    }

    public InspectionHistory history() {
        return history;
    }

    public Result result() {
        return result;
    }

    /** The detail as it was when the job was taken. */
    public DetailStatus status() {
        return status;
    }
}
