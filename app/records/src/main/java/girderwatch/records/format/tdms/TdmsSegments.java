package girderwatch.records.format.tdms;

import girderwatch.common.InputException;
import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Walks the segments of a TDMS file. A segment says only what has changed since the one before: which objects have data,
 * how much of it in each chunk, and their properties. Its data are any number of such chunks.
 */
final class TdmsSegments implements Closeable {
    private static final int TAG = 0x6D534454;
    private static final int LEAD_IN = 28;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_OBJECT_LIST = 1 << 2;
    private static final int HAS_DATA = 1 << 3;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final int NO_DATA = -1;
    private static final int AS_BEFORE = 0;

    private final RecordInput input;
    private final long size;
    private final ByteCursor cursor;
    private final Properties properties;
    private final Map<String, TdmsIndex> latest = new HashMap<>();
    /** This segment's objects in their order, with whether each has data in it. */
    private final Map<String, Boolean> listed = new LinkedHashMap<>();

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int contents;
    private long dataStart;
    private long end;
    private boolean cutShort;

    /** Told of each object and each property that is a number or text. */
    interface Properties {
        Properties IGNORED = (path, name, value) -> {};

        void put(String path, String name, Object value);
    }

    TdmsSegments(RecordInput input, long size, Properties properties) throws IOException {
        this.input = input;
        this.size = size;
        this.properties = properties;
        this.cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER);
    }

    boolean next() throws IOException {
        if (end + LEAD_IN > size) {
            cutShort |= end < size;
            return false;
        }
        cursor.seek(end);
        cursor.order(ByteOrder.LITTLE_ENDIAN);
        ByteBuffer lead = cursor.need(LEAD_IN);
        int tag = lead.getInt();
        if (tag == 0 && end > 0) {
            // Space that was reserved and never written.
            return false;
        } else if (tag != TAG) {
            throw damaged("no segment starts there");
        }
        contents = lead.getInt();
        order = (contents & BIG_ENDIAN) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        cursor.order(order);
        cursor.skip(4);
        long length = lead.getLong();
        long metadata = lead.getLong();
        long left = size - cursor.position();
        // A writer that stopped in mid-segment leaves all ones for its length.
        cutShort = length < 0 || length > left;
        if (metadata < 0 || (length >= 0 && metadata > length)) {
            throw damaged("a segment's lengths disagree");
        }
        end = cursor.position() + (cutShort ? left : length);
        dataStart = cursor.position() + Math.min(metadata, left);
        if (metadata <= left && (contents & HAS_METADATA) != 0) {
            readMetadata();
        }
        return metadata <= left;
    }

    boolean cutShort() {
        return cutShort;
    }

    /** How each object that has had data so far last stored it. */
    Map<String, TdmsIndex> indexes() {
        return latest;
    }

    /** Where this segment holds an object's values. */
    BinaryChannelReader.Extents stretches(String path) {
        TdmsIndex own = latest.get(path);
        if (own == null
                || own.type() == null
                || own.count() == 0
                || (contents & HAS_DATA) == 0
                || !listed.getOrDefault(path, false)) {
            return () -> null;
        }
        long chunk = 0;
        long before = 0;
        int rowBytes = 0;
        int beforeInRow = 0;
        long[] buffers = new long[own.widths().size()];
        for (Map.Entry<String, Boolean> object : listed.entrySet()) {
            TdmsIndex index = latest.get(object.getKey());
            if (index != null && object.getValue()) {
                if (!index.widths().equals(own.widths())) {
                    throw damaged("the channels of a segment disagree on its layout");
                } else if (object.getKey().equals(path)) {
                    before = chunk;
                    beforeInRow = rowBytes;
                }
                chunk += index.bytes();
                rowBytes += index.valueSize();
                if (buffers.length > 0) {
                    buffers[index.buffer()] = Math.max(
                            buffers[index.buffer()],
                            index.count() * index.widths().get(index.buffer()));
                }
            }
        }
        if (buffers.length > 0) {
            long skipped = Arrays.stream(buffers, 0, own.buffer()).sum();
            return new Chunks(
                    own,
                    Arrays.stream(buffers).sum(),
                    skipped + own.offset(),
                    own.widths().get(own.buffer()),
                    false);
        }
        return (contents & INTERLEAVED) != 0
                ? new Chunks(own, own.count() * rowBytes, beforeInRow, rowBytes, false)
                : new Chunks(own, chunk, before, own.valueSize(), !cutShort);
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }

    private void readMetadata() throws IOException {
        if ((contents & NEW_OBJECT_LIST) != 0) {
            listed.clear();
        }
        for (long objects = unsigned(); objects > 0; objects--) {
            String path = cursor.name(unsigned());
            int kind = cursor.need(4).getInt();
            if (kind != NO_DATA && kind != AS_BEFORE) {
                latest.put(path, TdmsIndex.read(cursor, kind, this::damaged));
            }
            listed.put(path, kind != NO_DATA);
            properties.put(path, "", "");
            for (long count = unsigned(); count > 0 && cursor.position() <= dataStart; count--) {
                readProperty(path);
            }
            if (cursor.position() > dataStart) {
                throw damaged("a segment's metadata run past their end");
            } else if (listed.size() > 2 * RecordLimits.MAX_COLUMNS || latest.size() > RecordLimits.MAX_COLUMNS) {
                throw input.error("more than the limit of " + RecordLimits.MAX_COLUMNS + " channels");
            }
        }
    }

    private void readProperty(String path) throws IOException {
        String name = cursor.name(unsigned());
        int code = cursor.need(4).getInt();
        BinaryType type = TdmsIndex.scalar(code);
        if (code == TdmsIndex.STRING) {
            properties.put(path, name, cursor.name(unsigned()));
        } else if (type != null) {
            ByteBuffer buffer = cursor.need(type.size);
            properties.put(path, name, type.get(buffer, buffer.position()));
            cursor.skip(type.size);
        } else {
            cursor.skip(TdmsIndex.size(code, this::damaged));
        }
    }

    private long unsigned() throws IOException {
        return Integer.toUnsignedLong(cursor.need(4).getInt());
    }

    private InputException damaged(String cause) {
        return input.error("damaged at byte " + cursor.position() + ": " + cause);
    }

    /** One object's part of each chunk. A last chunk is short either evenly, as planned, or from its end, by accident. */
    private final class Chunks implements BinaryChannelReader.Extents {
        private final TdmsIndex index;
        private final long bytes;
        private final long offset;
        private final int stride;
        private final boolean shrinksEvenly;
        /** The segment's own end, which stays when the walk goes on to a segment that proves to be cut. */
        private final long limit = end;

        private long start = dataStart;

        Chunks(TdmsIndex index, long bytes, long offset, int stride, boolean shrinksEvenly) {
            this.index = index;
            this.bytes = bytes;
            this.offset = offset;
            this.stride = stride;
            this.shrinksEvenly = shrinksEvenly;
        }

        @Override
        public @Nullable Extent next() {
            long left = limit - start;
            BinaryType type = index.type();
            if (left <= 0 || type == null) {
                return null;
            }
            Extent stretch;
            if (bytes == index.count() * stride) {
                stretch = new Extent(start + offset, left / stride, stride, type, order);
                start = limit;
                return stretch;
            } else if (left < bytes && shrinksEvenly) {
                double share = (double) left / bytes;
                stretch = new Extent(
                        start + Math.round(offset * share), Math.round(index.count() * share), stride, type, order);
            } else {
                long held = Math.max(0, Math.floorDiv(left - offset - type.size, stride) + 1);
                stretch = new Extent(start + offset, Math.min(index.count(), held), stride, type, order);
            }
            start += bytes;
            return stretch;
        }
    }
}
