package girderwatch.monitor.coverage;

import girderwatch.monitor.coverage.Gap.Kind;

/** By how many seconds the missed and the quiet time have changed since they were last taken. Either may have fallen. */
final class Rebooking {
    double missed;
    double quiet;

    void add(Gap gap) {
        add(gap.kind(), gap.seconds());
    }

    void remove(Gap gap) {
        add(gap.kind(), -gap.seconds());
    }

    private void add(Kind kind, double seconds) {
        missed += kind == Kind.MISSED ? seconds : 0;
        quiet += kind == Kind.QUIET ? seconds : 0;
    }
}
