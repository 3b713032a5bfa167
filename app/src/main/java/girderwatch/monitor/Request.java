package girderwatch.monitor;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A command with who gave it, why, and how.
 *
 * @param id where given, the command runs once however often it arrives
 * @param expires where given, the command is refused after that time
 */
public record Request(
        Command command,
        String by,
        String why,
        Via via,
        @Nullable String id,
        @Nullable Instant expires) {
    /** The way in. */
    public enum Via {
        TERMINAL,
        MQTT,
        HTTP
    }

    /** From a terminal on the gateway. */
    public static Request local(Command command, String by, String why) {
        return new Request(command, by, why, Via.TERMINAL, null, null);
    }
}
