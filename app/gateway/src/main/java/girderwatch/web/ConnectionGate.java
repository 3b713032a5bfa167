package girderwatch.web;

import com.sun.net.httpserver.HttpExchange;
import girderwatch.common.DaemonThreads;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Accepts the dashboard's connections, and relays their bytes to the JDK's HTTP server on loopback. That server has only one
 * limit for all clients together, so a single one could take every connection. Here a newcomer always gets in: when all
 * places are taken, the address that holds the most loses the connection that has been silent longest.
 */
final class ConnectionGate implements Closeable {
    static final int MAX_CONNECTIONS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(ConnectionGate.class);
    private static final int BUFFER_BYTES = 16_384;

    private final ServerSocketChannel listener;
    private final InetSocketAddress server;
    private final Selector selector = Selector.open();
    private final Thread thread;

    /** The open connections, by the address from which the server sees each come. */
    private final Map<SocketAddress, Relayed> connections = new ConcurrentHashMap<>();

    private volatile boolean closing;

    /** Takes over a listener that is already bound. */
    ConnectionGate(ServerSocketChannel listener, InetSocketAddress server) throws IOException {
        this.listener = listener;
        this.server = server;
        listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
        thread = DaemonThreads.start("http-gate", this::run);
    }

    /** The true sender of a request. One that has not come through this gate is refused. Any thread may call it. */
    InetAddress clientOf(HttpExchange exchange) {
        Relayed connection = connections.get(exchange.getRemoteAddress());
        if (connection == null) {
            throw new HttpRefusal(403, "this port is internal; use the one that http.port names");
        }
        return connection.address;
    }

    @Override
    public void close() {
        closing = true;
        selector.wakeup();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try (listener;
                selector) {
            while (!closing) {
                selector.select(key -> {
                    if (key.attachment() instanceof Relayed connection) {
                        connection.advance();
                    } else {
                        accept();
                    }
                });
            }
            connections.values().forEach(Relayed::close);
        } catch (IOException e) {
            LOG.error("The dashboard's port has closed: {}", e.toString());
        }
    }

    private void accept() {
        SocketChannel client = null;
        SocketChannel inner = null;
        try {
            client = listener.accept();
            if (client != null) {
                makeRoom();
                inner = SocketChannel.open();
                Relayed connection = new Relayed(client, inner);
                connections.put(connection.seenAs, connection);
                inner.connect(server);
                connection.advance();
            }
        } catch (IOException e) {
            LOG.debug("A connection could not be accepted", e);
            closeAll(client, inner);
            connections.values().removeIf(connection -> !connection.client.isOpen());
        }
    }

    private void makeRoom() {
        if (connections.size() >= MAX_CONNECTIONS) {
            Map<InetAddress, Long> held = connections.values().stream()
                    .collect(Collectors.groupingBy(connection -> connection.address, Collectors.counting()));
            long now = System.nanoTime();
            Collections.max(
                            connections.values(),
                            Comparator.comparingLong((Relayed connection) -> held.getOrDefault(connection.address, 0L))
                                    .thenComparingLong(connection -> now - connection.activeNanos))
                    .close();
        }
    }

    private static void closeAll(@Nullable SocketChannel... channels) {
        for (SocketChannel channel : channels) {
            try {
                if (channel != null) {
                    channel.close();
                }
            } catch (IOException e) {
                LOG.debug("A connection could not be closed", e);
            }
        }
    }

    /** A client's connection with its counterpart to the server. The server's timeouts end both. */
    private final class Relayed {
        private final SocketChannel client;
        private final SocketChannel inner;
        private final InetAddress address;
        private final SocketAddress seenAs;
        private final Direction request;
        private final Direction answer;
        private long activeNanos = System.nanoTime();

        Relayed(SocketChannel client, SocketChannel inner) throws IOException {
            this.client = client;
            this.inner = inner;
            address = ((InetSocketAddress) client.getRemoteAddress()).getAddress();
            seenAs = inner.bind(new InetSocketAddress(server.getAddress(), 0)).getLocalAddress();
            request = new Direction(client, inner);
            answer = new Direction(inner, client);
            for (SocketChannel channel : List.of(client, inner)) {
                channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                        .configureBlocking(false)
                        .register(selector, SelectionKey.OP_CONNECT, this);
            }
        }

        void advance() {
            try {
                if (!inner.finishConnect()) {
                    client.keyFor(selector).interestOps(0);
                    return;
                }
                boolean sent = request.move();
                if (answer.move() || sent) {
                    activeNanos = System.nanoTime();
                }
                if (answer.ended) {
                    close();
                    return;
                }
                client.keyFor(selector).interestOps(request.readInterest() | answer.writeInterest());
                inner.keyFor(selector).interestOps(answer.readInterest() | request.writeInterest());
            } catch (IOException | CancelledKeyException e) {
                close();
            }
        }

        void close() {
            connections.remove(seenAs, this);
            closeAll(client, inner);
        }
    }

    /** The bytes on their way in one direction. More are read only once these are written, so a slow reader slows the writer. */
    private static final class Direction {
        private final SocketChannel from;
        private final SocketChannel to;
        private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_BYTES).flip();
        private boolean ended;

        Direction(SocketChannel from, SocketChannel to) {
            this.from = from;
            this.to = to;
        }

        /** Moves what can be moved without waiting, and tells whether anything was. */
        boolean move() throws IOException {
            if (!ended && !bytes.hasRemaining()) {
                ended = from.read(bytes.clear()) < 0;
                bytes.flip();
                if (ended) {
                    to.shutdownOutput();
                }
            }
            return bytes.hasRemaining() && to.write(bytes) > 0;
        }

        int readInterest() {
            return ended || bytes.hasRemaining() ? 0 : SelectionKey.OP_READ;
        }

        int writeInterest() {
            return bytes.hasRemaining() ? SelectionKey.OP_WRITE : 0;
        }
    }
}
