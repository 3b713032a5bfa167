package girderwatch.signal;

/** What a converter or logger gives for a load beyond its range. */
enum Clipping {
    INFINITE,
    MISSING,
    PLATEAU;

    /** The record with a limit on this side: +1 or −1. */
    GaugeTrace of(GaugeTrace trace, int side, double limit) {
        double beyond = switch (this) {
            case INFINITE -> Double.POSITIVE_INFINITY;
            case MISSING -> Double.NaN;
            case PLATEAU -> limit;
        };
        return trace.map(" " + this, value -> side * value > limit ? side * beyond : value);
    }
}
