package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stream of bytes in each direction, carried in the binary frames of a WebSocket (RFC 6455). Paho's own WebSocket reads
 * a frame whole, whatever its size, and neither it nor the JDK's can be put on a socket that is metered. One thread reads,
 * and any may write.
 */
final class WebSocketStreams {
    private static final String ACCEPT_SALT = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";
    private static final Pattern STATUS = Pattern.compile("HTTP/1\\.[01] (\\d{3})");
    private static final Pattern ACCEPT = Pattern.compile("(?im)^sec-websocket-accept: *(\\S+)");
    private static final int MAX_ANSWER_BYTES = 16_384;

    private static final int FINAL = 0x80;
    private static final int MASKED = 0x80;
    private static final int CONTINUATION = 0;
    private static final int BINARY = 2;
    private static final int CLOSE = 8;
    private static final int PING = 9;
    private static final int PONG = 10;
    private static final int MAX_SHORT_LENGTH = 125;
    private static final int LENGTH_IN_2_BYTES = 126;
    private static final int LENGTH_IN_8_BYTES = 127;
    private static final int MAX_HEADER_BYTES = 14;

    private final SecureRandom random = new SecureRandom();
    private final DataInputStream in;
    private final OutputStream out;
    private long leftInFrame;

    WebSocketStreams(InputStream in, OutputStream out) {
        this.in = new DataInputStream(new BufferedInputStream(in));
        this.out = out;
    }

    /** Asks the server to switch to a WebSocket that carries MQTT. */
    void upgrade(String host, String path) throws IOException {
        String key = Base64.getEncoder().encodeToString(randomBytes(16));
        out.write(String.join(
                        "\r\n",
                        "GET " + path + " HTTP/1.1",
                        "Host: " + host,
                        "Upgrade: websocket",
                        "Connection: Upgrade",
                        "Sec-WebSocket-Key: " + key,
                        "Sec-WebSocket-Version: 13",
                        "Sec-WebSocket-Protocol: mqtt",
                        "\r\n")
                .getBytes(US_ASCII));
        String answer = readAnswer();
        Matcher status = STATUS.matcher(answer);
        if (status.lookingAt() && !status.group(1).equals("101")) {
            throw new IOException(
                    "the server answers HTTP " + status.group(1) + " and opens no WebSocket; check the URL's path");
        }
        Matcher accept = ACCEPT.matcher(answer);
        if (!accept.find() || !accept.group(1).equals(acceptance(key))) {
            throw new IOException("the answer is not that of a WebSocket");
        }
    }

    InputStream input() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                awaitData();
                leftInFrame--;
                return in.readUnsignedByte();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                awaitData();
                int count = in.read(buffer, offset, (int) Math.min(length, leftInFrame));
                leftInFrame -= Math.max(0, count);
                return count;
            }
        };
    }

    OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
                send(BINARY, buffer, offset, length);
            }
        };
    }

    private String readAnswer() throws IOException {
        StringBuilder answer = new StringBuilder();
        while (answer.indexOf("\r\n\r\n", Math.max(0, answer.length() - 4)) < 0) {
            if (answer.length() == MAX_ANSWER_BYTES) {
                throw new IOException("the answer is not that of a WebSocket");
            }
            answer.append((char) in.readUnsignedByte());
        }
        return answer.toString();
    }

    /** Reads frames, answering pings, until one has data. */
    private void awaitData() throws IOException {
        while (leftInFrame == 0) {
            int opcode = in.readUnsignedByte() & ~FINAL;
            int size = in.readUnsignedByte();
            long length = size == LENGTH_IN_2_BYTES
                    ? in.readUnsignedShort()
                    : size == LENGTH_IN_8_BYTES ? in.readLong() : size;
            if (opcode == CLOSE) {
                throw new EOFException();
            } else if ((opcode == BINARY || opcode == CONTINUATION) && size < MASKED && length >= 0) {
                leftInFrame = length;
            } else if ((opcode == PING || opcode == PONG) && size <= MAX_SHORT_LENGTH) {
                byte[] payload = in.readNBytes(size);
                if (opcode == PING) {
                    send(PONG, payload, 0, payload.length);
                }
            } else {
                throw new IOException("the WebSocket does not carry MQTT");
            }
        }
    }

    private synchronized void send(int opcode, byte[] payload, int offset, int length) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(MAX_HEADER_BYTES + length).put((byte) (FINAL | opcode));
        if (length <= MAX_SHORT_LENGTH) {
            frame.put((byte) (MASKED | length));
        } else if (length <= 0xffff) {
            frame.put((byte) (MASKED | LENGTH_IN_2_BYTES)).putShort((short) length);
        } else {
            frame.put((byte) (MASKED | LENGTH_IN_8_BYTES)).putLong(length);
        }
        byte[] mask = randomBytes(4);
        frame.put(mask);
        for (int i = 0; i < length; i++) {
            frame.put((byte) (payload[offset + i] ^ mask[i % mask.length]));
        }
        out.write(frame.array(), 0, frame.position());
    }

    private byte[] randomBytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }

    private static String acceptance(String key) throws IOException {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-1").digest((key + ACCEPT_SALT).getBytes(US_ASCII)));
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(e);
        }
    }
}
