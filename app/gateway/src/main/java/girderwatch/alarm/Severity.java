package girderwatch.alarm;

/** How urgently an alarm needs a person, least first. */
public enum Severity {
    INFO,
    WARNING,
    CRITICAL
}
