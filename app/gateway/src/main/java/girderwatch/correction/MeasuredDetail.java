package girderwatch.correction;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.detail.DetailState;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.spec.DetailSpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A detail as it was measured, up to the day that began with the present correction.
 *
 * @param storedId under which its measured spectra are
 * @param reached the time of its last sample
 * @param counted the samples that each source had counted
 */
record MeasuredDetail(
        CorrectionBase.Detail base,
        SavedSite saved,
        String storedId,
        List<StoredPeriod> periods,
        Instant reached,
        Map<String, Long> counted) {
    DetailSpec spec() {
        return base.spec();
    }

    DetailState state() {
        return base.measured();
    }

    FatigueSums.State sumsWithResidue() {
        return base.sumsWithResidue();
    }

    long untilDay() {
        return state().days().today().day();
    }

    long countedBy(String source) {
        return counted.getOrDefault(source, Long.MIN_VALUE);
    }

    /** In the present gauges' channel stress, as are all the cycles and weights here. */
    Spectrum cycles(StoredPeriod period) {
        return state().formerGauges().spectrum(saved, storedId, period.day(), period.nextDay(), spec().stressFactor());
    }

    Spectrum openCycles() {
        Rainflow open = new Rainflow(spec().channelGate(), (min, max, count) -> {});
        open.restore(state().residue());
        return Spectrum.of(open::residue);
    }

    Map<String, Double> weights(RecordingLabel.DetailAtStart recorded) {
        return state().formerGauges().weights(recorded.weights(), recorded.day(), spec().stressFactor());
    }

    /** Those that it was counted from on a day. */
    Set<String> channels(long day) {
        return state().formerGauges().channels(day).orElse(base.channels());
    }

    /** Those that it has ever been counted from. */
    Set<String> channels() {
        return base.allChannels();
    }
}
