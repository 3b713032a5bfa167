package girderwatch.records.format.array;

import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * Room for what a library must hold whole. The first few megabytes lie in the heap, and the rest in temporary files that
 * are mapped and already deleted, so that a large file needs no large heap. All of it counts against the limit on unpacking.
 */
final class ScratchMemory {
    private static final int MAX_HEAP_BYTES = 24 << 20;
    private static final int MIN_FILE_BYTES = 64 << 20;

    private final RecordInput input;
    private ByteBuffer mapped = ByteBuffer.allocate(0);
    private long used;

    ScratchMemory(RecordInput input) {
        this.input = input;
    }

    ByteBuffer allocate(long bytes) throws IOException {
        used += bytes;
        long limit = Unpacker.maxUnpacked(input);
        if (bytes < 0 || bytes > Integer.MAX_VALUE || used > limit) {
            throw input.error("unpacks to more than the limit of 2 GB at once, or " + (limit >> 20)
                    + " MB for a file of its size");
        } else if (used <= MAX_HEAP_BYTES) {
            return ByteBuffer.allocate((int) bytes);
        } else if (mapped.remaining() < bytes) {
            try (FileChannel file = FileChannel.open(
                    Files.createTempFile("girderwatch", ".tmp"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE)) {
                mapped = file.map(FileChannel.MapMode.READ_WRITE, 0, Math.max(bytes, MIN_FILE_BYTES));
            }
        }
        ByteBuffer part = mapped.slice(mapped.position(), (int) bytes);
        mapped.position(mapped.position() + (int) bytes);
        return part;
    }
}
