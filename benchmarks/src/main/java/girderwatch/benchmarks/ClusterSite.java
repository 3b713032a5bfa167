package girderwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A stand-in for a gateway, light enough for a thousand in one process. It keeps the gateway's side of the protocol: events
 * in order until they are confirmed, health with the last confirmed number, and events sent again when asked for. It
 * moves to the next node when its own is lost.
 */
final class ClusterSite implements Runnable {
    private static final int CONNECT = 0x10;
    private static final int CONNACK = 0x20;
    private static final int PUBLISH = 0x30;
    private static final int PUBACK = 0x40;
    private static final int SUBSCRIBE = 0x82;
    private static final int SUBACK = 0x90;
    private static final int QOS_1 = 2;
    private static final Duration HEARTBEAT = Duration.ofSeconds(30);
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final String DETAILS = IntStream.range(0, 16)
            .mapToObj(i -> "{\"id\":\"g" + i + "\",\"damage\":4.109598319914701e-06,\"max_range_mpa\":51.156}")
            .collect(Collectors.joining(","));

    private final int number;
    private final List<Integer> ports;
    private final IntSupplier eventsSoFar;
    private final Queue<Integer> askedFor = new ArrayDeque<>();
    private final AtomicInteger resent = new AtomicInteger();
    private final AtomicInteger delivered = new AtomicInteger();

    ClusterSite(int number, List<Integer> ports, IntSupplier eventsSoFar) {
        this.number = number;
        this.ports = ports;
        this.eventsSoFar = eventsSoFar;
    }

    int delivered() {
        return delivered.get();
    }

    int resent() {
        return resent.get();
    }

    @Override
    public void run() {
        try {
            for (int node = number; ; node++) {
                try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), ports.get(node % ports.size()))) {
                    socket.setSoTimeout((int) TIMEOUT.toMillis());
                    socket.setTcpNoDelay(true);
                    serve(socket, new DataInputStream(new BufferedInputStream(socket.getInputStream())));
                } catch (IOException lost) {
                    Thread.sleep(500L + number % 2000);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve(Socket socket, DataInputStream in) throws IOException, InterruptedException {
        // Version 3.1.1, with a clean session and an hour's keep-alive.
        send(socket, CONNECT, text("MQTT"), new byte[] {4, 2, 0x0e, 0x10}, text("site-" + number));
        await(in, CONNACK);
        send(socket, SUBSCRIBE, new byte[] {0, 1}, text(topic("resend")), new byte[] {0});
        await(in, SUBACK);
        publish(socket, in, "status", "{\"online\": true}");
        for (long nextHealth = System.nanoTime(); ; ) {
            if (System.nanoTime() - nextHealth >= 0) {
                publish(socket, in, "health", """
                        {"time": "%s", "alarms": [], "heartbeat_s": %s, "delivered": {"epoch": "e", "first_seq": 1, "last_seq": %s}}""".formatted(Instant.now(), HEARTBEAT.toSeconds(), delivered.get()));
                nextHealth = System.nanoTime() + HEARTBEAT.toNanos();
            } else if (delivered.get() < eventsSoFar.getAsInt()) {
                publish(socket, in, "trains", train(delivered.get() + 1));
                delivered.incrementAndGet();
            } else if (!askedFor.isEmpty()) {
                publish(socket, in, "resent/trains", train(askedFor.remove()));
                resent.incrementAndGet();
            } else if (in.available() > 0) {
                read(in);
            } else {
                Thread.sleep(500);
            }
        }
    }

    private String topic(String path) {
        return "girderwatch/site-" + number + "/" + path;
    }

    private static String train(int seq) {
        return """
                {"epoch": "e", "seq": %s, "start": "%s", "gross_tonnes": 1000, "details": [%s]}""".formatted(seq, SimulatedSite.START.plusSeconds(1440L * seq), DETAILS);
    }

    private void publish(Socket socket, DataInputStream in, String path, String json) throws IOException {
        send(socket, PUBLISH | QOS_1, text(topic(path)), new byte[] {0, 1}, json.getBytes(UTF_8));
        await(in, PUBACK);
    }

    private void await(DataInputStream in, int type) throws IOException {
        while (read(in) != type) {
            // A request came first, and has been queued.
        }
    }

    /** Reads one packet, and gives its type. */
    private int read(DataInputStream in) throws IOException {
        int type = in.readUnsignedByte() & 0xf0;
        int length = 0;
        for (int shift = 0, digit = 0x80; digit >= 0x80; shift += 7) {
            digit = in.readUnsignedByte();
            length |= (digit & 0x7f) << shift;
        }
        DataInputStream body = new DataInputStream(new ByteArrayInputStream(in.readNBytes(length)));
        if (type == CONNACK && body.readShort() != 0) {
            throw new IOException("the broker refuses the connection");
        } else if (type == PUBLISH && body.readUTF().equals(topic("resend"))) {
            JsonNode request = Json.published().readTree(body.readAllBytes());
            IntStream.rangeClosed(
                            request.path("first_seq").asInt(),
                            Math.min(delivered.get(), request.path("last_seq").asInt()))
                    .forEach(askedFor::add);
        }
        return type;
    }

    private static byte[] text(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new DataOutputStream(bytes).writeUTF(text);
        return bytes.toByteArray();
    }

    private static void send(Socket socket, int header, byte[]... parts) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(header);
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        for (; length >= 0x80; length >>= 7) {
            packet.write(length | 0x80);
        }
        packet.write(length);
        for (byte[] part : parts) {
            packet.writeBytes(part);
        }
        packet.writeTo(socket.getOutputStream());
    }
}
