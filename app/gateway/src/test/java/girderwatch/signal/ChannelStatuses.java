package girderwatch.signal;

import static java.lang.Double.NaN;

import girderwatch.signal.output.ChannelStatus;
import java.util.List;

/** Channel statuses for the tests of other packages. */
public final class ChannelStatuses {
    private ChannelStatuses() {}

    /** A channel of which no more is known. */
    public static ChannelStatus of(String id, long samples, String health) {
        var reading = new ChannelStatus.Reading(NaN, "", NaN, NaN, NaN, false);
        var zero = new ChannelStatus.Zero("none", false, 0, NaN, false, null);
        return new ChannelStatus(id, samples, health, 0, 0, 0, 0, reading, zero, null, List.of());
    }
}
