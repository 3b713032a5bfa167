package girderwatch.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import girderwatch.common.Secret;
import java.net.InetAddress;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides who may read and who may acknowledge. Each check throws a {@link HttpRefusal}. Any thread may call it. */
final class AccessControl {
    private static final Logger LOG = LoggerFactory.getLogger(AccessControl.class);
    private static final Pattern NEEDS_NO_DNS = Pattern.compile("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");
    private static final String BEARER = "Bearer ";

    private final HttpSettings settings;
    private final Function<HttpExchange, InetAddress> clients;
    private final AtomicLong warnedMinute = new AtomicLong(Long.MIN_VALUE);

    AccessControl(HttpSettings settings, Function<HttpExchange, InetAddress> clients) {
        this.clients = clients;
        this.settings = settings;
    }

    /** A foreign page can point its own name at the gateway (DNS rebinding), but the request then bears that name. */
    void checkHost(HttpExchange exchange) {
        String host = exchange.getRequestHeaders().getFirst("Host");
        boolean anyName =
                !settings.bind().isLoopbackAddress() && settings.hosts().isEmpty();
        if (host == null || anyName) {
            return;
        }
        String name = name(host);
        if (!NEEDS_NO_DNS.matcher(name).matches() && !settings.hosts().contains(name)) {
            throw new HttpRefusal(421, "the gateway does not answer to this host name; add it to http.hosts");
        }
    }

    void checkReader(HttpExchange exchange) {
        if (settings.readToken() != null
                && !bears(exchange, settings.readToken())
                && !bears(exchange, settings.token())) {
            throw unauthorised(exchange, "reading");
        }
    }

    InetAddress clientOf(HttpExchange exchange) {
        return clients.apply(exchange);
    }

    boolean isOnlyReader(HttpExchange exchange) {
        return bears(exchange, settings.readToken()) && !bears(exchange, settings.token());
    }

    /** The token is no cookie, so a browser never adds it to another site's request. Those are refused even with it. */
    void checkAcknowledger(HttpExchange exchange) {
        if (settings.token() == null) {
            throw new HttpRefusal(403, "acknowledging over HTTP is off; set http.token-file, or use 'girderwatch ack'");
        }
        if (isForeign(exchange.getRequestHeaders())) {
            throw new HttpRefusal(403, "the request comes from another site's page");
        }
        if (!bears(exchange, settings.token())) {
            throw unauthorised(exchange, "acknowledging");
        }
    }

    private boolean isForeign(Headers headers) {
        String site = headers.getFirst("Sec-Fetch-Site");
        if (site != null) {
            return !site.equals("same-origin");
        }
        String origin = headers.getFirst("Origin");
        if (origin == null) {
            return false;
        }
        String authority = origin.replaceFirst("^https?://", "");
        return !authority.equalsIgnoreCase(headers.getFirst("Host"))
                && !settings.hosts().contains(name(authority));
    }

    private HttpRefusal unauthorised(HttpExchange exchange, String deed) {
        boolean offered = exchange.getRequestHeaders().containsKey("Authorization");
        long minute = TimeUnit.NANOSECONDS.toMinutes(System.nanoTime());
        if (offered && warnedMinute.getAndSet(minute) != minute) {
            LOG.warn("{} gave a wrong token for {}", clientOf(exchange).getHostAddress(), deed);
        }
        String cause = offered
                ? "this is not the token for " + deed
                : deed + " needs the header 'Authorization: Bearer TOKEN'";
        return new HttpRefusal(401, cause, Map.of("WWW-Authenticate", "Bearer realm=\"girderwatch\""));
    }

    private static boolean bears(HttpExchange exchange, @Nullable Secret token) {
        String header = exchange.getRequestHeaders().getFirst("Authorization");
        return token != null
                && header != null
                && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && token.matches(header.substring(BEARER.length()).strip());
    }

    private static String name(String authority) {
        return authority.toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", "");
    }
}
