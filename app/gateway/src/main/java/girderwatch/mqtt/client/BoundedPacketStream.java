package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/**
 * MQTT 3.1.1 packets with each payload cut to one byte over a limit. Paho reads a packet whole, so one message of the
 * protocol's 256 MB would otherwise exhaust the heap; cut short, it can be acknowledged and refused. One thread reads.
 */
final class BoundedPacketStream extends InputStream {
    private static final int PUBLISH = 3;
    private static final int MAX_CONTROL_PACKET_BYTES = 1024;

    private final DataInputStream in;
    private final int maxPayload;
    private final AtomicLong messages = new AtomicLong();
    private ByteArrayInputStream packet = new ByteArrayInputStream(new byte[0]);

    BoundedPacketStream(InputStream in, int maxPayload) {
        this.in = new DataInputStream(in);
        this.maxPayload = maxPayload;
    }

    /** How many messages have been read. Any thread may ask. */
    long messages() {
        return messages.get();
    }

    @Override
    public int read() throws IOException {
        return current().read();
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        return length == 0 ? 0 : current().read(buffer, offset, length);
    }

    @Override
    public int available() {
        return packet.available();
    }

    private ByteArrayInputStream current() throws IOException {
        if (packet.available() == 0) {
            int header = in.readUnsignedByte();
            int length = readLength();
            if (header >> 4 == PUBLISH) {
                packet = packet(header, readMessage(header, length));
                messages.incrementAndGet();
            } else if (length <= MAX_CONTROL_PACKET_BYTES) {
                packet = packet(header, readFully(new byte[length], 0));
            } else {
                throw new IOException("the answer is not MQTT");
            }
        }
        return packet;
    }

    private byte[] readMessage(int header, int length) throws IOException {
        int topicLength = in.readUnsignedShort();
        int beforePayload = 2 + topicLength + ((header & 0x06) == 0 ? 0 : 2);
        if (length < beforePayload) {
            throw new IOException("the answer is not MQTT");
        }
        byte[] body = new byte[Math.min(length, beforePayload + maxPayload + 1)];
        body[0] = (byte) (topicLength >> 8);
        body[1] = (byte) topicLength;
        readFully(body, 2);
        in.skipNBytes((long) length - body.length);
        maskRefusedTopic(body, topicLength);
        return body;
    }

    /** Such a topic would end Paho's reader, again at each connection. With {@code ?} for its odd bytes it can be refused. */
    private static void maskRefusedTopic(byte[] body, int topicLength) {
        if (Topics.isRefused(new String(body, 2, topicLength, UTF_8))) {
            for (int i = 2; i < 2 + topicLength; i++) {
                if (body[i] < ' ' || body[i] > '~') {
                    body[i] = '?';
                }
            }
        }
    }

    private byte[] readFully(byte[] body, int from) throws IOException {
        in.readFully(body, from, body.length - from);
        return body;
    }

    private int readLength() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int digit = in.readUnsignedByte();
            length |= (digit & 0x7f) << shift;
            if (digit < 0x80) {
                return length;
            }
        }
        throw new IOException("the answer is not MQTT");
    }

    private static ByteArrayInputStream packet(int header, byte[] body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream(body.length + 5);
        out.write(header);
        int rest = body.length;
        for (; rest >= 0x80; rest >>= 7) {
            out.write(rest | 0x80);
        }
        out.write(rest);
        out.writeBytes(body);
        return new ByteArrayInputStream(out.toByteArray());
    }
}
