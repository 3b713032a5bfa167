package girderwatch.benchmarks;

import girderwatch.common.DaemonThreads;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** A TCP proxy on loopback that counts the bytes of both directions. It passes each connection to the first port that answers. */
final class CountingProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final LongAdder bytes = new LongAdder();
    private final List<Integer> targets;

    CountingProxy(List<Integer> targets) throws IOException {
        this.targets = targets;
        DaemonThreads.start("proxy", this::accept);
    }

    int port() {
        return server.getLocalPort();
    }

    long bytes() {
        return bytes.sum();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }

    private void accept() {
        try {
            while (true) {
                join(server.accept());
            }
        } catch (IOException closed) {
            // The benchmark is over.
        }
    }

    private void join(Socket client) throws IOException {
        for (int port : targets) {
            try {
                Socket target = new Socket(InetAddress.getLoopbackAddress(), port);
                DaemonThreads.start("proxy-up", () -> carry(client, target));
                DaemonThreads.start("proxy-down", () -> carry(target, client));
                return;
            } catch (ConnectException down) {
                // The next may be up.
            }
        }
        client.close();
    }

    private void carry(Socket from, Socket to) {
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                bytes.add(count);
                to.getOutputStream().write(buffer, 0, count);
            }
        } catch (IOException broken) {
            // Closing both sockets tells the other side.
        }
    }
}
