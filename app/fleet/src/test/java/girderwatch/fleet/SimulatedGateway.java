package girderwatch.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.mqtt.client.BrokerMessage;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;

/** A connection that publishes at QoS 1 and has no thread, so that one test can hold a thousand of them. */
final class SimulatedGateway implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int ACCEPTED = 0x20020000;
    private static final int PUBLISH_QOS_1 = 0x32;
    private static final int PUBACK = 0x40020000;

    private final Socket socket;
    private final DataInputStream in;
    private int sent;
    private int confirmed;

    SimulatedGateway(int port, String clientId) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(120_000);
        in = new DataInputStream(socket.getInputStream());
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        out.writeUTF("MQTT");
        out.write(new byte[] {4, 2}); // Version 3.1.1, with a clean session.
        out.writeShort(3600);
        out.writeUTF(clientId);
        send(CONNECT, body);
        assertThat(in.readInt()).isEqualTo(ACCEPTED);
    }

    void publish(BrokerMessage message, boolean retained) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        byte[] topic = message.topic().getBytes(UTF_8);
        out.writeShort(topic.length);
        out.write(topic);
        out.writeShort(++sent);
        out.write(message.payload());
        send(PUBLISH_QOS_1 | (retained ? 1 : 0), body);
    }

    void awaitConfirmations() throws IOException {
        while (confirmed < sent) {
            confirmed++;
            assertThat(in.readInt()).isEqualTo(PUBACK | confirmed);
        }
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }

    private void send(int header, ByteArrayOutputStream body) throws IOException {
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(header);
        int length = body.size();
        for (; length >= 0x80; length >>= 7) {
            packet.write(length | 0x80);
        }
        packet.write(length);
        body.writeTo(packet);
        packet.writeTo(socket.getOutputStream());
    }
}
