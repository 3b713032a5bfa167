package girderwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPOutputStream;

/** A whole answer, made before any of it is sent, so that a slow client holds no lock and no transaction. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record HttpReply(int status, Map<String, String> headers, byte[] body) {
    static final String JSON = "application/json";

    static HttpReply of(String type, String text) {
        return of(type, text.getBytes(UTF_8));
    }

    static HttpReply of(String type, byte[] body) {
        return new HttpReply(200, Map.of("Content-Type", type, "Cache-Control", "no-store"), body);
    }

    static HttpReply json(Object value) {
        return of(JSON, Json.write(value));
    }

    HttpReply with(int newStatus, Map<String, String> more) {
        Map<String, String> all = new HashMap<>(headers);
        all.putAll(more);
        return new HttpReply(newStatus, all, body);
    }

    HttpReply zipped() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream zip = new GZIPOutputStream(bytes)) {
            zip.write(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new HttpReply(status, headers, bytes.toByteArray()).with(status, Map.of("Content-Encoding", "gzip"));
    }
}
