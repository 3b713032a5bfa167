package girderwatch.records.input;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** Takes gzip and zip off a file as it is read. Nothing is written to disk. */
public final class Unpacker {
    private static final String GZIP = "\u001F\u008B";
    private static final String ZIP = "PK\3\4";
    private static final int BUFFER = 1 << 16;
    /** For names that are not marked as UTF-8. No byte is invalid in it. */
    private static final Charset NAMES = StandardCharsets.ISO_8859_1;

    private Unpacker() {}

    /** What the file holds: itself if it is not packed. A workbook or an {@code .npz} file stays whole. */
    public static List<RecordInput> unpack(RecordInput input) throws IOException {
        List<RecordInput> found = new ArrayList<>();
        unpack(input, 0, found);
        return found;
    }

    public static boolean isZip(String start) {
        return start.startsWith(ZIP);
    }

    /** The most bytes that a file of this size may unpack to. */
    public static long maxUnpacked(RecordInput packed) throws IOException {
        long inProportion = Files.size(packed.file()) * RecordLimits.MAX_PACKING_RATIO;
        return Math.min(RecordLimits.MAX_UNPACKED_BYTES, Math.max(RecordLimits.UNPACKED_FREELY, inProportion));
    }

    /** Whether a zip file holds NumPy's arrays side by side, and not the parts of one history. */
    public static boolean isNpz(RecordInput zip) {
        return zip.name().toString().matches("(?is).*\\.npz(\\.gz)?");
    }

    /** Whether a file is named as Dewesoft's are. Its packed ones are zip files, whose members are no records. */
    public static boolean isDewesoft(RecordInput file) {
        return file.name().toString().matches("(?is).*\\.(dxd|dxz|d7d|d7z|dsd)");
    }

    /** The names in a zip file. */
    public static List<String> names(RecordInput zip) throws IOException {
        List<String> names = new ArrayList<>();
        try {
            if (zip.plain()) {
                try (ZipFile file = new ZipFile(zip.file().toFile(), NAMES)) {
                    file.stream().limit(RecordLimits.MAX_FILES + 1L).forEach(entry -> names.add(entry.getName()));
                }
            } else {
                try (ZipInputStream in = new ZipInputStream(zip.open(), NAMES)) {
                    for (ZipEntry e; names.size() <= RecordLimits.MAX_FILES && (e = in.getNextEntry()) != null; ) {
                        names.add(e.getName());
                        new LimitedStream(in, zip, -1).skipAll();
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            throw new ZipException("a name in the zip file is damaged");
        }
        return names;
    }

    /** One member of a zip file. */
    public static RecordInput member(RecordInput zip, String name) {
        String shown = name.replaceAll("[^ -~]", "?");
        return zip.derived(Path.of(zip.name() + "/" + shown), () -> zip.plain() ? seek(zip, name) : scan(zip, name));
    }

    private static void unpack(RecordInput input, int depth, List<RecordInput> found) throws IOException {
        String head = input.start(ZIP.length());
        List<String> names = isZip(head) ? names(input) : List.of();
        if (found.size() + names.size() > RecordLimits.MAX_FILES) {
            throw input.error("more than the limit of " + RecordLimits.MAX_FILES + " files");
        } else if (!head.startsWith(GZIP) && (!isZip(head) || isDocument(names) || isNpz(input) || isDewesoft(input))) {
            found.add(input);
        } else if (depth == RecordLimits.MAX_PACKING_DEPTH) {
            throw input.error("packed more than the limit of " + RecordLimits.MAX_PACKING_DEPTH + " times over");
        } else if (!isZip(head)) {
            unpack(input.derived(input.name(), () -> gunzip(input)), depth + 1, found);
        } else {
            for (String name : names) {
                String base = name.substring(name.lastIndexOf('/') + 1);
                if (!base.isEmpty() && !name.startsWith("__MACOSX/") && !RecordNames.isNoRecord(base)) {
                    unpack(member(input, name), depth + 1, found);
                }
            }
        }
    }

    private static boolean isDocument(List<String> names) {
        return names.stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .anyMatch(name ->
                        name.equals("xl/workbook.xml") || name.equals("xl/workbook.bin") || name.equals("mimetype"));
    }

    private static InputStream gunzip(RecordInput input) throws IOException {
        InputStream packed = input.open();
        try {
            // The next member of a gzip file is looked for only while the stream says that bytes are available.
            InputStream eager = new BufferedInputStream(packed, BUFFER) {
                @Override
                public synchronized int available() {
                    return 1;
                }
            };
            return new LimitedStream(new GZIPInputStream(eager, BUFFER), input, -1);
        } catch (IOException e) {
            packed.close();
            throw e;
        }
    }

    private static InputStream seek(RecordInput zip, String name) throws IOException {
        ZipFile file = new ZipFile(zip.file().toFile(), NAMES);
        try {
            ZipEntry entry = file.getEntry(name);
            if (entry == null) {
                throw new ZipException("it has no part " + TextDecoding.quote(name));
            }
            return new LimitedStream(file.getInputStream(entry), zip, entry.getCrc()) {
                @Override
                public void close() throws IOException {
                    file.close();
                }
            };
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private static InputStream scan(RecordInput zip, String name) throws IOException {
        ZipInputStream in = new ZipInputStream(zip.open(), NAMES);
        try {
            for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
                if (entry.getName().equals(name)) {
                    return new LimitedStream(in, zip, -1);
                }
            }
            throw new ZipException("it has no part " + TextDecoding.quote(name));
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Unpacked bytes, held to their limits and, where the unpacker does not do it, to their checksum. */
    private static class LimitedStream extends FilterInputStream {
        private final RecordInput packed;
        private final long most;
        private final long checksum;
        private final CRC32 crc = new CRC32();
        private long count;

        LimitedStream(InputStream in, RecordInput packed, long checksum) throws IOException {
            super(in);
            this.packed = packed;
            this.checksum = checksum;
            this.most = maxUnpacked(packed);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int read;
            try {
                read = in.read(into, offset, length);
            } catch (EOFException e) {
                throw new ZipException("the packed file is cut short");
            }
            count += Math.max(0, read);
            if (count > most) {
                throw packed.error("unpacks to more than the limit of " + (most >> 20) + " MB for a file of its size");
            } else if (checksum >= 0 && read > 0) {
                crc.update(into, offset, read);
            } else if (checksum >= 0 && read < 0 && crc.getValue() != checksum) {
                throw new ZipException("the zip file is damaged: its checksum is wrong");
            }
            return read;
        }

        void skipAll() throws IOException {
            transferTo(OutputStream.nullOutputStream());
        }
    }
}
