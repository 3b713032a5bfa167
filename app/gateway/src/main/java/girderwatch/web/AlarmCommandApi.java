package girderwatch.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Turns a POST into the monitor's command to acknowledge, shelve or unshelve an alarm, which the monitor logs. Any thread may call it. */
final class AlarmCommandApi {
    private static final int MAX_BYTES = 8192;
    private static final int WAIT_SECONDS = 15;
    private static final String EXPECTED =
            "the body must be JSON such as {\"by\": \"track crew 4\", \"why\": \"seen\"}";

    private final Gateway gateway;

    /** Each command costs a commit, so only a few may be under way. */
    private final Semaphore underWay = new Semaphore(4);

    /** A refusal, with the alarm as it now stands. */
    private record Conflict(String error, @Nullable AlarmStatus alarm) {}

    AlarmCommandApi(Gateway gateway) {
        this.gateway = gateway;
    }

    CommandRequest read(String alarm, String verb, HttpExchange exchange) throws IOException {
        CommandRequest request = parse(alarm, verb, exchange);
        if (gateway.status().alarms().stream().noneMatch(known -> known.id().equals(alarm))) {
            throw new HttpRefusal(404, "there is no such alarm");
        }
        return request;
    }

    static CommandRequest parse(String alarm, String verb, HttpExchange exchange) throws IOException {
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        if (type == null || !type.matches("(?i)application/json\\s*(;.*)?")) {
            throw new HttpRefusal(415, "the Content-Type must be " + HttpReply.JSON);
        }
        byte[] bytes = exchange.getRequestBody().readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new HttpRefusal(413, "the body has more than " + MAX_BYTES + " bytes");
        }
        JsonNode body;
        try {
            body = Json.published().readTree(bytes);
        } catch (JacksonException | CharConversionException e) {
            throw new HttpRefusal(400, EXPECTED);
        }
        JsonNode by = body.path("by");
        JsonNode why = body.path("why");
        JsonNode number =
                body.path(verb.equals("shelve") ? "duration_s" : verb.equals("acknowledge") ? "revision" : "");
        if (!by.isTextual() || body.size() != 1 + (why.isTextual() ? 1 : 0) + (number.isNumber() ? 1 : 0)) {
            throw new HttpRefusal(400, EXPECTED);
        }
        if (by.asText().isBlank()) {
            throw new HttpRefusal(400, "say who you are: the name cannot be blank");
        }
        // PostgreSQL refuses this character, so a collector would set the site's health aside while the alarm is
        // active.
        if ((by.asText() + why.asText()).contains("\0")) {
            throw new HttpRefusal(400, "by and why cannot hold the character U+0000");
        }
        return new CommandRequest(
                command(alarm, verb, number),
                by.asText().strip(),
                why.asText().strip(),
                CommandRequest.Via.HTTP,
                null,
                null);
    }

    private static OperatorCommand command(String alarm, String verb, JsonNode number) {
        if (verb.equals("shelve")) {
            if (!number.isNumber()) {
                throw new HttpRefusal(400, "duration_s: expected the number of seconds to shelve it for");
            }
            return new OperatorCommand.Shelve(alarm, number.doubleValue());
        }
        if (number.isNumber() && !(number.isIntegralNumber() && number.canConvertToLong())) {
            throw new HttpRefusal(400, "revision: expected a whole number");
        }
        return verb.equals("unshelve")
                ? new OperatorCommand.Unshelve(alarm)
                : new OperatorCommand.Acknowledge(alarm, number.isNumber() ? number.longValue() : null);
    }

    HttpReply submit(CommandRequest request) {
        if (!underWay.tryAcquire()) {
            throw HttpRefusal.temporary(429, "other acknowledgements are under way");
        }
        try {
            CommandReply reply = gateway.submit(request).get(WAIT_SECONDS, TimeUnit.SECONDS);
            if (!reply.ok()) {
                String id = request.command().subject();
                AlarmStatus alarm = gateway.status().alarms().stream()
                        .filter(known -> known.id().equals(id))
                        .findFirst()
                        .orElse(null);
                return HttpReply.json(new Conflict(reply.message(), alarm)).with(409, Map.of());
            }
            return HttpReply.json(reply);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpRefusal.temporary(503, "the service is stopping");
        } catch (ExecutionException | TimeoutException e) {
            throw HttpRefusal.temporary(503, "the monitor has not confirmed it; look at the alarm before trying again");
        } finally {
            underWay.release();
        }
    }
}
