package girderwatch.signal;

/**
 * A channel at one instant.
 *
 * @param samples all that were read, rejected ones too
 * @param health {@code ok}, or the fault's name
 */
public record ChannelStatus(String id, long samples, String health) {}
