package girderwatch.coap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.eclipse.californium.core.coap.MediaTypeRegistry.APPLICATION_JSON;
import static org.eclipse.californium.core.coap.MediaTypeRegistry.APPLICATION_SENML_CBOR;

import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.status.SiteStatus;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.CRC32;
import org.eclipse.californium.core.CoapResource;
import org.eclipse.californium.core.coap.CoAP;
import org.eclipse.californium.core.coap.CoAP.ResponseCode;
import org.eclipse.californium.core.coap.OptionSet;
import org.eclipse.californium.core.server.resources.CoapExchange;

/** An observable resource in JSON and SenML CBOR. */
final class LiveResource extends CoapResource {
    private final ResourceView view;
    private final Gateway gateway;
    private final long intervalNanos;
    private final Map<Integer, byte[]> bodies = new HashMap<>();
    private SiteStatus written;
    private volatile NotifiedState notified;
    private long notifiedNanos;

    LiveResource(ResourceView view, Gateway gateway, Duration interval) {
        super(view.name());
        this.view = view;
        this.gateway = gateway;
        intervalNanos = interval.toNanos();
        written = gateway.status();
        notified = view.state().apply(written);
        notifiedNanos = System.nanoTime() - intervalNanos;
        setObservable(true);
        // Notifications are rare, so a lost one would leave its observer wrong for long.
        setObserveType(CoAP.Type.CON);
        getAttributes().setObservable();
        getAttributes().addResourceType(view.type());
        getAttributes().addContentTypes(APPLICATION_JSON, APPLICATION_SENML_CBOR);
    }

    @Override
    public void handleGET(CoapExchange exchange) {
        OptionSet options = exchange.getRequestOptions();
        int format = options.hasAccept() ? options.getAccept() : APPLICATION_JSON;
        if (format != APPLICATION_JSON && format != APPLICATION_SENML_CBOR) {
            exchange.respond(ResponseCode.NOT_ACCEPTABLE, "accept 50 (JSON) or 112 (SenML CBOR)");
            return;
        }
        byte[] body = body(format);
        exchange.setETag(tag(body));
        exchange.respond(ResponseCode.CONTENT, body, format);
    }

    /** Notifies the observers if there is news and the interval has passed. Only the watcher's thread calls it. */
    void notifyIfChanged(SiteStatus status, long nanos) {
        if (getObserverCount() == 0 || nanos - notifiedNanos < intervalNanos) {
            return;
        }
        NotifiedState state = view.state().apply(status);
        if (state.isNewsAfter(notified)) {
            notified = state;
            notifiedNanos = nanos;
            changed();
        }
    }

    /** Written once for each snapshot, however many ask. */
    @SuppressWarnings("ReferenceEquality") // Comparing two snapshots would cost as much as writing one.
    private byte[] body(int format) {
        synchronized (bodies) {
            SiteStatus status = gateway.status();
            if (status != written) {
                written = status;
                bodies.clear();
            }
            if (getObserverCount() == 0) {
                // Nobody has looked for news, so news to a first observer is what differs from this answer.
                notified = view.state().apply(status);
            }
            return bodies.computeIfAbsent(
                    format,
                    key -> key == APPLICATION_JSON
                            ? Json.write(view.json().apply(status)).getBytes(UTF_8)
                            : view.senml().apply(status));
        }
    }

    /** Lets a client see that the blocks it joins are of one snapshot (RFC 7959, 2.4). */
    private static byte[] tag(byte[] body) {
        CRC32 crc = new CRC32();
        crc.update(body);
        return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
    }
}
