package girderwatch.mqtt;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntSupplier;

/** A poor link to a broker on loopback: it breaks after a number of bytes, or swallows everything without a word. */
public final class Relay implements AutoCloseable {
    private static final int PUBACK = 0x40;

    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final AtomicLong bytes = new AtomicLong();
    private volatile boolean dead;
    private final AtomicInteger confirmationsUntilWithheld = new AtomicInteger(-1);

    /** @param lifeInBytes how much each connection carries toward the broker before it breaks */
    public Relay(int brokerPort, IntSupplier lifeInBytes) throws IOException {
        background(() -> {
            while (true) {
                Socket client = server.accept();
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), brokerPort);
                sockets.addAll(List.of(client, broker));
                int life = lifeInBytes.getAsInt();
                background(() -> carry(client, broker, life));
                background(() -> answer(broker, client));
            }
        });
    }

    public String url() {
        return "tcp://127.0.0.1:" + server.getLocalPort();
    }

    /** What it has carried, in both directions. */
    public long bytes() {
        return bytes.get();
    }

    public void dead(boolean dead) {
        this.dead = dead;
    }

    /** Swallows one PUBACK, after passing so many. */
    public void withholdConfirmation(int after) {
        confirmationsUntilWithheld.set(after);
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
                    bytes.addAndGet(count);
                    to.getOutputStream().write(buffer, 0, count);
                }
                left -= count;
            }
        }
    }

    /** Carries the broker's packets one at a time. */
    private void answer(Socket broker, Socket client) throws IOException {
        try (broker;
                client) {
            DataInputStream in = new DataInputStream(broker.getInputStream());
            while (true) {
                ByteArrayOutputStream packet = new ByteArrayOutputStream();
                int header = in.readUnsignedByte();
                packet.write(header);
                int length = 0;
                for (int shift = 0, digit = 0x80; digit >= 0x80; shift += 7) {
                    digit = in.readUnsignedByte();
                    packet.write(digit);
                    length |= (digit & 0x7f) << shift;
                }
                packet.write(in.readNBytes(length));
                if (!dead && !(header == PUBACK && confirmationsUntilWithheld.getAndDecrement() == 0)) {
                    bytes.addAndGet(packet.size());
                    packet.writeTo(client.getOutputStream());
                }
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
