package girderwatch.monitor.correction;

import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.detail.DetailState;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * All that a correction needs of the monitor, at the instant when it began. Immutable.
 *
 * @param corrections those so far
 * @param weighingChannels those whose stress weighs trains
 */
public record CorrectionBase(
        List<Correction> corrections,
        List<Detail> details,
        List<Source> sources,
        List<String> weighingChannels,
        Instant now) {
    /**
     * A detail.
     *
     * @param measured its state with no correction
     * @param sumsWithResidue of that state
     * @param status as it is shown now
     */
    public record Detail(
            DetailSpec spec,
            DetailState measured,
            FatigueSums.State sumsWithResidue,
            double measuredDamage,
            boolean corrected,
            DetailStatus status) {
        /** Those that it is counted from now. */
        public Set<String> channels() {
            return spec.channels().keySet();
        }

        /** Those that it has ever been counted from. */
        public Set<String> allChannels() {
            Set<String> all = new HashSet<>(channels());
            all.addAll(measured.formerGauges().channels());
            return all;
        }
    }

    /** How far a source has been counted, in samples and in time. */
    public record Source(String id, List<String> channels, long counted, Instant reached) {}
}
