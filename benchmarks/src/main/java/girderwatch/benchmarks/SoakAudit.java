package girderwatch.benchmarks;

import java.util.List;

/**
 * What a {@link SoakedSite} must find, worked out from its sound samples by the plain rule: a passage opens before the first
 * sample above 2 MPa on either gauge, and closes after 10 s without one.
 *
 * <p>Some damage falls between passages by that rule. A train's largest range ends at the lowest stress before the next
 * train, and the lowest of some 1,300 noisy samples is seldom among the first ten.
 */
final class SoakAudit {
    private static final double LOAD_MPA = 2;

    private final List<SoakLedger> gauges = List.of(new SoakLedger(), new SoakLedger());
    private final int quietSamples;
    private boolean open;
    private int unloaded;
    private long passages;

    SoakAudit(int rateHz) {
        quietSamples = 10 * rateHz;
    }

    /** Takes a sample of both gauges, with NaN for a faulty one. */
    void accept(double first, double second) {
        boolean loaded = Math.abs(first) > LOAD_MPA || Math.abs(second) > LOAD_MPA;
        if (loaded && !open) {
            open = true;
            gauges.forEach(SoakLedger::openPassage);
        }
        gauges.get(0).accept(first);
        gauges.get(1).accept(second);
        unloaded = loaded ? 0 : unloaded + 1;
        if (unloaded == quietSamples) {
            interrupt();
        }
    }

    /** The samples stop for hours or for good, which ends a passage too. */
    void interrupt() {
        if (open) {
            open = false;
            passages++;
            gauges.forEach(SoakLedger::closePassage);
        }
    }

    long passages() {
        return passages;
    }

    SoakLedger gauge(int index) {
        return gauges.get(index);
    }
}
