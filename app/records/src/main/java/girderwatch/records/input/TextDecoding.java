package girderwatch.records.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Text in the encodings that editors, spreadsheets and loggers save: UTF-8, UTF-16, UTF-32 and Windows code pages. */
public final class TextDecoding {
    private static final int SNIFFED = 64;
    private static final int CODE_PAGE_BYTES = 8192;
    private static final int MAX_QUOTE_LENGTH = 60;
    /** Code pages that hold the Greek letters of microstrain, by which they are recognised. */
    private static final List<String> WITH_GREEK = List.of("windows-1253", "Shift_JIS", "GBK", "EUC-KR", "Big5");

    /** What another script looks like when it is read as Western European. */
    private static final Pattern GARBLED = Pattern.compile("[^\\p{ASCII}]{3}|[\\uFFFDƒ]");

    private TextDecoding() {}

    /** A small file's text, or an {@link InputException} if it cannot be read or is over the size. */
    public static String read(Path file, int mostBytes) {
        try (InputStream in = toUtf8OrSingleBytes(Files.newInputStream(file))) {
            byte[] bytes = in.readNBytes(mostBytes + 1);
            if (bytes.length > mostBytes) {
                throw InputException.in(file, "larger than the limit of " + mostBytes + " bytes");
            }
            String text = decode(bytes, 0, bytes.length);
            Matcher garbled = GARBLED.matcher(text);
            if (!isUtf8(bytes, 0, bytes.length) && garbled.find()) {
                long line = text.substring(0, garbled.end()).lines().count();
                throw InputException.at(
                        file, line, "the text is neither UTF-8 nor Western European; save the file as UTF-8");
            }
            return text;
        } catch (IOException e) {
            throw RecordInput.unreadable(file, e);
        }
    }

    /** The same text without a byte-order mark, and in UTF-8 if it was in UTF-16 or UTF-32. */
    static InputStream toUtf8OrSingleBytes(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes, SNIFFED);
        try {
            in.mark(SNIFFED);
            byte[] head = in.readNBytes(SNIFFED);
            in.reset();
            Charset wide = wideEncoding(head);
            byte[] mark = "\uFEFF".getBytes(wide == null ? UTF_8 : wide);
            if (Arrays.equals(Arrays.copyOf(head, Math.min(head.length, mark.length)), mark)) {
                in.skipNBytes(mark.length);
            }
            return wide == null ? in : new Recoded(new InputStreamReader(in, wide));
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /**
     * The same text in UTF-8, if its start shows it to be in a Japanese, Chinese or Korean code page: by microstrain's Greek
     * letters, by kana, or by the word for time. A name by itself would be too short to show that.
     */
    static InputStream fromEastAsian(InputStream bytes) throws IOException {
        InputStream in = new BufferedInputStream(bytes, CODE_PAGE_BYTES);
        try {
            in.mark(CODE_PAGE_BYTES);
            byte[] head = in.readNBytes(CODE_PAGE_BYTES);
            in.reset();
            int end = head.length;
            while (end > 0 && head[end - 1] < 0) {
                end--;
            }
            for (String name : isUtf8(head, 0, end) ? List.<String>of() : WITH_GREEK.subList(1, WITH_GREEK.size())) {
                String text = Charset.isSupported(name) ? new String(head, 0, end, Charset.forName(name)) : "";
                if (text.indexOf('\uFFFD') < 0
                        && text.matches(
                                name.equals("Shift_JIS")
                                        ? "(?s).*(με|μm/m|時[間刻]|[ぁ-ヶ]{2}).*"
                                        : "(?s).*(με|μm/m|时间|時間|시간).*")) {
                    return new Recoded(new InputStreamReader(in, Charset.forName(name)));
                }
            }
            return in;
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Reads bytes as UTF-8 if they are that, and otherwise in a Windows code page. */
    public static String decode(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, UTF_8);
        if (text.indexOf('\uFFFD') < 0 || isUtf8(bytes, from, to)) {
            return text;
        }
        for (String name : WITH_GREEK) {
            if (Charset.isSupported(name)) {
                String greek = new String(bytes, from, to - from, Charset.forName(name));
                if (greek.contains("µε") || greek.contains("με") || greek.contains("μm/m")) {
                    return greek;
                }
            }
        }
        return new String(bytes, from, to - from, Charset.forName("windows-1252"));
    }

    /** A file's own text as a message shows it: in quotes, short, and without control characters. */
    public static String quote(String text) {
        String shown = text.length() > MAX_QUOTE_LENGTH ? text.substring(0, MAX_QUOTE_LENGTH) + "..." : text;
        return "'" + Wording.printable(shown) + "'";
    }

    public static int digitsIn(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += Character.isDigit(text.charAt(i)) ? 1 : 0;
        }
        return digits;
    }

    private static boolean isUtf8(byte[] bytes, int from, int to) {
        try {
            UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, from, to - from));
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static @Nullable Charset wideEncoding(byte[] head) {
        if (head.length < 2) {
            return null;
        }
        int first = ByteBuffer.wrap(head).getShort() & 0xFFFF;
        int second = head.length < 4 ? -1 : ByteBuffer.wrap(head).getShort(2) & 0xFFFF;
        if (first == 0xFFFE) {
            return second == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        } else if (first == 0xFEFF) {
            return UTF_16BE;
        } else if (first == 0 && second == 0xFEFF) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        int most = head.length / 3;
        return zeros[1] > most && zeros[0] == 0 ? UTF_16LE : zeros[0] > most && zeros[1] == 0 ? UTF_16BE : null;
    }

    private static final class Recoded extends GeneratedText {
        private final Reader reader;
        private final char[] chars = new char[8192];

        Recoded(Reader reader) {
            this.reader = reader;
        }

        @Override
        protected String produce() throws IOException {
            int count = Math.max(0, reader.read(chars, 0, chars.length - 1));
            if (count > 0 && Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, reader.read(chars, count, 1));
            }
            return new String(chars, 0, count);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
