package girderwatch.monitor.command;

/** The answer to a {@link CommandRequest}: done, or refused with nothing changed. */
public record CommandReply(boolean ok, String message) {}
