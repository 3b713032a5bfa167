package girderwatch.web;

import java.util.Map;

/** A request that is not carried out, with the HTTP status and the cause to tell its sender. */
public final class HttpRefusal extends RuntimeException {
    private final int status;
    private final Map<String, String> headers;

    public HttpRefusal(int status, String cause) {
        this(status, cause, Map.of());
    }

    HttpRefusal(int status, String cause, Map<String, String> headers) {
        super(cause, null, false, false);
        this.status = status;
        this.headers = headers;
    }

    /** The same request may succeed in a second. */
    static HttpRefusal temporary(int status, String cause) {
        return new HttpRefusal(status, cause, Map.of("Retry-After", "1"));
    }

    HttpReply response() {
        return HttpReply.json(Map.of("error", String.valueOf(getMessage()))).with(status, headers);
    }
}
