package girderwatch.web;

import java.util.Map;

/** A request that is not carried out, with the HTTP status and the cause to tell its sender. */
final class Refusal extends RuntimeException {
    private final int status;
    private final Map<String, String> headers;

    Refusal(int status, String cause) {
        this(status, cause, Map.of());
    }

    Refusal(int status, String cause, Map<String, String> headers) {
        super(cause, null, false, false);
        this.status = status;
        this.headers = headers;
    }

    /** The same request may succeed in a second. */
    static Refusal forNow(int status, String cause) {
        return new Refusal(status, cause, Map.of("Retry-After", "1"));
    }

    Response response() {
        return Response.json(Map.of("error", String.valueOf(getMessage()))).with(status, headers);
    }
}
