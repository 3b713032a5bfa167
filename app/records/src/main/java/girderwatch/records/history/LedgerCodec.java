package girderwatch.records.history;

import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.CountedFile.Prefix;
import girderwatch.records.history.CountedFile.Span;
import girderwatch.records.history.CountedFile.View;
import girderwatch.records.history.CountedLedger.Page;
import girderwatch.records.history.CountedLedger.Unlisted;
import girderwatch.records.history.RowProbes.Probe;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link CountedLedger} as the bytes of a saved position. Format 2 is its mark, and then deflated blocks, each after its
 * length: one for each page, and a last one for the rest. Format 1 was one deflated block with the latest 128 files.
 */
final class LedgerCodec {
    private static final int FORMAT_1 = 0x46494C01;
    private static final int FORMAT_2 = 0x46494C02;
    private static final short DEFLATE_MARK = 0x789C;

    private interface Writer {
        void write(DataOutputStream out) throws IOException;
    }

    private LedgerCodec() {}

    static Page page(List<CountedFile> files) {
        return new Page(files, deflated(out -> write(files, out)));
    }

    static byte[] encode(CountedLedger ledger) {
        List<byte[]> blocks =
                new ArrayList<>(ledger.pages().stream().map(Page::bytes).toList());
        blocks.add(deflated(out -> {
            write(ledger.loose(), out);
            write(ledger.recent(), out);
            Unlisted unlisted = ledger.unlisted();
            out.writeLong(unlisted.firstStart());
            out.writeLong(unlisted.lastStart());
            out.writeUTF(unlisted.lastName());
            out.writeLong(unlisted.lastModified());
            out.writeLong(unlisted.listedUntil());
        }));
        ByteBuffer all = ByteBuffer.allocate(Integer.BYTES
                + blocks.stream()
                        .mapToInt(block -> Integer.BYTES + block.length)
                        .sum());
        all.putInt(FORMAT_2);
        blocks.forEach(block -> all.putInt(block.length).put(block));
        return all.array();
    }

    /** The ledger in a saved position; empty if there is none, or another kind of source saved it. */
    static CountedLedger decode(byte @Nullable [] position) throws IOException {
        if (position == null || position.length < Integer.BYTES) {
            return CountedLedger.EMPTY;
        }
        ByteBuffer all = ByteBuffer.wrap(position);
        if (all.getShort(0) == DEFLATE_MARK) {
            return decodeFormat1(position);
        } else if (all.getInt() != FORMAT_2) {
            return CountedLedger.EMPTY;
        }
        List<Page> pages = new ArrayList<>();
        while (true) {
            byte[] block = new byte[all.getInt()];
            all.get(block);
            DataInputStream in = inflated(block);
            if (!all.hasRemaining()) {
                return new CountedLedger(
                        pages,
                        readFiles(in),
                        readFiles(in),
                        new Unlisted(in.readLong(), in.readLong(), in.readUTF(), in.readLong(), in.readLong()));
            }
            pages.add(new Page(readFiles(in), block));
        }
    }

    /** Times are written as differences, which repeat from file to file and so deflate well. */
    private static void write(List<CountedFile> files, DataOutputStream out) throws IOException {
        out.writeShort(files.size());
        long previous = 0;
        for (CountedFile file : files) {
            out.writeLong(file.id().name());
            out.writeInt(file.id().version());
            out.writeBoolean(file.whole());
            out.writeShort(file.view().columns().size());
            for (int column : file.view().columns()) {
                out.writeShort(column);
            }
            out.writeUTF(file.view().zone());
            out.writeByte(1 + file.earlier().size());
            for (Prefix prefix : file.versions().map(CountedFile::prefix).toList()) {
                out.writeLong(prefix.rows());
                out.writeInt(prefix.head());
                out.writeLong(prefix.hash());
                out.writeBoolean(prefix.unfinished());
            }
            Span span = file.span();
            out.writeUTF(span.timing().name());
            out.writeLong(span.first() - previous);
            out.writeLong(span.last() - span.first());
            out.writeFloat(span.value());
            out.writeByte(file.probes().size());
            for (Probe probe : file.probes()) {
                out.writeLong(probe.time() - span.first());
                out.writeFloat(probe.value());
            }
            previous = span.first();
        }
    }

    private static List<CountedFile> readFiles(DataInputStream in) throws IOException {
        List<CountedFile> files = new ArrayList<>();
        long first = 0;
        View view = new View(List.of(), "");
        for (int i = in.readUnsignedShort(); i > 0; i--) {
            FileStamp.Id id = new FileStamp.Id(in.readLong(), in.readInt());
            boolean whole = in.readBoolean();
            View own = readView(in);
            view = own.equals(view) ? view : own;
            List<Prefix> prefixes = readPrefixes(in);
            Timing timing = Timing.valueOf(in.readUTF());
            first += in.readLong();
            Span span = new Span(timing, first, first + in.readLong(), in.readFloat());
            List<Probe> probes = new ArrayList<>();
            for (int p = in.readUnsignedByte(); p > 0; p--) {
                probes.add(new Probe(first + in.readLong(), in.readFloat()));
            }
            files.add(new CountedFile(id, whole, view, prefixes.get(0), span, List.copyOf(probes), earlier(prefixes)));
        }
        return files;
    }

    private static CountedLedger decodeFormat1(byte[] position) throws IOException {
        DataInputStream in = inflated(position);
        if (in.readInt() != FORMAT_1) {
            throw new IOException("the file source's position was saved by a newer version");
        }
        long firstStart = in.readLong();
        long lastStart = in.readLong();
        String lastName = in.readUTF();
        long lastModified = in.readLong();
        long listedUntil = Long.MIN_VALUE;

        List<CountedFile> files = new ArrayList<>();
        for (int i = in.readUnsignedShort(); i > 0; i--) {
            FileStamp stamp = new FileStamp(in.readUTF(), in.readLong(), in.readLong());
            boolean whole = in.readBoolean();
            View view = readView(in);
            List<Prefix> prefixes = readPrefixes(in);
            Span span = new Span(Timing.valueOf(in.readUTF()), in.readLong(), in.readLong(), in.readFloat());
            if (span.timing() == Timing.NONE) {
                span = new Span(Timing.NONE, 1, prefixes.get(0).rows(), Float.NaN);
            }
            files.add(new CountedFile(stamp.id(), whole, view, prefixes.get(0), span, List.of(), earlier(prefixes)));
            listedUntil = Math.max(listedUntil, stamp.modified());
        }
        // No file starts a day after the newest was written. Such a date was false, and kept all later files from being
        // counted.
        long possibleMicros = listedUntil + TimeUnit.DAYS.toMicros(1);
        OptionalLong lastTrueStart = files.stream()
                .map(CountedFile::span)
                .filter(span -> span.timing() == Timing.DATED && span.first() / 1000 <= possibleMicros)
                .mapToLong(Span::first)
                .max();
        if (lastStart / 1000 > possibleMicros && lastTrueStart.isPresent()) {
            files.add(0, falselyDated(lastStart));
            lastStart = lastTrueStart.getAsLong();
        }
        CountedLedger ledger = new CountedLedger(
                List.of(),
                List.of(),
                List.of(),
                new Unlisted(firstStart, lastStart, lastName, lastModified, listedUntil));
        for (CountedFile file : files) {
            ledger = ledger.with(file, null);
        }
        return ledger;
    }

    /** Stands for a counted file of which only the start is known. Files are seldom longer than a day. */
    private static CountedFile falselyDated(long start) {
        Span day = new Span(Timing.DATED, start, start + TimeUnit.DAYS.toNanos(1), Float.NaN);
        return new CountedFile(
                new FileStamp.Id(0, 0), true, new View(List.of(), ""), Prefix.NONE, day, List.of(), List.of());
    }

    private static View readView(DataInputStream in) throws IOException {
        List<Integer> columns = new ArrayList<>();
        for (int i = in.readUnsignedShort(); i > 0; i--) {
            columns.add(in.readUnsignedShort());
        }
        return new View(List.copyOf(columns), in.readUTF());
    }

    private static List<Prefix> readPrefixes(DataInputStream in) throws IOException {
        List<Prefix> prefixes = new ArrayList<>();
        for (int i = in.readUnsignedByte(); i > 0; i--) {
            prefixes.add(new Prefix(in.readLong(), in.readInt(), in.readLong(), in.readBoolean()));
        }
        return prefixes;
    }

    private static List<Prefix> earlier(List<Prefix> prefixes) {
        return List.copyOf(prefixes.subList(1, prefixes.size()));
    }

    private static byte[] deflated(Writer writer) {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream deflater = new DeflaterOutputStream(packed)) {
            writer.write(new DataOutputStream(plain));
            plain.writeTo(deflater);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static DataInputStream inflated(byte[] block) throws IOException {
        try (InflaterInputStream in = new InflaterInputStream(new ByteArrayInputStream(block))) {
            return new DataInputStream(new ByteArrayInputStream(in.readAllBytes()));
        }
    }
}
