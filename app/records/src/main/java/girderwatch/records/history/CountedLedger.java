package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * What has been counted: the saved position of a file source. Immutable.
 *
 * <p>The latest {@value #MOST_ENTRIES} files are known by their rows. For older ones it keeps only how far they reached,
 * so that it stays a few kilobytes for ever.
 */
public record CountedLedger(List<Entry> entries, Older older) {
    static final int MAX_ENTRIES = 128;
    public static final CountedLedger EMPTY =
            new CountedLedger(List.of(), new Older(Long.MAX_VALUE, Long.MIN_VALUE, "", Long.MIN_VALUE));

    private static final int MAX_VERSIONS = 4;
    private static final int FILES_WITH_VERSIONS = 8;
    private static final int FORMAT = 0x46494C01;

    /** How a file was read. Its rows hash alike only when it is read in the same way, whatever is configured now. */
    record View(List<Integer> columns, String zone) {}

    /**
     * The first rows of a record.
     *
     * @param head the hash of the first of them
     * @param hash the hash of them all; of all but the last if that is {@code unfinished}
     * @param unfinished whether the last came from a line with no line end, and so may since have grown
     */
    record Prefix(long rows, int head, long hash, boolean unfinished) {
        long hashed() {
            return unfinished ? rows - 1 : rows;
        }
    }

    /** The times of a record's first and latest rows, and the latest row's first value in base units. */
    record Span(Timing timing, long first, long last, float value) {}

    /**
     * One file, as far as it has been counted.
     *
     * @param whole whether that was to its end
     * @param earlier how far it had been counted before each of the last times that it grew, to know a copy from then
     */
    record Entry(FileStamp stamp, boolean whole, View view, Prefix prefix, Span span, List<Prefix> earlier) {
        /** This entry, and the file as it was earlier. */
        Stream<Entry> versions() {
            return Stream.concat(
                    Stream.of(this),
                    earlier.stream().map(then -> new Entry(stamp, false, view, then, span, List.of())));
        }

        Entry continuing(Entry before) {
            boolean grown = before.stamp.size() != stamp.size() && before.prefix.rows() < prefix.rows();
            List<Prefix> versions = Stream.concat(
                            grown ? Stream.of(before.prefix) : Stream.empty(), before.earlier.stream())
                    .limit(MAX_VERSIONS)
                    .toList();
            return new Entry(stamp, whole, view, prefix, span, before.view.equals(view) ? versions : List.of());
        }
    }

    /** The files no longer listed: the first and last start of those with dates, and the last name and change of the rest. */
    record Older(long firstStart, long lastStart, String lastName, long lastModified) {
        Older and(Entry entry) {
            if (entry.span().timing() == Timing.DATED) {
                long start = entry.span().first();
                return new Older(Math.min(firstStart, start), Math.max(lastStart, start), lastName, lastModified);
            }
            String name = entry.stamp().name();
            boolean later = RecordFolder.sortKey(name).compareTo(RecordFolder.sortKey(lastName)) > 0;
            long modified = Math.max(lastModified, entry.stamp().modified());
            return new Older(firstStart, lastStart, later ? name : lastName, modified);
        }

        boolean covers(PendingRecord pending) {
            return pending.timing() == Timing.DATED
                    ? pending.start() >= firstStart && pending.start() <= lastStart
                    : pending.stamp().modified() <= lastModified
                            && RecordFolder.sortKey(pending.stamp().name()).compareTo(RecordFolder.sortKey(lastName))
                                    <= 0;
        }
    }

    /** This ledger with a file added, in place of the entry that it continues. */
    CountedLedger with(Entry entry, @Nullable Entry continued) {
        List<Entry> next = new ArrayList<>(entries);
        next.remove(continued);
        next.add(continued == null ? entry : entry.continuing(continued));
        int old = next.size() - 1 - FILES_WITH_VERSIONS;
        if (old >= 0) {
            Entry aged = next.get(old);
            next.set(old, new Entry(aged.stamp(), aged.whole(), aged.view(), aged.prefix(), aged.span(), List.of()));
        }
        Older rest = next.size() > MAX_ENTRIES ? older.and(next.remove(0)) : older;
        return new CountedLedger(List.copyOf(next), rest);
    }

    /** Whether a file of this name has given rows. */
    boolean lists(String name) {
        return entries.stream().anyMatch(entry -> entry.stamp().name().equals(name));
    }

    /** Whether this very file has been counted to its end. */
    boolean finished(FileStamp stamp) {
        return entries.stream().anyMatch(entry -> entry.whole() && entry.stamp().equals(stamp));
    }

    Set<FileStamp> stamps() {
        return entries.stream().map(Entry::stamp).collect(Collectors.toSet());
    }

    /** When the newest of the listed files was changed, in microseconds since 1970. */
    long lastModified() {
        return entries.stream()
                .mapToLong(entry -> entry.stamp().modified())
                .max()
                .orElse(Long.MIN_VALUE);
    }

    /** The first date counted, or the greatest long if there is none. */
    long earliestDate() {
        return entries.stream()
                .map(Entry::span)
                .filter(span -> span.timing() == Timing.DATED)
                .mapToLong(Span::first)
                .reduce(older.firstStart(), Math::min);
    }

    /** The latest time counted on such a clock, or {@link RowChunk#NO_TIME}. */
    long latest(Timing timing) {
        return entries.stream()
                .map(Entry::span)
                .filter(span -> span.timing() == timing)
                .mapToLong(Span::last)
                .max()
                .orElse(RowChunk.NO_TIME);
    }

    byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeInt(FORMAT);
            out.writeLong(older.firstStart());
            out.writeLong(older.lastStart());
            out.writeUTF(older.lastName());
            out.writeLong(older.lastModified());
            out.writeShort(entries.size());
            for (Entry entry : entries) {
                write(entry, out);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The ledger in a saved position; empty if there is none, or another kind of source saved it. */
    static CountedLedger of(byte @Nullable [] position) throws IOException {
        if (position == null || position.length < 2 || position[0] != 0x78 || position[1] != (byte) 0x9C) {
            return EMPTY;
        }
        try (DataInputStream in = new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(position)))) {
            if (in.readInt() != FORMAT) {
                throw new IOException("the file source's position was saved by a newer version");
            }
            Older older = new Older(in.readLong(), in.readLong(), in.readUTF(), in.readLong());
            List<Entry> entries = new ArrayList<>();
            for (int i = in.readUnsignedShort(); i > 0; i--) {
                entries.add(read(in));
            }
            return new CountedLedger(List.copyOf(entries), older);
        }
    }

    private static void write(Entry entry, DataOutputStream out) throws IOException {
        out.writeUTF(entry.stamp().name());
        out.writeLong(entry.stamp().size());
        out.writeLong(entry.stamp().modified());
        out.writeBoolean(entry.whole());
        out.writeShort(entry.view().columns().size());
        for (int column : entry.view().columns()) {
            out.writeShort(column);
        }
        out.writeUTF(entry.view().zone());
        out.writeByte(1 + entry.earlier().size());
        for (Prefix prefix : entry.versions().map(Entry::prefix).toList()) {
            out.writeLong(prefix.rows());
            out.writeInt(prefix.head());
            out.writeLong(prefix.hash());
            out.writeBoolean(prefix.unfinished());
        }
        out.writeUTF(entry.span().timing().name());
        out.writeLong(entry.span().first());
        out.writeLong(entry.span().last());
        out.writeFloat(entry.span().value());
    }

    private static Entry read(DataInputStream in) throws IOException {
        FileStamp stamp = new FileStamp(in.readUTF(), in.readLong(), in.readLong());
        boolean whole = in.readBoolean();
        List<Integer> columns = new ArrayList<>();
        for (int i = in.readUnsignedShort(); i > 0; i--) {
            columns.add(in.readUnsignedShort());
        }
        View view = new View(List.copyOf(columns), in.readUTF());
        List<Prefix> prefixes = new ArrayList<>();
        for (int i = in.readUnsignedByte(); i > 0; i--) {
            prefixes.add(new Prefix(in.readLong(), in.readInt(), in.readLong(), in.readBoolean()));
        }
        Span span = new Span(Timing.valueOf(in.readUTF()), in.readLong(), in.readLong(), in.readFloat());
        return new Entry(stamp, whole, view, prefixes.get(0), span, List.copyOf(prefixes.subList(1, prefixes.size())));
    }
}
