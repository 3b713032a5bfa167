package girderwatch.monitor.command;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A command with who gave it, why, and how.
 *
 * @param id where given, the command runs once however often it arrives
 * @param expires where given, the command is refused after that time
 */
public record CommandRequest(
        OperatorCommand command,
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
    public static CommandRequest local(OperatorCommand command, String by, String why) {
        return new CommandRequest(command, by, why, Via.TERMINAL, null, null);
    }
}
