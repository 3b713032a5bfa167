package girderwatch.mqtt.client;

import girderwatch.common.InputException;
import girderwatch.tls.TlsFiles;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;

/**
 * The socket under one {@link MqttSession}, in place of Paho's own: it sends at once, bounds what comes in, and can be cut
 * from any thread without waiting on a dead link.
 */
final class BrokerSocket implements NetworkModule {
    private final String url;
    private final Socket plain;
    private final Socket socket;
    private final BoundedPacketStream in;
    private final OutputStream out;
    private final CountDownLatch written = new CountDownLatch(1);
    private volatile @Nullable Thread writer;

    private BrokerSocket(Broker broker, Socket plain, Socket socket, int maxPayload) throws IOException {
        this.url = broker.url();
        this.plain = plain;
        this.socket = socket;
        InputStream incoming = socket.getInputStream();
        if (broker.webSocketPath() == null) {
            this.out = socket.getOutputStream();
        } else {
            WebSocketStreams frames = new WebSocketStreams(incoming, socket.getOutputStream());
            frames.upgrade(broker.authority(), broker.webSocketPath());
            incoming = frames.input();
            this.out = frames.output();
        }
        socket.setSoTimeout(0);
        InputStream gated = new FilterInputStream(incoming) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                awaitFirstWrite();
                return super.read(buffer, offset, length);
            }
        };
        this.in = new BoundedPacketStream(new BufferedInputStream(gated), maxPayload);
    }

    /** Connects, and with TLS checks the broker's certificate and that it names the host. */
    static BrokerSocket open(Broker broker, Duration timeout, int maxPayload, LongAdder traffic) throws IOException {
        Socket plain = connect(broker, (int) timeout.toMillis(), traffic);
        try {
            plain.setTcpNoDelay(true);
            plain.setSoTimeout((int) timeout.toMillis());
            Socket socket = broker.tls() == null ? plain : secure(plain, broker, broker.tls());
            return new BrokerSocket(broker, plain, socket, maxPayload);
        } catch (IOException | IllegalArgumentException | InputException e) {
            plain.close();
            throw e instanceof IOException io ? io : new IOException(e.getMessage());
        }
    }

    /** Tries each of the host's addresses, as for a name with both IPv6 and IPv4. */
    private static Socket connect(Broker broker, int timeoutMillis, LongAdder traffic) throws IOException {
        IOException last = new IOException("the host has no address");
        for (InetAddress address : InetAddress.getAllByName(broker.host())) {
            Socket socket = new MeteredSocket(traffic);
            try {
                socket.connect(new InetSocketAddress(address, broker.port()), timeoutMillis);
                return socket;
            } catch (IOException e) {
                socket.close();
                last = e;
            }
        }
        throw last;
    }

    private static SSLSocket secure(Socket plain, Broker broker, TlsFiles tls) throws IOException {
        SSLSocket socket =
                (SSLSocket) tls.context().getSocketFactory().createSocket(plain, broker.host(), broker.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        if (broker.alpn() != null) {
            parameters.setApplicationProtocols(new String[] {broker.alpn()});
        }
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    /** The chain that the broker showed; none in plain text. */
    List<X509Certificate> brokerCertificates() throws IOException {
        return socket instanceof SSLSocket secure
                ? Arrays.stream(secure.getSession().getPeerCertificates())
                        .map(X509Certificate.class::cast)
                        .toList()
                : List.of();
    }

    /**
     * Waits until Paho has started all its threads, which its first write shows. If one of them is stopped sooner, as by
     * a broker that hangs up at once, the thread that started it waits for ever.
     */
    void awaitFirstWrite() throws IOException {
        try {
            if (!written.await(1, TimeUnit.MINUTES)) {
                throw new IOException("the MQTT client did not start");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Paho's sending thread misses the call to stop if it comes between two messages, and would wait for ever. */
    void interruptWriter() {
        Thread thread = writer;
        if (thread != null) {
            thread.interrupt();
        }
    }

    long messagesRead() {
        return in.messages();
    }

    @Override
    public void start() {}

    @Override
    public InputStream getInputStream() {
        return in;
    }

    @Override
    public OutputStream getOutputStream() {
        return new FilterOutputStream(out) {
            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                writer = Thread.currentThread();
                written.countDown();
                out.write(buffer, offset, length);
            }
        };
    }

    @Override
    public void stop() throws IOException {
        plain.close();
    }

    @Override
    public String getServerURI() {
        return url;
    }
}
