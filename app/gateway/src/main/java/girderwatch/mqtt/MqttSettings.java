package girderwatch.mqtt;

import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.BrokerCheck;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a gateway publishes.
 *
 * @param clientId null for one made from the site's id
 * @param commands whether the {@code commands} topic is obeyed
 * @param confirmAccess whether events wait until the broker has been seen to pass on the site's messages
 * @param interval the least time between two rounds of details
 * @param heartbeat how often {@code health} is sent when nothing changes; null to go by the number of channels
 * @param budgetBytes the most traffic in a calendar month; null for no limit
 * @param resend whether a collector may ask for events again
 * @param sparkplug null when Sparkplug B is off
 * @param warnings what is allowed, but unwise
 */
public record MqttSettings(
        Broker broker,
        @Nullable String clientId,
        boolean commands,
        boolean confirmAccess,
        Duration interval,
        @Nullable Duration heartbeat,
        @Nullable Long budgetBytes,
        boolean resend,
        @Nullable Sparkplug sparkplug,
        List<String> warnings) {
    public static final Duration INTERVAL = Duration.ofSeconds(2);
    public static final Duration HEARTBEAT = Duration.ofMinutes(1);

    /** Each channel adds to {@code health}, and so a larger site sends it less often. */
    private static final int MAX_CHANNELS_OF_A_SMALL_SITE = 4;

    private static final Duration HEARTBEAT_OF_A_LARGE_SITE = Duration.ofMinutes(5);

    /**
     * The gateway's name in the Sparkplug namespace.
     *
     * @param edgeNode null for the site's id
     * @param primaryHost the host that must be online for data to flow; null for none
     */
    public record Sparkplug(
            String group,
            @Nullable String edgeNode,
            @Nullable String primaryHost) {}

    /**
     * What stands, or soon will, between the gateway and its broker: one sentence each. It connects under a client id of
     * its own and publishes nothing, so a running service is not disturbed, and it takes at most about 5 s.
     *
     * @param running whether the service runs; if not, a broker that refuses that id is tried with the gateway's own
     */
    public List<String> diagnose(String site, boolean running) {
        return BrokerCheck.of(broker, running ? null : clientId(site), Instant.now(), Duration.ofSeconds(5));
    }

    public Duration heartbeat(int channels) {
        return Objects.requireNonNullElse(
                heartbeat, channels <= MAX_CHANNELS_OF_A_SMALL_SITE ? HEARTBEAT : HEARTBEAT_OF_A_LARGE_SITE);
    }

    public String clientId(String site) {
        return clientId != null ? clientId : "girderwatch-" + site;
    }
}
