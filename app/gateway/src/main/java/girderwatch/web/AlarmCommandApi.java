package girderwatch.web;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Turns a POST into the monitor's command to acknowledge an alarm, which the monitor logs. Any thread may call it. */
final class AlarmCommandApi {
    private static final int MAX_BYTES = 8192;
    private static final int WAIT_SECONDS = 15;
    private static final String EXPECTED =
            "the body must be JSON such as {\"by\": \"track crew 4\", \"why\": \"seen\"}";

    private final Gateway gateway;

    /** Each command costs a commit, so only a few may be under way. */
    private final Semaphore underWay = new Semaphore(4);

    AlarmCommandApi(Gateway gateway) {
        this.gateway = gateway;
    }

    CommandRequest read(String alarm, HttpExchange exchange) throws IOException {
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
        if (!by.isTextual() || by.asText().isBlank() || body.size() != (why.isTextual() ? 2 : 1)) {
            throw new HttpRefusal(400, EXPECTED);
        }
        // PostgreSQL refuses this character, so a collector would set the site's health aside while the alarm is
        // active.
        if ((by.asText() + why.asText()).contains("\0")) {
            throw new HttpRefusal(400, "by and why cannot hold the character U+0000");
        }
        if (gateway.status().alarms().stream().noneMatch(known -> known.id().equals(alarm))) {
            throw new HttpRefusal(404, "there is no such alarm");
        }
        return new CommandRequest(
                new OperatorCommand.Acknowledge(alarm),
                by.asText().strip(),
                why.asText().strip(),
                CommandRequest.Via.HTTP,
                null,
                null);
    }

    HttpReply submit(CommandRequest request) {
        if (!underWay.tryAcquire()) {
            throw HttpRefusal.temporary(429, "other acknowledgements are under way");
        }
        try {
            CommandReply reply = gateway.submit(request).get(WAIT_SECONDS, TimeUnit.SECONDS);
            if (!reply.ok()) {
                throw new HttpRefusal(409, reply.message());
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
