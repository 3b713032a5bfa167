package girderwatch.fleet;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import girderwatch.common.Json;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Topics;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a site's message. Keys that it does not know are kept in the payload, so newer gateways can be collected. */
final class SiteMessageParser {
    static final int MAX_BYTES = 256 * 1024;

    private static final String ID = "[\\p{L}\\p{N}_.-]{1,128}";
    private static final Pattern TOPIC = Pattern.compile(Topics.ROOT
            + "/(?<site>%1$s)/(?:resent/(?=trains|alarms))?(?<path>status|health|trains|(?<folder>details|alarms|corrections)/(?<id>%1$s))"
                    .formatted(ID));
    private static final ObjectReader JSON =
            Json.published().reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final int MAX_DEPTH = 32;
    private static final long LARGEST_SEQ = 1L << 53;
    private static final double MAX_TONNES = 1e7;
    private static final double MAX_HEARTBEAT_S = 86_400;
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T00:00:00Z");

    private SiteMessageParser() {}

    /** Never throws: what is malformed comes back as {@link SiteMessage.Rejected}. */
    static SiteMessage read(BrokerMessage message) {
        if (message.payload().length == 0) {
            return new SiteMessage.Nothing();
        }
        try {
            Matcher topic = TOPIC.matcher(Topics.unescape(message.topic()));
            require(topic.matches(), "the topic is not a site's");
            require(message.payload().length <= MAX_BYTES, "larger than " + MAX_BYTES + " bytes");
            JsonNode json = JSON.readTree(message.payload());
            require(json.isObject(), "not a JSON object");
            require(shallow(json, MAX_DEPTH), "nested more than " + MAX_DEPTH + " deep");
            String site = topic.group("site");
            return switch (Objects.requireNonNullElse(topic.group("folder"), topic.group("path"))) {
                case "status" -> new SiteMessage.Presence(site, flag(json, "online"));
                case "health" -> health(site, message.retained(), json);
                case "details" -> detail(site, topic.group("id"), json);
                case "corrections" ->
                    new SiteMessage.Correction(
                            site, seq(json, "number"), time(json, "entered"), flag(json, "undone"), json);
                case "trains" -> json.has("dropped") ? dropped(site, json) : event(site, "trains", "start", json);
                default -> event(site, topic.group("path"), "time", json);
            };
        } catch (IOException e) {
            return SiteMessage.Rejected.of(message, "not valid JSON");
        } catch (IllegalArgumentException e) {
            return SiteMessage.Rejected.of(message, String.valueOf(e.getMessage()));
        }
    }

    private static SiteMessage event(String site, String topic, String timeKey, JsonNode json) {
        Double tonnes = number(json, "gross_tonnes");
        require(tonnes == null || Math.abs(tonnes) < MAX_TONNES, "gross_tonnes: no train weighs that");
        Instant time = json.path("clock_set").asBoolean(true) ? optionalTime(json, timeKey) : null;
        return new SiteMessage.Event(site, text(json, "epoch"), seq(json, "seq"), topic, time, tonnes, json);
    }

    private static SiteMessage dropped(String site, JsonNode json) {
        long first = seq(json.path("dropped"), "first_seq");
        long last = seq(json.path("dropped"), "last_seq");
        require(first <= last, "dropped: first_seq is after last_seq");
        return new SiteMessage.Dropped(site, text(json, "epoch"), first, last);
    }

    private static SiteMessage health(String site, boolean retained, JsonNode json) {
        require(json.path("alarms").isArray(), "alarms: expected a list");
        List<SiteMessage.OpenAlarm> alarms = new ArrayList<>();
        // An open alarm has its worst unanswered figures, so it stands for the active one. Release 0.2.0 lists none.
        Map<String, JsonNode> listed = new LinkedHashMap<>();
        Stream.of("alarms", "open_alarms")
                .flatMap(key -> json.path(key).valueStream())
                .forEach(alarm -> listed.put(text(alarm, "id"), alarm));
        for (JsonNode alarm : listed.values()) {
            alarms.add(new SiteMessage.OpenAlarm(
                    text(alarm, "id"),
                    text(alarm, "severity"),
                    flag(alarm, "acknowledged"),
                    optionalTime(alarm, "shelved_until"),
                    optionalTime(alarm, "since"),
                    number(alarm, "value"),
                    alarm.path("message").asText(""),
                    alarm.path("active").asBoolean(true),
                    alarm.at("/unanswered/count").asInt(flag(alarm, "acknowledged") ? 0 : 1),
                    alarm.path("action").textValue(),
                    alarm.has("revision") ? alarm.path("revision").asLong() : null));
        }
        double samples = 0;
        for (JsonNode channel : json.path("channels")) {
            samples += (double) channel.path("samples").asLong();
        }
        List<String> details = json.path("details").isArray()
                ? json.path("details").valueStream().map(JsonNode::asText).toList()
                : null;
        double heartbeat = json.path("heartbeat_s").asDouble(60);
        require(heartbeat > 0 && heartbeat <= MAX_HEARTBEAT_S, "heartbeat_s: expected up to a day");
        return new SiteMessage.Health(site, retained, heartbeat, time(json, "time"), samples, details, alarms, json);
    }

    private static SiteMessage detail(String site, String id, JsonNode json) {
        JsonNode miner = json.path("miner");
        JsonNode crack = json.path("crack");
        return new SiteMessage.Detail(
                site,
                id,
                time(json, "time"),
                number(json, "cycles"),
                number(miner, "damage"),
                miner.path("outlook").textValue(),
                number(miner, "remaining_years"),
                number(crack, "depth_mm"),
                number(crack, "length_mm"),
                crack.path("outlook").textValue(),
                number(crack, "remaining_years"),
                RankedVerdict.of(json),
                json);
    }

    private static boolean shallow(JsonNode json, int levels) {
        return levels >= 0 && json.valueStream().allMatch(child -> shallow(child, levels - 1));
    }

    private static long seq(JsonNode json, String key) {
        JsonNode value = json.path(key);
        require(
                value.isIntegralNumber() && value.doubleValue() >= 1 && value.doubleValue() <= LARGEST_SEQ,
                key + ": expected a whole number from 1");
        return value.longValue();
    }

    private static String text(JsonNode json, String key) {
        JsonNode value = json.path(key);
        require(
                value.isTextual() && !value.asText().isEmpty() && value.asText().length() <= 128,
                key + ": expected a name");
        return value.asText();
    }

    private static boolean flag(JsonNode json, String key) {
        require(json.path(key).isBoolean(), key + ": expected true or false");
        return json.path(key).booleanValue();
    }

    private static @Nullable Double number(JsonNode json, String key) {
        if (!json.hasNonNull(key)) {
            return null;
        }
        JsonNode value = json.path(key);
        require(value.isNumber() && Double.isFinite(value.doubleValue()), key + ": expected a number");
        return value.doubleValue();
    }

    private static @Nullable Instant optionalTime(JsonNode json, String key) {
        return json.hasNonNull(key) ? time(json, key) : null;
    }

    private static Instant time(JsonNode json, String key) {
        try {
            Instant time = Instant.parse(json.path(key).asText());
            require(time.isAfter(EARLIEST) && time.isBefore(LATEST), key + ": the year is out of range");
            return time;
        } catch (DateTimeParseException e) {
            throw new IllegalArgumentException(key + ": expected a time in ISO 8601", e);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
