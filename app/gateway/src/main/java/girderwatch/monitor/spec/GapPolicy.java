package girderwatch.monitor.spec;

/** What the gaps in a record mean. */
public enum GapPolicy {
    /** Quiet if the record shows that trains trigger its logger, and otherwise not monitored. */
    FROM_RECORD,
    /** No train passed in them, unless one is unusually long. */
    QUIET,
    UNMONITORED
}
