package girderwatch.coap;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.bridge.coap.CoapEndpoints;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.status.SiteStatus;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.californium.core.CoapResource;
import org.eclipse.californium.core.CoapServer;
import org.eclipse.californium.core.config.CoapConfig;
import org.eclipse.californium.core.network.CoapEndpoint;
import org.eclipse.californium.elements.config.Configuration;
import org.eclipse.californium.elements.util.DaemonThreadFactory;
import org.eclipse.californium.scandium.dtls.pskstore.AdvancedMultiPskStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@code /status} and {@code /details/<id>} from the monitor's snapshots, on threads of its own. */
public final class CoapStatusServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(CoapStatusServer.class);
    private static final int MAX_OBSERVATIONS = 256;
    /** Californium buffers no response beyond this either. */
    private static final int MAX_BODY_BYTES = 4 << 20;

    private static final long LOOK_MILLIS = 100;

    private final Gateway gateway;
    private final List<LiveResource> resources = new ArrayList<>();
    private final CoapServer server;
    private final ScheduledExecutorService watcher;

    private CoapStatusServer(CoapSettings settings, Gateway gateway) throws IOException {
        this.gateway = gateway;
        LiveResource status = new LiveResource(ResourceView.SITE, gateway, settings.interval());
        resources.add(status);
        CoapResource details = new CoapResource("details", false);
        for (int i = 0; i < gateway.status().details().size(); i++) {
            LiveResource detail = new LiveResource(
                    ResourceView.ofDetail(gateway.status().details().get(i).id(), i), gateway, settings.interval());
            resources.add(detail);
            details.add(detail);
        }
        try {
            server = CoapEndpoints.serve(endpoint(settings), status, details);
        } catch (IOException e) {
            throw new IOException("coap: " + e.getMessage(), e);
        }
        watcher = Executors.newSingleThreadScheduledExecutor(new DaemonThreadFactory("coap-watcher"));
        var unused = watcher.scheduleWithFixedDelay(this::look, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /**
     * Listens until it is closed. The gateway must have a status already.
     *
     * @throws IOException if the port is taken, or the address is not this machine's
     */
    public static CoapStatusServer start(CoapSettings settings, Gateway gateway) throws IOException {
        return new CoapStatusServer(settings, gateway);
    }

    @Override
    public void close() {
        watcher.shutdownNow();
        server.destroy();
    }

    private static CoapEndpoint endpoint(CoapSettings settings) {
        Configuration configuration = CoapEndpoints.configuration(MAX_BODY_BYTES)
                .set(CoapConfig.MAX_SERVER_OBSERVES, MAX_OBSERVATIONS)
                // An observer past this number of peers would be accepted, and then never notified.
                .set(CoapConfig.MAX_ACTIVE_PEERS, MAX_OBSERVATIONS);
        if (settings.keys().isEmpty()) {
            return CoapEndpoints.plain(settings.address(), configuration);
        }
        AdvancedMultiPskStore keys = new AdvancedMultiPskStore();
        settings.keys().forEach((id, key) -> keys.setKey(id, key.reveal().getBytes(UTF_8)));
        return CoapEndpoints.secure(settings.address(), keys, configuration);
    }

    private void look() {
        try {
            SiteStatus status = gateway.status();
            resources.forEach(resource -> resource.notifyIfChanged(status, System.nanoTime()));
        } catch (RuntimeException e) {
            // An exception would silently end every later look.
            LOG.warn("CoAP observers were not notified: {}", e.toString());
        }
    }
}
