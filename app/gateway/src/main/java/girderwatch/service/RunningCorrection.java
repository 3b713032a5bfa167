package girderwatch.service;

import girderwatch.correction.Corrector;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.CorrectionOutcome;
import girderwatch.store.Store;
import org.jspecify.annotations.Nullable;

/** Carries out corrections on the caller's thread, while the engine goes on counting. */
record RunningCorrection(Engine engine, Store store) implements Corrector.Site {
    @Override
    public CorrectionBase begin() {
        if (!store.health().ok()) {
            throw new IllegalArgumentException(
                    "nothing was changed: " + store.health().problem());
        }
        CorrectionBase base = engine.callAndCommit(Monitor::beginCorrection);
        store.awaitArchive();
        return base;
    }

    @Override
    public void finish(@Nullable CorrectionOutcome outcome) {
        engine.correctionIsReady();
        var unused = engine.callAndCommit(monitor -> {
            monitor.finishCorrection(outcome);
            return true;
        });
    }
}
