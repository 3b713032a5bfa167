package girderwatch.bridge.coap;

import girderwatch.bridge.node.NodeSettings;
import girderwatch.bridge.node.NodeSource;
import girderwatch.bridge.node.RefusedMessageException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.californium.core.CoapResource;
import org.eclipse.californium.core.CoapServer;
import org.eclipse.californium.core.coap.CoAP.ResponseCode;
import org.eclipse.californium.core.coap.MediaTypeRegistry;
import org.eclipse.californium.core.server.resources.CoapExchange;
import org.eclipse.californium.elements.config.Configuration;
import org.eclipse.californium.scandium.config.DtlsConfig;
import org.eclipse.californium.scandium.dtls.pskstore.AdvancedMultiPskStore;

/**
 * The DTLS server to whose {@code /samples} nodes post. A node is known by the identity of its key, so it can feed only
 * its own source. Sources on one address share a server, which runs while any of them is open.
 */
public final class NodeServer {
    private static final Map<InetSocketAddress, NodeServer> RUNNING = new HashMap<>();
    private static final Set<Integer> FORMATS = Set.of(
            MediaTypeRegistry.UNDEFINED,
            MediaTypeRegistry.APPLICATION_SENML_JSON,
            MediaTypeRegistry.APPLICATION_SENML_CBOR,
            MediaTypeRegistry.APPLICATION_JSON,
            MediaTypeRegistry.APPLICATION_CBOR);

    private final AdvancedMultiPskStore keys = new NodeKeys();
    private final Map<String, NodeSource> nodes = new ConcurrentHashMap<>();
    private final CoapServer server;

    private NodeServer(InetSocketAddress address) throws IOException {
        // A node that reconnects replaces its old session, and so cannot crowd the others out.
        Configuration configuration = CoapEndpoints.configuration(NodeSettings.MAX_PAYLOAD_BYTES)
                .set(DtlsConfig.DTLS_REMOVE_STALE_DOUBLE_PRINCIPALS, true);
        server = CoapEndpoints.serve(CoapEndpoints.secure(address, keys, configuration), new Samples(nodes));
    }

    public static NodeSource.Transport transport(InetSocketAddress address, byte[] key) {
        return source -> {
            join(address, source, key);
            return () -> leave(address, source);
        };
    }

    private static synchronized void join(InetSocketAddress address, NodeSource source, byte[] key) throws IOException {
        NodeServer shared = RUNNING.get(address);
        if (shared == null) {
            shared = new NodeServer(address);
            RUNNING.put(address, shared);
        }
        if (shared.nodes.putIfAbsent(source.node(), source) != null) {
            throw new IOException("another source already reads node " + source.node());
        }
        shared.keys.setKey(source.node(), key);
    }

    private static synchronized void leave(InetSocketAddress address, NodeSource source) {
        NodeServer shared = RUNNING.get(address);
        if (shared != null && shared.nodes.remove(source.node(), source)) {
            shared.keys.removeKey(source.node());
            if (shared.nodes.isEmpty()) {
                RUNNING.remove(address);
                shared.server.destroy();
            }
        }
    }

    private static final class Samples extends CoapResource {
        private final Map<String, NodeSource> nodes;

        Samples(Map<String, NodeSource> nodes) {
            super("samples");
            this.nodes = nodes;
        }

        @Override
        public void handlePOST(CoapExchange exchange) {
            NodeSource source = CoapEndpoints.identity(exchange.advanced().getRequest())
                    .map(nodes::get)
                    .orElse(null);
            if (source == null) {
                exchange.respond(ResponseCode.UNAUTHORIZED, "this node is not known");
            } else if (!FORMATS.contains(exchange.getRequestOptions().getContentFormat())) {
                String why = "the content format must be 110 or 112, SenML in JSON or CBOR";
                source.refused(why);
                exchange.respond(ResponseCode.UNSUPPORTED_CONTENT_FORMAT, why);
            } else {
                offer(source, exchange);
            }
        }

        private static void offer(NodeSource source, CoapExchange exchange) {
            try {
                source.offer(exchange.getRequestPayload());
                exchange.respond(ResponseCode.CHANGED);
            } catch (RefusedMessageException refusal) {
                exchange.setMaxAge(1);
                exchange.respond(
                        switch (refusal.reason()) {
                            case MALFORMED -> ResponseCode.BAD_REQUEST;
                            case TOO_LARGE -> ResponseCode.REQUEST_ENTITY_TOO_LARGE;
                            case BUSY -> ResponseCode.SERVICE_UNAVAILABLE;
                        },
                        refusal.getMessage());
            }
        }
    }
}
