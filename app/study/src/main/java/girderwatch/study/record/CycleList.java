package girderwatch.study.record;

import girderwatch.fatigue.rainflow.CycleSink;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Every cycle in the order counted. Those of a long record wait in a temporary file, so memory stays constant. */
public final class CycleList implements CycleSink, AutoCloseable {
    private static final int CYCLE_BYTES = 3 * Double.BYTES;

    private final ByteBuffer held = ByteBuffer.allocate(CYCLE_BYTES << 14);
    private @Nullable FileChannel file;

    @Override
    public void accept(double min, double max, double count) {
        if (!held.hasRemaining()) {
            spill();
        }
        held.putDouble(min).putDouble(max).putDouble(count);
    }

    public void forEach(CycleSink sink) {
        ByteBuffer part = ByteBuffer.allocate(held.capacity());
        try {
            for (long at = 0; file != null && at < file.size(); at += part.capacity()) {
                for (part.clear(); part.hasRemaining(); ) {
                    if (file.read(part, at + part.position()) < 0) {
                        throw new IOException("the temporary list of cycles was cut short");
                    }
                }
                give(part.flip(), sink);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        give(held.duplicate().flip(), sink);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private static void give(ByteBuffer cycles, CycleSink sink) {
        while (cycles.hasRemaining()) {
            sink.accept(cycles.getDouble(), cycles.getDouble(), cycles.getDouble());
        }
    }

    private void spill() {
        try {
            if (file == null) {
                file = FileChannel.open(
                        Files.createTempFile("girderwatch-cycles", null),
                        StandardOpenOption.READ,
                        StandardOpenOption.WRITE,
                        StandardOpenOption.DELETE_ON_CLOSE);
            }
            for (held.flip(); held.hasRemaining(); ) {
                file.write(held);
            }
            held.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
