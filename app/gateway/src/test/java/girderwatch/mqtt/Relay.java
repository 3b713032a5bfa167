package girderwatch.mqtt;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntSupplier;

/** A poor link to a broker on loopback: it breaks after a number of bytes, or swallows everything without a word. */
public final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private volatile boolean dead;

    /** @param lifeInBytes how much each connection carries toward the broker before it breaks */
    public Relay(int brokerPort, IntSupplier lifeInBytes) throws IOException {
        background(() -> {
            while (true) {
                Socket client = server.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                sockets.addAll(List.of(client, broker));
                int life = lifeInBytes.getAsInt();
                background(() -> carry(client, broker, life));
                background(() -> carry(broker, client, Integer.MAX_VALUE));
            }
        });
    }

    public String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    public void dead(boolean dead) {
        this.dead = dead;
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private void carry(Socket from, Socket to, int life) throws IOException {
        try (from;
                to) {
            byte[] buffer = new byte[4096];
            for (int left = life; left > 0; ) {
                int count = from.getInputStream().read(buffer, 0, Math.min(left, buffer.length));
                if (count < 0) {
                    return;
                }
                if (!dead) {
                    to.getOutputStream().write(buffer, 0, count);
                }
                left -= count;
            }
        }
    }

    private static void background(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException e) {
                // The link has broken, as it is meant to.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    private interface Work {
        void run() throws IOException;
    }
}
