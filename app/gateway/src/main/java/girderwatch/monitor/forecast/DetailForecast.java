package girderwatch.monitor.forecast;

import girderwatch.fatigue.crack.CrackModel;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A finished forecast, on its way from the thread that made it back to the detail's tracker.
 *
 * @param status the detail as it was when the job was taken
 */
public record DetailForecast(InspectionHistory history, Result result, DetailStatus status) {

    /** What the tracker keeps until the next forecast. */
    public record Result(
            RecentTraffic.Summary traffic,
            List<MinerForecast> curves,
            @Nullable CrackForecast crack,
            TonnageForecast tonnage) {
        public static final Result NONE = new Result(RecentTraffic.Summary.NONE, List.of(), null, TonnageForecast.NONE);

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

        public DetailTotals totals(FatigueSums sums, double unmonitoredSeconds) {
            boolean curve = sums.curves() > 0;
            return new DetailTotals(
                    sums.statistics().cycles(),
                    curve ? sums.miner(0).damage() : Double.NaN,
                    curve ? tonnage.damage(0) + estimatedDamage(sums, 0, unmonitoredSeconds) : Double.NaN,
                    crackSize(sums));
        }

        DetailStatus.Size crackSize(FatigueSums sums) {
            if (!sums.hasCrack()) {
                return new DetailStatus.Size(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
            }
            CrackForecast.Present gap = (crack == null ? CrackForecast.NONE : crack).present();
            double depth = sums.crack().depth();
            double length = sums.crack().length();
            return new DetailStatus.Size(
                    depth,
                    length,
                    Math.max(sums.estimatedCrack().depth(), depth + gap.estimatedDeeper()),
                    Math.max(sums.estimatedCrack().length(), length + gap.estimatedLonger()));
        }
    }

    /** The crack's model with the rate that its measurements have shown, if there are enough of them. */
    public Optional<CrackModel> learntCrack() {
        return Optional.ofNullable(result().crack())
                .map(crack -> crack.present().learnt())
                .map(CrackForecast.Learnt::model);
    }
}
