package girderwatch.service.control;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.common.Json;
import girderwatch.monitor.command.CommandRequest;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The Unix socket in the data folder by which commands reach the running service. Whoever may write to it may command.
 * Each side sends one JSON value and then shuts its output.
 */
final class ControlSocket {
    private static final String NAME = "control.sock";
    private static final int MAX_ADDRESS_BYTES = 100;
    private static final ObjectMapper JSON = Json.mapper(new JsonFactory());

    /** A request to be answered with a reply, or none, to be answered with the status. */
    record Call(@Nullable CommandRequest request) {}

    /** Binds or connects. */
    interface AddressAction {
        void at(UnixDomainSocketAddress address) throws IOException;
    }

    private ControlSocket() {}

    static Path file(Path dataDir) {
        return dataDir.resolve(NAME);
    }

    /** An address holds only about 100 bytes, so a deeper folder is reached through a short link that is then removed. */
    static void reach(Path dataDir, AddressAction use) throws IOException {
        if (file(dataDir).toString().getBytes(StandardCharsets.UTF_8).length <= MAX_ADDRESS_BYTES) {
            use.at(UnixDomainSocketAddress.of(file(dataDir)));
            return;
        }
        Path folder = Files.createTempDirectory("girderwatch");
        Path link = folder.resolve("d");
        try {
            use.at(UnixDomainSocketAddress.of(file(Files.createSymbolicLink(link, dataDir.toAbsolutePath()))));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(folder);
        }
    }

    static void send(SocketChannel channel, Object value) throws IOException {
        for (ByteBuffer bytes = ByteBuffer.wrap(JSON.writeValueAsBytes(value)); bytes.hasRemaining(); ) {
            channel.write(bytes);
        }
        channel.shutdownOutput();
    }

    static <T> T receive(SocketChannel channel, Class<T> type, int mostBytes) throws IOException {
        byte[] bytes = Channels.newInputStream(channel).readNBytes(mostBytes);
        if (bytes.length == 0) {
            throw new IOException("the service closed the connection without an answer");
        }
        T value = JSON.readValue(bytes, type);
        if (value == null) {
            throw new JsonParseException("it is null");
        }
        return value;
    }

    /**
     * Refuses a request that lacks a part, at any depth, which its record does not mark as {@link Nullable}. JSON leaves such a
     * part null, and the monitor's thread would fail on it.
     */
    static void requireComplete(@Nullable Object value) {
        if (value instanceof Record) {
            for (RecordComponent part : value.getClass().getRecordComponents()) {
                Object given;
                try {
                    given = part.getAccessor().invoke(value);
                } catch (ReflectiveOperationException e) {
                    throw new IllegalArgumentException("'" + part.getName() + "' cannot be read", e);
                }
                if (given == null && !part.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
                    throw new IllegalArgumentException("it has no '" + part.getName() + "'");
                }
                requireComplete(given);
            }
        }
    }
}
