package girderwatch.bridge.coap;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.eclipse.californium.core.CoapServer;
import org.eclipse.californium.core.coap.Request;
import org.eclipse.californium.core.config.CoapConfig;
import org.eclipse.californium.core.network.CoapEndpoint;
import org.eclipse.californium.core.server.resources.Resource;
import org.eclipse.californium.elements.auth.PreSharedKeyIdentity;
import org.eclipse.californium.elements.config.Configuration;
import org.eclipse.californium.elements.config.SystemConfig;
import org.eclipse.californium.elements.config.UdpConfig;
import org.eclipse.californium.scandium.DTLSConnector;
import org.eclipse.californium.scandium.config.DtlsConfig;
import org.eclipse.californium.scandium.config.DtlsConnectorConfig;
import org.eclipse.californium.scandium.dtls.cipher.CipherSuite;
import org.eclipse.californium.scandium.dtls.pskstore.AdvancedPskStore;

/** Californium sized for a gateway, and with no properties file: plain endpoints, and DTLS 1.2 with pre-shared keys. */
public final class CoapEndpoints {
    public static final int MAX_PEERS = 128;

    private static final int MIN_KEY_BYTES = 16;
    private static final int MAX_KEY_BYTES = 64;
    private static final int MAX_QUEUED = 256;

    private CoapEndpoints() {}

    /** A new configuration, which the caller may change further. Larger requests are answered with 4.13. */
    public static Configuration configuration(int mostBodyBytes) {
        return new Configuration(
                        SystemConfig.DEFINITIONS, CoapConfig.DEFINITIONS, UdpConfig.DEFINITIONS, DtlsConfig.DEFINITIONS)
                .set(CoapConfig.MAX_RESOURCE_BODY_SIZE, mostBodyBytes)
                .set(CoapConfig.MAX_ACTIVE_PEERS, MAX_PEERS)
                .set(CoapConfig.MAX_PEER_INACTIVITY_PERIOD, 1, TimeUnit.MINUTES)
                .set(CoapConfig.BLOCKWISE_STATUS_LIFETIME, 1, TimeUnit.MINUTES)
                .set(CoapConfig.PROTOCOL_STAGE_THREAD_COUNT, 1)
                // The default keeps every exchange for four minutes, which a stream of requests turns into megabytes.
                .set(CoapConfig.DEDUPLICATOR, CoapConfig.DEDUPLICATOR_PEERS_MARK_AND_SWEEP)
                .set(CoapConfig.PEERS_MARK_AND_SWEEP_MESSAGES, 16)
                .set(CoapConfig.USE_MESSAGE_OFFLOADING, true)
                .set(UdpConfig.UDP_RECEIVER_THREAD_COUNT, 1)
                .set(UdpConfig.UDP_SENDER_THREAD_COUNT, 1)
                .set(UdpConfig.UDP_CONNECTOR_OUT_CAPACITY, MAX_QUEUED)
                .set(DtlsConfig.DTLS_ROLE, DtlsConfig.DtlsRole.SERVER_ONLY)
                .set(
                        DtlsConfig.DTLS_CIPHER_SUITES,
                        List.of(
                                CipherSuite.TLS_ECDHE_PSK_WITH_AES_128_GCM_SHA256,
                                CipherSuite.TLS_PSK_WITH_AES_128_GCM_SHA256,
                                CipherSuite.TLS_PSK_WITH_AES_128_CCM,
                                CipherSuite.TLS_PSK_WITH_AES_128_CCM_8))
                .set(DtlsConfig.DTLS_MAX_CONNECTIONS, MAX_PEERS)
                .set(DtlsConfig.DTLS_STALE_CONNECTION_THRESHOLD, 1, TimeUnit.MINUTES)
                .set(DtlsConfig.DTLS_RECEIVER_THREAD_COUNT, 1)
                .set(DtlsConfig.DTLS_CONNECTOR_THREAD_COUNT, 1)
                .set(DtlsConfig.DTLS_MAX_PENDING_INBOUND_JOBS, MAX_QUEUED)
                .set(DtlsConfig.DTLS_MAX_PENDING_OUTBOUND_JOBS, MAX_QUEUED);
    }

    public static CoapEndpoint plain(InetSocketAddress address, Configuration configuration) {
        return new CoapEndpoint.Builder()
                .setConfiguration(configuration)
                .setInetSocketAddress(address)
                .build();
    }

    /** Lets in only peers whose identity and key are in the store, such as an {@code AdvancedMultiPskStore}. */
    public static CoapEndpoint secure(InetSocketAddress address, AdvancedPskStore keys, Configuration configuration) {
        DtlsConnectorConfig dtls = DtlsConnectorConfig.builder(configuration)
                .setAddress(address)
                .setAdvancedPskStore(keys)
                .build();
        return new CoapEndpoint.Builder()
                .setConfiguration(configuration)
                .setConnector(new DTLSConnector(dtls))
                .build();
    }

    /** A running server on one endpoint, which {@code destroy} ends. */
    public static CoapServer serve(CoapEndpoint endpoint, Resource... resources) throws IOException {
        CoapServer server = new CoapServer(endpoint.getConfig());
        server.add(resources);
        server.addEndpoint(endpoint);
        InetSocketAddress address = endpoint.getAddress();
        try {
            server.start();
            return server;
        } catch (IllegalStateException e) {
            server.destroy();
            throw new IOException(
                    "cannot listen on UDP port " + address.getPort() + " of " + address.getHostString()
                            + ": the port is in use, or the address is not this machine's",
                    e);
        }
    }

    /** The identity under whose key a request came. */
    public static Optional<String> identity(Request request) {
        Principal peer = request.getSourceContext().getPeerIdentity();
        return peer instanceof PreSharedKeyIdentity key ? Optional.of(key.getIdentity()) : Optional.empty();
    }

    /** Refuses a key that is too short to be safe, or longer than RFC 4279 obliges a peer to accept. */
    public static byte[] checkKey(byte[] key) {
        if (key.length < MIN_KEY_BYTES || key.length > MAX_KEY_BYTES) {
            throw new IllegalArgumentException("a key has " + MIN_KEY_BYTES + " to " + MAX_KEY_BYTES
                    + " characters; make one with 'openssl rand -hex 16'");
        }
        return key;
    }
}
