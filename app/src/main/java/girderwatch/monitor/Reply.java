package girderwatch.monitor;

/** The answer to a {@link Request}: done, or refused with nothing changed. */
public record Reply(boolean ok, String message) {}
