package girderwatch.assessment;

/** How urgently a detail needs attention, worst first. What is not known is never taken for sound. */
public enum Level {
    CRITICAL,
    WARNING,
    UNKNOWN,
    OK
}
