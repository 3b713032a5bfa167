package girderwatch.monitor.detail;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.Threshold;
import girderwatch.alarm.Watch;
import girderwatch.common.Stamp;
import girderwatch.monitor.forecast.DetailFigures;
import girderwatch.monitor.forecast.DetailTotals;
import girderwatch.monitor.status.DetailStatus;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** A detail's alarms on its damage, its crack and its forecasts. One thread at a time may call it. */
public final class FatigueAlarms {
    private final DetailTracker tracker;
    private final Threshold[] thresholds;

    /** Each threshold's value, taken again only when the detail has changed. */
    private final double[] values;

    private long revision = -1;

    FatigueAlarms(DetailTracker tracker, List<Threshold> all) {
        this.tracker = tracker;
        thresholds =
                all.stream().filter(alarm -> !alarm.rule().watch().perSample()).toArray(Threshold[]::new);
        values = new double[thresholds.length];
        Arrays.fill(values, Double.NaN);
    }

    public boolean isEmpty() {
        return thresholds.length == 0;
    }

    /** Judges them at a sample, so many seconds after the time before. */
    public void judge(double seconds, LongFunction<Stamp> stamps, long sampleIndex) {
        if (!isEmpty() && tracker.revision() != revision) {
            readTotals();
        }
        for (int i = 0; i < thresholds.length; i++) {
            if (thresholds[i].observe(values[i], seconds)) {
                thresholds[i].change(stamps.apply(sampleIndex));
            }
        }
    }

    /** Judges them between two samples, as when the samples stop. */
    public void judgeAt(Stamp stamp) {
        revision = -1;
        judge(0, index -> stamp, 0);
    }

    /** Judges the lives and probabilities. The sums wait for the next sample, so that no thread's timing moves their alarms. */
    public void forecastChanged(Stamp now) {
        if (isEmpty()) {
            return;
        }
        DetailFigures report = tracker.figures().presumed();
        DetailStatus status = report.status();
        for (int i = 0; i < thresholds.length; i++) {
            Threshold threshold = thresholds[i];
            if (!threshold.rule().watch().isForecast()) {
                continue;
            }
            double value = forecast(threshold.rule().watch(), status.miner(), status.crack());
            values[i] = !report.forecast().traffic().ample() && mayFallBack(threshold, value) ? Double.NaN : value;
            if (threshold.observe(values[i], 0)) {
                threshold.change(now);
            }
        }
        revision = -1;
    }

    /**
     * Over the first trains, a life grows in each pause and falls again with the next train, by n/(n − 1) after n of them.
     * So until the traffic is ample, only twice the limit ends an alarm.
     */
    private static boolean mayFallBack(Threshold threshold, double years) {
        AlarmRule rule = threshold.rule();
        return rule.watch().isLife()
                && threshold.holds()
                && years > rule.limit().value()
                && years < 2 * rule.limit().value();
    }

    private void readTotals() {
        revision = tracker.revision();
        DetailTotals totals = tracker.totals();
        for (int i = 0; i < thresholds.length; i++) {
            values[i] = switch (thresholds[i].rule().watch()) {
                case MINER_DAMAGE -> totals.damage() + totals.estimatedDamage();
                case CRACK_DEPTH -> totals.crack().estimatedDepthMm();
                case CRACK_LENGTH -> totals.crack().estimatedLengthMm();
                default -> values[i];
            };
        }
    }

    private static double forecast(
            Watch watch, DetailStatus.@Nullable Miner miner, DetailStatus.@Nullable Crack crack) {
        if (miner != null && !watch.needsCrack()) {
            return watch.isLife() ? miner.remainingYears() : miner.failureProbability();
        }
        if (crack != null && watch.needsCrack()) {
            return watch.isLife() ? crack.remainingYears() : crack.failureProbability();
        }
        return Double.NaN;
    }
}
