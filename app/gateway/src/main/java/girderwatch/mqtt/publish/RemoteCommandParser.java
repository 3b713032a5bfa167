package girderwatch.mqtt.publish;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import girderwatch.common.Json;
import girderwatch.common.NameHints;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a message on {@code commands}. It knows only the commands that change an alarm's handling, and signed changes. */
public final class RemoteCommandParser {
    public static final int MAX_BYTES = 4096;

    private static final int MAX_CHARACTERS = 500;
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_.:-]{1,64}");
    private static final List<String> COMMANDS = List.of("ack", "shelve", "unshelve", "set");
    private static final List<String> KEYS =
            List.of("id", "expires", "command", "alarm", "by", "why", "duration_s", "revision");
    private static final List<String> CHANGE_KEYS = List.of("id", "command", "change", "signature");
    private static final ObjectReader STRICT = Json.published()
            .reader()
            .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private RemoteCommandParser() {}

    /** @throws IllegalArgumentException with the reason to refuse it */
    static CommandRequest read(byte[] payload) {
        JsonNode json = object(payload);
        boolean change = json.path("command").asText().equals("set");
        List<String> keys = change ? CHANGE_KEYS : KEYS;
        json.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                throw new IllegalArgumentException("unknown key; " + NameHints.hint(key, keys));
            }
        });
        String id = text(json, "id");
        if (!ID.matcher(id).matches()) {
            throw new IllegalArgumentException("id: use up to 64 letters, digits, '_', '-', '.' and ':'");
        }
        if (change) {
            if (!json.path("change").isTextual()) {
                throw new IllegalArgumentException("change: is required, as the text that was signed");
            }
            // Who gives it, why and until when are in the signed text.
            return new CommandRequest(
                    new OperatorCommand.Change(json.path("change").textValue(), text(json, "signature")),
                    "",
                    "",
                    CommandRequest.Via.MQTT,
                    id,
                    null);
        }
        return new CommandRequest(
                command(json), text(json, "by"), text(json, "why"), CommandRequest.Via.MQTT, id, expiry(json));
    }

    /** The id to answer to, if the message has a valid one, whatever else is wrong with it. */
    static @Nullable String id(byte[] payload) {
        try {
            String id = text(object(payload), "id");
            return ID.matcher(id).matches() ? id : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    private static JsonNode object(byte[] payload) {
        if (payload.length > MAX_BYTES) {
            throw new IllegalArgumentException("the command is larger than " + MAX_BYTES + " bytes");
        }
        try {
            JsonNode json = STRICT.readTree(payload);
            if (json.isObject()) {
                return json;
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("the command is not valid JSON, or has a key twice", e);
        }
        throw new IllegalArgumentException("the command is not a JSON object");
    }

    private static OperatorCommand command(JsonNode json) {
        String name = text(json, "command");
        if (!name.equals("shelve") && json.has("duration_s")) {
            throw new IllegalArgumentException("duration_s: only shelve takes it");
        }
        JsonNode revision = json.path("revision");
        if (!revision.isMissingNode()
                && !(name.equals("ack") && revision.isIntegralNumber() && revision.canConvertToLong())) {
            throw new IllegalArgumentException("revision: only ack takes it, as a whole number");
        }
        return switch (name) {
            case "ack" ->
                new OperatorCommand.Acknowledge(
                        text(json, "alarm"), revision.isMissingNode() ? null : revision.longValue());
            case "shelve" -> new OperatorCommand.Shelve(text(json, "alarm"), seconds(json.path("duration_s")));
            case "unshelve" -> new OperatorCommand.Unshelve(text(json, "alarm"));
            default -> throw new IllegalArgumentException("command: MQTT takes only " + String.join(", ", COMMANDS));
        };
    }

    private static double seconds(JsonNode value) {
        if (!value.isNumber() || value.doubleValue() <= 0 || Double.isInfinite(value.doubleValue())) {
            throw new IllegalArgumentException("duration_s: expected a number of seconds above zero");
        }
        return value.doubleValue();
    }

    private static Instant expiry(JsonNode json) {
        try {
            return OffsetDateTime.parse(text(json, "expires")).toInstant();
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException("expires: expected a time such as 2030-05-01T14:30:00Z", e);
        }
    }

    private static String text(JsonNode json, String key) {
        JsonNode value = json.path(key);
        if (!value.isTextual() || value.textValue().isBlank()) {
            throw new IllegalArgumentException(key + ": is required, as text");
        }
        String text = value.textValue().strip();
        if (text.length() > MAX_CHARACTERS || text.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(key + ": expected one line of up to " + MAX_CHARACTERS + " characters");
        }
        return text;
    }
}
