package girderwatch.store.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Compresses stored values with zlib, whose checksum shows damage that SQLite cannot see. */
public final class Zlib {
    private Zlib() {}

    public static byte[] pack(String text) {
        // Most of the text is digits, in which short matches cost more than they save.
        return pack(text.getBytes(UTF_8), Deflater.FILTERED);
    }

    public static byte[] pack(byte[] bytes) {
        return pack(bytes, Deflater.DEFAULT_STRATEGY);
    }

    private static byte[] pack(byte[] bytes, int strategy) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater();
        deflater.setStrategy(strategy);
        try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.toByteArray();
    }

    public static String text(byte @Nullable [] packed) {
        return new String(unpack(packed), UTF_8);
    }

    public static byte[] unpack(byte @Nullable [] packed) {
        if (packed == null) {
            throw StoreException.damaged("a stored value is missing");
        }
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw StoreException.damaged("a stored value fails its checksum");
        }
    }

    /** The text, or nothing if it is damaged: one bad row of history must not hide the others. */
    public static Optional<String> textIfSound(byte @Nullable [] packed, String what) {
        try {
            return Optional.of(text(packed));
        } catch (StoreException e) {
            LoggerFactory.getLogger(Zlib.class).warn("{} is damaged in the store, and is left out", what);
            return Optional.empty();
        }
    }
}
