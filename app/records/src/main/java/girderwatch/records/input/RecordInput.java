package girderwatch.records.input;

import girderwatch.common.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Bytes that can be read again from their start: a file, or something unpacked from one.
 *
 * @param name what messages call it
 * @param file the file on disk that holds it
 * @param plain whether these are the file's own bytes, so that a reader can seek
 */
public record RecordInput(Path name, Path file, boolean plain, Opener opener) {
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static RecordInput of(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw InputException.in(
                    file,
                    Files.isDirectory(file)
                            ? "is a folder, where a file is needed"
                            : "is a pipe or a device; save the data to a file first");
        }
        return new RecordInput(file, file, true, () -> Files.newInputStream(file));
    }

    /** Something made from these bytes. */
    public RecordInput derived(Path name, Opener opener) {
        return new RecordInput(name, file, false, opener);
    }

    public InputStream open() throws IOException {
        return opener.open();
    }

    /** The bytes as text of single bytes or UTF-8. */
    public InputStream openText() throws IOException {
        return TextDecoding.fromEastAsian(TextDecoding.toUtf8OrSingleBytes(open()));
    }

    public byte[] head(int length) throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(length);
        }
    }

    /** The first bytes, with one character for each. */
    public String start(int length) throws IOException {
        return new String(head(length), StandardCharsets.ISO_8859_1);
    }

    /** The number of bytes. Finding it takes a pass over a packed file. */
    public long size() throws IOException {
        if (plain) {
            return Files.size(file);
        }
        try (InputStream in = open()) {
            return in.transferTo(OutputStream.nullOutputStream());
        }
    }

    public InputException error(String cause) {
        return InputException.in(name, cause);
    }

    public static InputException unreadable(Path file, IOException e) {
        String cause;
        if (e instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (e instanceof AccessDeniedException) {
            cause = "permission to read it is denied";
        } else if (e instanceof EOFException) {
            cause = "the file is cut short or damaged: it ends too early";
        } else {
            cause = "cannot be read: " + e.getMessage();
        }
        return new InputException(file + ": " + cause, e);
    }
}
