package girderwatch.monitor.correction;

import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.status.Correction;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A correction that has been worked out, and is ready to take effect.
 *
 * @param corrections the whole list, with it
 * @param trackers the details that it reaches, by id; empty for one that goes back to how it was measured
 * @param shift of all corrections together
 */
public record CorrectionOutcome(
        List<Correction> corrections,
        Map<String, Optional<DetailTracker>> trackers,
        HistoryRewrite rewrite,
        TrafficShift shift,
        LogLine line) {
    /** What the log says of it. */
    public record LogLine(String subject, String message) {}
}
