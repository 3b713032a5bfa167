package girderwatch.service.control;

import girderwatch.correction.Corrector;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.CorrectionOutcome;
import org.jspecify.annotations.Nullable;

/** Carries out a correction while the service is stopped. */
record StoppedCorrection(Monitor monitor, Runnable commit) implements Corrector.Site {
    @Override
    public CorrectionBase begin() {
        CorrectionBase base = monitor.beginCorrection();
        commit.run();
        return base;
    }

    @Override
    public void finish(@Nullable CorrectionOutcome outcome) {
        monitor.finishCorrection(outcome);
    }
}
