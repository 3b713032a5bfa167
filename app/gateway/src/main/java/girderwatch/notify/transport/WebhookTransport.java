package girderwatch.notify.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.DeserializationFeature;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.common.Secret;
import girderwatch.common.Wording;
import girderwatch.tls.TlsFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Posts a message to a URL. Any 2xx answer means delivered. A redirect is not followed, since it could carry a secret elsewhere. */
public final class WebhookTransport implements MessageTransport {
    private static final String JSON = "application/json";

    private final URI url;
    private final Content content;
    private final @Nullable TlsFiles tls;
    private final Duration timeout;
    private @Nullable HttpClient client;

    /**
     * What is posted.
     *
     * @param body null for the standard JSON
     * @param secret the value of the placeholder of that name
     */
    public record Content(
            Map<String, MessageTemplate> headers,
            @Nullable MessageTemplate body,
            @Nullable Secret secret) {}

    private record StandardBody(
            String site, String text, @Nullable AlarmStatus alarm, List<AlarmStatus> alarms) {}

    /** @throws IllegalArgumentException if the URL, a header or the body cannot be sent; its message quotes none of them */
    public WebhookTransport(Secret url, Content content, @Nullable TlsFiles tls, Duration timeout) {
        this.url = parse(url.reveal().strip());
        this.content = content;
        this.tls = tls;
        this.timeout = timeout;
        Notification sample = new Notification("site", "subject", "text", "link", List.of());
        request(sample);
        if (content.body() != null && contentType().contains("json")) {
            try {
                Json.published()
                        .reader()
                        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .readTree(body(sample));
            } catch (JsonProcessingException e) {
                throw new IllegalArgumentException(
                        "the body is not JSON; put each placeholder inside double quotes, or give another Content-Type under headers");
            }
        }
    }

    /** Only the host is named, since the path of a chat service's URL is its password. */
    @Override
    public String recipients() {
        return "the webhook at " + url.getHost();
    }

    @Override
    public void prepare() {
        var unused = client();
    }

    @Override
    public void send(Notification notification) throws IOException, InterruptedException {
        int status;
        try {
            // The answer's body is not read, so a server that never ends it cannot hold the route up.
            HttpResponse<InputStream> response =
                    client().send(request(notification), HttpResponse.BodyHandlers.ofInputStream());
            response.body().close();
            status = response.statusCode();
        } catch (HttpTimeoutException e) {
            throw new IOException("no answer within " + timeout.toSeconds() + " s", e);
        } catch (ConnectException e) {
            throw new IOException("no connection; check the address and the network", e);
        } catch (SSLException e) {
            throw new IOException("TLS failed: " + e.getMessage(), e);
        } catch (IOException e) {
            // The client's own message may quote the answer, and so whatever the server echoed.
            throw new IOException("the connection ended without a valid answer", e);
        }
        if (status / 100 != 2) {
            throw new IOException("the answer was HTTP " + status);
        }
    }

    /** The client has threads of its own, so it is not made for a configuration that is only read. */
    private synchronized HttpClient client() {
        if (client == null) {
            HttpClient.Builder builder =
                    HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(timeout);
            client = (tls == null ? builder : builder.sslContext(tls.context())).build();
        }
        return client;
    }

    private HttpRequest request(Notification notification) {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .timeout(timeout)
                .header("Content-Type", JSON)
                .header("User-Agent", "Girderwatch");
        content.headers().forEach((name, value) -> {
            try {
                request.setHeader(
                        name, headerValue(value.fill(notification, content.secret(), UnaryOperator.identity())));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("'" + name + "' is not a header that can be set");
            }
        });
        return request.POST(HttpRequest.BodyPublishers.ofString(body(notification), UTF_8))
                .build();
    }

    private String body(Notification notification) {
        MessageTemplate body = content.body();
        return body == null
                ? Json.write(new StandardBody(
                        notification.site(), notification.text(), notification.alarm(), notification.alarms()))
                : body.fill(notification, content.secret(), this::escape);
    }

    private String escape(String value) {
        String type = contentType();
        if (type.contains("json")) {
            return new String(JsonStringEncoder.getInstance().quoteAsString(value));
        } else if (type.contains("x-www-form-urlencoded")) {
            return URLEncoder.encode(value, UTF_8);
        } else if (type.contains("xml") || type.contains("html")) {
            return Pattern.compile("[<>&\"']")
                    .matcher(Wording.printable(value))
                    .replaceAll(match -> "&#" + (int) match.group().charAt(0) + ";");
        }
        return value;
    }

    private String contentType() {
        return content.headers().entrySet().stream()
                .filter(header -> header.getKey().equalsIgnoreCase("Content-Type"))
                .map(header -> header.getValue().text().toLowerCase(Locale.ROOT))
                .findFirst()
                .orElse(JSON);
    }

    /** A header is one line of ASCII, so other text goes as an encoded word (RFC 2047). */
    private static String headerValue(String text) {
        String line = text.replaceAll("\\p{Cc}+", " ").strip();
        return line.matches("[ -~]*")
                ? line
                : "=?UTF-8?B?" + Base64.getEncoder().encodeToString(line.getBytes(UTF_8)) + "?=";
    }

    private static URI parse(String text) {
        String expected = "expected a URL such as https://example.org/hook";
        URI url;
        try {
            url = new URI(text);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException(expected);
        }
        if (!text.matches("(?i)https?://.*") || url.getHost() == null || url.getPort() > 65_535) {
            throw new IllegalArgumentException(expected);
        }
        if (url.getUserInfo() != null) {
            throw new IllegalArgumentException("a login does not belong in the URL; use username and password-file");
        }
        return url;
    }
}
