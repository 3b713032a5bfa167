package girderwatch.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import girderwatch.common.InputException;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each request from its admission to its last byte, within a fixed share of the processor and the heap. */
final class RequestHandler implements HttpHandler {
    private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);
    private static final int MAX_BYTES_UNSENT = 8 << 20;
    private static final int TURN_SECONDS = 5;
    private static final int SMALL = 1024;

    /** The JDK keeps, for each connection, a buffer of twice the largest write. */
    private static final int CHUNK = 8192;

    private static final Pattern GZIP = Pattern.compile("\\bgzip\\b(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");
    private static final Map<String, String> ALWAYS = Map.of(
            "Content-Security-Policy",
                    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                            + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
                            + " require-trusted-types-for 'script'",
            "X-Content-Type-Options", "nosniff",
            "Referrer-Policy", "same-origin",
            "Cross-Origin-Resource-Policy", "same-origin",
            "Vary", "Accept-Encoding");

    private final AccessControl guard;
    private final Routes routes;
    private final RateLimit rate = new RateLimit(System::nanoTime);
    private final Semaphore unsent = new Semaphore(MAX_BYTES_UNSENT);

    /** One answer of each kind is made at a time, so clients never take more than two cores, nor a slow disk the live view. */
    private final Semaphore liveTurn = new Semaphore(1, true);

    private final Semaphore storeTurn = new Semaphore(1, true);

    /** A gateway's paths, or the fleet's. */
    interface Routes {
        HttpRoutes.Work find(HttpExchange exchange) throws IOException;
    }

    RequestHandler(AccessControl guard, Routes routes) {
        this.guard = guard;
        this.routes = routes;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            HttpReply response = answer(exchange);
            int size = response.body().length <= SMALL ? 0 : Math.min(response.body().length, MAX_BYTES_UNSENT);
            if (!unsent.tryAcquire(size)) {
                send(
                        exchange,
                        HttpRefusal.temporary(503, "too many clients are reading slowly")
                                .response());
                return;
            }
            try {
                send(exchange, response);
            } finally {
                unsent.release(size);
            }
        }
    }

    private HttpReply answer(HttpExchange exchange) throws IOException {
        try {
            rate.admit(guard.clientOf(exchange));
            guard.checkHost(exchange);
            HttpRoutes.Work work = routes.find(exchange);
            Supplier<HttpReply> packed =
                    () -> pack(exchange.getRequestHeaders(), work.response().get());
            return switch (work.cost()) {
                case SLIGHT -> packed.get();
                case LIVE -> inTurn(liveTurn, packed);
                case STORE -> inTurn(storeTurn, packed);
            };
        } catch (HttpRefusal refusal) {
            return refusal.response();
        } catch (InputException e) {
            LOG.debug("The store could not be read", e);
            return HttpRefusal.temporary(503, "the store cannot be read just now")
                    .response();
        } catch (RuntimeException e) {
            LOG.warn("{} could not be answered: {}", exchange.getRequestURI().getRawPath(), e.toString());
            return new HttpRefusal(500, "the gateway could not answer; its log has the cause").response();
        }
    }

    private static HttpReply inTurn(Semaphore turn, Supplier<HttpReply> work) {
        try {
            if (!turn.tryAcquire(TURN_SECONDS, TimeUnit.SECONDS)) {
                throw HttpRefusal.temporary(503, "the gateway is busy with other requests");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw HttpRefusal.temporary(503, "the service is stopping");
        }
        try {
            return work.get();
        } finally {
            turn.release();
        }
    }

    private static HttpReply pack(Headers request, HttpReply response) {
        String tag = response.headers().get("ETag");
        if (tag != null && tag.equals(request.getFirst("If-None-Match"))) {
            return new HttpReply(304, response.headers(), new byte[0]);
        }
        String accepted = request.getFirst("Accept-Encoding");
        boolean zip = response.body().length > SMALL
                && accepted != null
                && GZIP.matcher(accepted).find();
        return zip ? response.zipped() : response;
    }

    private static void send(HttpExchange exchange, HttpReply response) throws IOException {
        ALWAYS.forEach(exchange.getResponseHeaders()::set);
        response.headers().forEach(exchange.getResponseHeaders()::set);
        byte[] body = response.body();
        if (body.length == 0 || exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(response.status(), -1);
            return;
        }
        exchange.sendResponseHeaders(response.status(), body.length);
        for (int at = 0; at < body.length; at += CHUNK) {
            exchange.getResponseBody().write(body, at, Math.min(CHUNK, body.length - at));
        }
    }
}
