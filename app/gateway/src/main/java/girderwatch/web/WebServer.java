package girderwatch.web;

import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import girderwatch.alarm.AlarmRule;
import girderwatch.common.DaemonThreads;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.tls.TlsFiles;
import girderwatch.units.UnitSystem;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Serves a running site over HTTP. It reads snapshots and the store on threads of its own, so no client holds the monitor up. */
public final class WebServer implements Closeable {
    /** The gate keeps the limit. The server has room besides for connections that it has yet to see closed. */
    private static final int MAX_CONNECTIONS = 4 * ConnectionGate.MAX_CONNECTIONS;

    /** The JDK takes its limits from these properties alone, once, when its first server is made. */
    private static final Map<String, Object> LIMITS = Map.of(
            "jdk.httpserver.maxConnections", MAX_CONNECTIONS,
            "sun.net.httpserver.maxIdleConnections", ConnectionGate.MAX_CONNECTIONS / 2,
            "sun.net.httpserver.idleInterval", 15,
            "sun.net.httpserver.clockTick", 1000,
            "sun.net.httpserver.maxReqTime", 10,
            "sun.net.httpserver.maxRspTime", 60,
            "sun.net.httpserver.maxReqHeaders", 100,
            "sun.net.httpserver.maxReqHeaderSize", 32_768,
            "sun.net.httpserver.nodelay", true);

    private final HttpServer server;
    private final ConnectionGate gate;
    private final Runnable afterClosing;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("http"));

    /** A request is read on its thread, so each connection may have one, or a few slow clients would stop the rest. */
    private final ExecutorService threads = new ThreadPoolExecutor(
            0, MAX_CONNECTIONS, 30, TimeUnit.SECONDS, new SynchronousQueue<>(), DaemonThreads.named("http"));

    private WebServer(HttpSettings settings, Runnable afterClosing) throws IOException {
        ServerSocketChannel listener = listen(settings);
        try {
            server = innerServer(settings.tls());
            gate = new ConnectionGate(listener, server.getAddress());
        } catch (IOException | RuntimeException e) {
            listener.close();
            throw e;
        }
        this.afterClosing = afterClosing;
    }

    /**
     * Starts to answer.
     *
     * @throws InputException if the port is taken, or the address is not this machine's
     */
    public static WebServer start(
            HttpSettings settings,
            Gateway gateway,
            Path dataDir,
            List<DetailSpec> details,
            List<AlarmRule> alarms,
            UnitSystem units,
            SiteCalendar calendar,
            LongSupplier outboxBacklog)
            throws IOException {
        HistoryApi archive = new HistoryApi(dataDir);
        WebServer web = new WebServer(settings, archive::close);
        Liveness pulse = new Liveness(gateway, System::nanoTime);
        AccessControl guard = new AccessControl(settings, web.gate::clientOf);
        LiveApi live = new LiveApi(gateway, pulse, details, alarms, units, calendar, settings.token() != null);
        HttpRoutes routes = new HttpRoutes(
                guard,
                live,
                archive,
                new TrafficApi(archive, calendar, details),
                new AlarmCommandApi(gateway),
                new SiteMetrics(pulse, outboxBacklog));
        var unused = web.timer.scheduleWithFixedDelay(pulse::take, 0, 500, TimeUnit.MILLISECONDS);
        return web.answerWith(new RequestHandler(guard, routes::find));
    }

    /** Starts to serve the fleet's page, with the same guards and limits. */
    public static WebServer start(HttpSettings settings, FleetApi api) throws IOException {
        WebServer web = new WebServer(settings, () -> {});
        AccessControl guard = new AccessControl(settings, web.gate::clientOf);
        return web.answerWith(new RequestHandler(guard, new FleetRoutes(guard, settings.token() != null, api)::find));
    }

    private WebServer answerWith(RequestHandler handler) {
        server.createContext("/", handler);
        server.setExecutor(threads);
        server.start();
        return this;
    }

    @Override
    public void close() {
        gate.close();
        server.stop(0);
        timer.shutdownNow();
        threads.shutdownNow();
        afterClosing.run();
    }

    private static HttpServer innerServer(@Nullable TlsFiles tls) throws IOException {
        LIMITS.forEach((name, value) -> System.getProperties().putIfAbsent(name, value.toString()));
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        if (tls == null) {
            return HttpServer.create(address, MAX_CONNECTIONS);
        }
        HttpsConfigurator configurator = new HttpsConfigurator(tls.context());
        HttpsServer secure = HttpsServer.create(address, MAX_CONNECTIONS);
        secure.setHttpsConfigurator(configurator);
        return secure;
    }

    private static ServerSocketChannel listen(HttpSettings settings) throws IOException {
        ServerSocketChannel listener = ServerSocketChannel.open();
        try {
            return listener.bind(new InetSocketAddress(settings.bind(), settings.port()), MAX_CONNECTIONS);
        } catch (SocketException e) {
            listener.close();
            throw new InputException(
                    "http: cannot listen on port " + settings.port() + " of "
                            + settings.bind().getHostAddress() + " (" + e.getMessage()
                            + "); stop the program that has it, or change http.port or http.bind",
                    e);
        }
    }
}
