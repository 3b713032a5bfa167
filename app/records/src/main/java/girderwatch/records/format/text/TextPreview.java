package girderwatch.records.format.text;

import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.TableHints;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The first lines of a text file, from which its layout is found. */
public final class TextPreview {
    private static final int ENOUGH_LINES = 1200;
    private static final int ENOUGH_BYTES = 128 << 10;
    private static final int FEWEST_LINES = 40;
    private static final int START_BYTES = 4096;
    private static final int MAX_ADDED_LINES = 5;
    private static final int MAX_BYTES = 2 * RecordLimits.MAX_LINE_BYTES;

    private final RecordInput input;
    private final int ignored;
    private final byte[] bytes;
    private final Map<Character, List<TextRow>> split = new HashMap<>();

    public TextPreview(RecordInput input) throws IOException {
        this(input, 0);
    }

    /** A preview of what comes after so many lines. */
    public TextPreview(RecordInput input, int ignored) throws IOException {
        this.input = input;
        this.ignored = ignored;
        this.bytes = head(input, ignored);
    }

    TextPreview skipping(TableHints hints) throws IOException {
        return hints.linesIgnored() == ignored ? this : new TextPreview(input, hints.linesIgnored());
    }

    public RecordInput input() {
        return input;
    }

    /** Whether the bytes hold control characters that no text does. Zeros that a power cut has left after the first line do not count. */
    public boolean isBinary() {
        int end = Math.min(bytes.length, 4096);
        while (end > 1 && bytes[end - 1] == 0) {
            end--;
        }
        int controls = 0;
        int least = 0;
        for (int i = 0; i < end; i++) {
            least = bytes[i] == '\n' && controls == 0 ? 1 : least;
            controls += bytes[i] >= least && bytes[i] < ' ' && (bytes[i] < '\t' || bytes[i] > '\r') ? 1 : 0;
        }
        return controls > end / 50 + 1 || (end == 1 && bytes[0] == 0);
    }

    /** The first bytes, a character each. */
    public String start() {
        return new String(bytes, 0, Math.min(bytes.length, START_BYTES), StandardCharsets.ISO_8859_1);
    }

    /** Whether a text opens with this word, in quotes or not, or does so below a few lines that somebody has added. */
    public static boolean opensWith(String start, String signature) {
        return start.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(MAX_ADDED_LINES + 1)
                .anyMatch(line -> line.startsWith(signature, line.startsWith("\"") ? 1 : 0));
    }

    /** The separator of a logger's format, which follows the word that opens the file. */
    public char separatorAfter(String signature, ReadOptions options) throws IOException {
        String rest = start().substring(start().indexOf(signature) + signature.length())
                .replaceFirst("^\"? *", "");
        return !rest.isEmpty() && ",;\t".indexOf(rest.charAt(0)) >= 0
                ? rest.charAt(0)
                : SeparatorFinder.find(this, options.decimal());
    }

    public boolean contains(char c) {
        return new String(bytes, StandardCharsets.ISO_8859_1).indexOf(c) >= 0;
    }

    /** The lines that are not blank, split at the separator. */
    public List<TextRow> rows(char separator) throws IOException {
        List<TextRow> rows = split.get(separator);
        if (rows == null) {
            rows = splitAt(separator);
            split.put(separator, rows);
        }
        return rows;
    }

    private List<TextRow> splitAt(char separator) throws IOException {
        List<TextRow> rows = new ArrayList<>();
        LineSplitter lines = new LineSplitter(input.name(), new ByteArrayInputStream(bytes), separator);
        while (rows.size() < ENOUGH_LINES && lines.next()) {
            if (lines.width() > 0) {
                rows.add(new TextRow(ignored + lines.number(), lines.whole(), lines.cells()));
            }
        }
        return Collections.unmodifiableList(rows);
    }

    private static byte[] head(RecordInput input, int ignored) throws IOException {
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        int lines = 0;
        int lastEnd = 0;
        try (InputStream in = new BufferedInputStream(input.openText())) {
            skipLines(in, ignored);
            while (head.size() < MAX_BYTES && (head.size() < ENOUGH_BYTES || lines < FEWEST_LINES)) {
                byte[] part = in.readNBytes(1 << 14);
                if (part.length == 0) {
                    return head.toByteArray();
                }
                for (int i = 0; i < part.length; i++) {
                    if (part[i] == '\n' || part[i] == '\r') {
                        lines += head.size() + i > lastEnd ? 1 : 0;
                        lastEnd = head.size() + i + 1;
                    }
                }
                head.write(part);
                if (lines >= ENOUGH_LINES) {
                    break;
                }
            }
        }
        boolean overlong = head.size() - lastEnd > RecordLimits.MAX_LINE_BYTES;
        return Arrays.copyOf(head.toByteArray(), overlong ? head.size() : lastEnd);
    }

    private static void skipLines(InputStream in, int lines) throws IOException {
        for (int skipped = 0, b = 0; skipped < lines && b >= 0; ) {
            b = in.read();
            if (b == '\r') {
                in.mark(1);
                if (in.read() != '\n') {
                    in.reset();
                }
            }
            skipped += b == '\r' || b == '\n' ? 1 : 0;
        }
    }
}
