package girderwatch.fleet.care;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A command or a signed change, as the fleet's log has it.
 *
 * @param alarm null for a change
 * @param sentAt when it last went to the broker; null if it never has
 * @param online whether its gateway is connected now
 * @param answer the gateway's words, or why none came
 */
public record FleetCommandRecord(
        long number,
        String id,
        String site,
        @Nullable String alarm,
        String summary,
        String by,
        String why,
        Instant givenAt,
        Instant expires,
        State state,
        @Nullable Instant sentAt,
        boolean online,
        @Nullable Instant answeredAt,
        @Nullable String answer) {

    /** A command waits until its gateway has answered, also once it has been sent. */
    public enum State {
        WAITING,
        DONE,
        REFUSED,
        EXPIRED,
        CANCELLED
    }

    /** The answer, or what it waits for. */
    public String outcome() {
        if (answer != null) {
            return answer;
        }
        return !online
                ? "The gateway is offline."
                : sentAt == null ? "No collector has sent it yet." : "It has been sent, and not yet answered.";
    }
}
