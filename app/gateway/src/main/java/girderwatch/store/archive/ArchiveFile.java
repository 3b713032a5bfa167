package girderwatch.store.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.evidence.Recording;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.store.file.Zlib;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;

/**
 * One recording on the disk: a signature, a block for each channel of each chunk, and at the end the table of contents and
 * its length. Every block has a checksum, so one channel can be read without the others.
 */
public final class ArchiveFile implements Recording {
    static final byte[] SIGNATURE = "GWA1".getBytes(UTF_8);

    private static final long MAX_CACHED_VALUES = 1 << 21;

    private final Path path;
    private final Contents contents;

    /** The stress that was read last, by block. Several details and counts ask for the same. */
    private final Map<Integer, double[]> cached = new HashMap<>();

    private long cachedValues;

    /** The table of contents; {@code blocks} holds the offset of each block, and then that of their end. */
    public record Contents(
            @JsonProperty("label") RecordingLabel label,
            @JsonProperty("chunks") List<SignalChunk.Place> chunks,
            @JsonProperty("blocks") List<Long> blocks) {}

    /** Reads the table of contents. */
    ArchiveFile(Path path) {
        this.path = path;
        long end = path.toFile().length() - Integer.BYTES;
        if (!Arrays.equals(bytes(0, SIGNATURE.length), SIGNATURE)) {
            throw damaged("it is no recording of this release");
        }
        int length = ByteBuffer.wrap(bytes(end, Integer.BYTES)).getInt();
        contents = Checkpoint.read(Zlib.text(checked(bytes(end - length, length))), Contents.class);
    }

    static byte[] block(SignalChunk.Channel channel) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        RangeCoder.Encoder out = new RangeCoder.Encoder(bytes);
        SampleCodec.write(channel.readings(), out);
        StressCodec.write(channel, out);
        out.finish();
        return withChecksum(bytes.toByteArray());
    }

    static byte[] ending(Contents contents) {
        byte[] table = withChecksum(Zlib.pack(Checkpoint.write(contents)));
        return ByteBuffer.allocate(table.length + Integer.BYTES)
                .put(table)
                .putInt(table.length)
                .array();
    }

    public Path path() {
        return path;
    }

    @Override
    public RecordingLabel label() {
        return contents.label;
    }

    @Override
    public List<SignalChunk.Place> chunks() {
        return contents.chunks;
    }

    /** A channel's readings, exactly as they came from the source. */
    public double[] readings(int chunk, int channel) {
        return SampleCodec.read(decoder(chunk, channel), chunks().get(chunk).length());
    }

    @Override
    public synchronized double[] stress(int chunk, int channel) {
        if (cachedValues > MAX_CACHED_VALUES) {
            cached.clear();
            cachedValues = 0;
        }
        return cached.computeIfAbsent(chunk * label().channels().size() + channel, unused -> {
            cachedValues += chunks().get(chunk).length();
            RangeCoder.Decoder in = decoder(chunk, channel);
            return StressCodec.read(in, SampleCodec.read(in, chunks().get(chunk).length()));
        });
    }

    /** Checks every block's checksum. */
    public void verify() {
        IntStream.range(0, contents.blocks.size() - 1).forEach(this::block);
    }

    private RangeCoder.Decoder decoder(int chunk, int channel) {
        return new RangeCoder.Decoder(
                ByteBuffer.wrap(block(chunk * label().channels().size() + channel)));
    }

    private byte[] block(int number) {
        long offset = contents.blocks.get(number);
        return checked(bytes(offset, (int) (contents.blocks.get(number + 1) - offset)));
    }

    private static byte[] withChecksum(byte[] bytes) {
        return ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .put(bytes)
                .putInt(checksum(bytes, bytes.length))
                .array();
    }

    private byte[] checked(byte[] bytes) {
        int length = bytes.length - Integer.BYTES;
        if (length < 0 || ByteBuffer.wrap(bytes).getInt(length) != checksum(bytes, length)) {
            throw damaged("it fails its checksum");
        }
        return bytes;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }

    private byte[] bytes(long offset, int length) {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            if (offset < 0 || length < 0 || offset + length > file.length()) {
                throw damaged("it is cut short");
            }
            byte[] bytes = new byte[length];
            file.seek(offset);
            file.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private UncheckedIOException damaged(String how) {
        String message = path + " is damaged: " + how;
        return new UncheckedIOException(message, new IOException(message));
    }
}
