package girderwatch.records.format.campbell;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.ByteCursor;
import girderwatch.records.format.cell.CellTime;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The frames of a Campbell TOB2 or TOB3 file. Each has a head (seconds, parts of a second and, in TOB3, a record number),
 * records at the table's interval, and a foot (a size, flags and a stamp).
 *
 * <p>The file is allocated in advance, so a frame counts only if it carries the header's stamp. A table that has gone
 * round its ring stamps each new lap with the complement, and is read from its oldest frame. Where a record was skipped,
 * a frame is made of minor frames, which are found from its end backwards.
 */
final class CampbellFrameReader implements RowReader {
    private static final int TOB2_HEAD = 8;
    private static final int TOB3_HEAD = 12;
    private static final int FOOT = 4;
    private static final int SIZE_BITS = 0x0FFF;
    private static final int EMPTY = 0x4000;
    private static final int MINOR = 0x8000;
    private static final int STAMP_BITS = 0xFFFF;
    /** A file may end with a few frames that belong to no lap. */
    private static final int SPARE_FRAMES = 4;

    private static final Pattern INTERVAL = Pattern.compile("(\\d{1,9}) *(NSEC|USEC|MSEC|SEC|MIN|HR|HOUR|DAY)?S?");
    private static final Pattern RESOLUTION = Pattern.compile("SEC(1|10|100)?(NSEC|USEC|MSEC)");

    private final ByteCursor cursor;
    private final Layout layout;
    private final List<BinaryField> fields;
    private final ZoneId zone;
    private final Deque<Part> parts = new ArrayDeque<>();
    private long framesRead;
    private long framesSkipped;
    private long expected = -1;
    private int recordsRead;

    /** Where the frames lie, and the index of the oldest, from which reading starts. */
    record Ring(long start, long frames, long oldest, boolean cut) {}

    /**
     * How records are timed, in nanoseconds.
     *
     * @param interval the time between records; 0 for a table written on events
     * @param tick one part of a second in a frame's head
     */
    record Clock(long interval, long tick) {}

    /** What a file's header says of its frames. Sizes are in bytes. */
    record Layout(Ring ring, Clock clock, int frameSize, int headSize, int recordSize, int stamp) {
        long offset(long frame) {
            return ring.start() + frame * frameSize;
        }

        /** Whether each frame has a record number, as in TOB3. */
        boolean numbered() {
            return headSize == TOB3_HEAD;
        }

        boolean owns(int found) {
            return found == stamp || found == (~stamp & STAMP_BITS);
        }
    }

    /** A frame or minor frame that holds records: its offset within the frame, and their number. */
    private record Part(int offset, int records) {}

    CampbellFrameReader(RecordInput input, Layout layout, List<BinaryField> fields, ZoneId zone) throws IOException {
        this.cursor = new ByteCursor(input, ByteCursor.LARGE_BUFFER);
        this.layout = layout;
        this.fields = fields;
        this.zone = zone;
    }

    /** Reads the header's second line: the table's name, interval, frame size, length, stamp and time resolution. */
    static Layout layout(RecordInput input, List<String> line, long start, int recordSize, boolean tob3)
            throws IOException {
        Matcher interval = INTERVAL.matcher(line.size() < 6 ? "" : line.get(1).toUpperCase(Locale.ROOT));
        Matcher resolution =
                RESOLUTION.matcher(line.size() < 6 ? "" : line.get(5).toUpperCase(Locale.ROOT));
        if (!interval.matches()
                || !resolution.matches()
                || !line.get(2).matches("\\d{1,6}")
                || !line.get(4).matches("\\d{1,5}")) {
            throw input.error("line 2 of the header does not give an interval, frame size, stamp and time resolution");
        }
        int frameSize = Integer.parseInt(line.get(2));
        int headSize = tob3 ? TOB3_HEAD : TOB2_HEAD;
        if (frameSize < headSize + recordSize + FOOT) {
            throw input.error("a frame of " + frameSize + " bytes cannot hold a record of " + recordSize);
        }
        long bytes = input.size() - start;
        long step = (long) Math.min(1e17, Long.parseLong(interval.group(1)) * (double) nanos(interval.group(2)));
        long tick =
                (resolution.group(1) == null ? 1 : Long.parseLong(resolution.group(1))) * nanos(resolution.group(2));
        int stamp = Integer.parseInt(line.get(4));
        long frames = bytes / frameSize;
        long oldest = oldest(input, start, frames, frameSize, stamp);
        // What is left of a ring that has lost its end would be read as if the rows between had never been taken.
        long room = (frames + 1) * ((frameSize - headSize - FOOT) / recordSize);
        boolean shortened =
                bytes % frameSize != 0 || (line.get(3).matches("\\d{1,18}") && room < Long.parseLong(line.get(3)));
        if (shortened && (oldest > 0 || startsLaterLap(input, start, frames, frameSize, stamp))) {
            throw input.error(
                    "the file is cut short, and its table has gone round its ring, so its oldest rows are incomplete; copy it from the card again");
        }
        return new Layout(
                new Ring(start, frames, oldest, bytes % frameSize != 0),
                new Clock(step, tick),
                frameSize,
                headSize,
                recordSize,
                stamp);
    }

    private static long nanos(@Nullable String unit) {
        return switch (unit == null ? "SEC" : unit) {
            case "NSEC" -> 1;
            case "USEC" -> 1000;
            case "MSEC" -> 1_000_000;
            case "SEC" -> CellTime.SECOND;
            case "MIN" -> 60 * CellTime.SECOND;
            case "DAY" -> CellTime.DAY;
            default -> 3600 * CellTime.SECOND;
        };
    }

    /** The first frame of the lap before, if the file ends with that lap; otherwise 0. */
    private static long oldest(RecordInput input, long start, long frames, int frameSize, int stamp)
            throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            int newer = frames == 0 ? -1 : stampAt(cursor, start + frameSize);
            int older = ~newer & STAMP_BITS;
            boolean lapped = false;
            for (long frame = Math.max(1, frames - SPARE_FRAMES); frame < frames; frame++) {
                lapped |=
                        (newer == stamp || older == stamp) && stampAt(cursor, start + (frame + 1) * frameSize) == older;
            }
            for (long frame = 1; lapped && frame < frames; frame++) {
                if (stampAt(cursor, start + (frame + 1) * frameSize) != newer) {
                    return frame;
                }
            }
            return 0;
        }
    }

    private static boolean startsLaterLap(RecordInput input, long start, long frames, int frameSize, int stamp)
            throws IOException {
        try (ByteCursor cursor = new ByteCursor(input, ByteCursor.SMALL_BUFFER)) {
            return frames > 0 && stampAt(cursor, start + frameSize) == (~stamp & STAMP_BITS);
        }
    }

    private static int stampAt(ByteCursor cursor, long frameEnd) throws IOException {
        cursor.seek(frameEnd - 2);
        return cursor.need(2).getShort() & STAMP_BITS;
    }

    @Override
    public Timing timing() {
        return Timing.DATED;
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        int rows = 0;
        while (rows < chunk.capacity() && (!parts.isEmpty() || nextFrame())) {
            Part part = parts.getFirst();
            ByteBuffer buffer = cursor.buffer();
            int at = buffer.position() + part.offset();
            int count = Math.min(part.records() - recordsRead, chunk.capacity() - rows);
            int first = at + layout.headSize() + recordsRead * layout.recordSize();
            for (int i = 0; i < fields.size(); i++) {
                fields.get(i).read(buffer, first, layout.recordSize(), chunk.values[i], rows, count);
            }
            long time = (CampbellFormat.EPOCH + unsigned(buffer, at)) * CellTime.SECOND
                    + unsigned(buffer, at + 4) * layout.clock().tick();
            for (int i = 0; i < count; i++) {
                chunk.times[rows++] = TimeParser.fromLocal(
                        time + recordsRead++ * layout.clock().interval(), zone);
            }
            if (recordsRead == part.records()) {
                parts.removeFirst();
                recordsRead = 0;
            }
        }
        return rows;
    }

    private boolean nextFrame() throws IOException {
        while (parts.isEmpty() && framesRead < layout.ring().frames()) {
            cursor.seek(layout.offset(
                    (layout.ring().oldest() + framesRead++) % layout.ring().frames()));
            ByteBuffer buffer = cursor.need(layout.frameSize());
            int foot = buffer.getInt(buffer.position() + layout.frameSize() - FOOT);
            if (layout.owns(foot >>> 16) && follows(buffer)) {
                split(buffer, foot);
            }
            framesSkipped = parts.isEmpty() ? framesSkipped + 1 : 0;
            if (!parts.isEmpty()) {
                expected = order(buffer, buffer.position() + parts.getLast().offset());
            }
        }
        return !parts.isEmpty();
    }

    /** One stale frame in 32,768 has the stamp by chance, so after a break the next must also continue the count. */
    private boolean follows(ByteBuffer buffer) {
        long ahead = order(buffer, buffer.position()) - expected;
        double each = layout.numbered() ? 1 : Math.max(layout.clock().interval() / 1e9, 86_400);
        double most = (framesSkipped + 2.0) * each * layout.frameSize() / layout.recordSize();
        return framesSkipped == 0 || expected < 0 || (ahead >= 0 && ahead <= most);
    }

    /** The record number in TOB3, and the seconds in TOB2. */
    private long order(ByteBuffer buffer, int at) {
        return unsigned(buffer, layout.numbered() ? at + 8 : at);
    }

    private void split(ByteBuffer buffer, int frameFoot) {
        for (int end = layout.frameSize(); end > 0; ) {
            int foot = end < FOOT ? 0 : buffer.getInt(buffer.position() + end - FOOT);
            int size = (frameFoot & MINOR) == 0 ? layout.frameSize() : foot & SIZE_BITS;
            if (size < FOOT || size > end) {
                parts.clear();
                return;
            }
            end -= size;
            int records = (size - layout.headSize() - FOOT) / layout.recordSize();
            if ((foot & EMPTY) == 0 && records > 0) {
                parts.addFirst(new Part(end, records));
            }
        }
    }

    private static long unsigned(ByteBuffer buffer, int at) {
        return Integer.toUnsignedLong(buffer.getInt(at));
    }

    @Override
    public @Nullable String cutShort() {
        return layout.ring().cut() && framesSkipped == 0 ? "the last frame is cut short" : null;
    }

    @Override
    public void close() throws IOException {
        cursor.close();
    }
}
