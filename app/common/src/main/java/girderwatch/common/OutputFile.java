package girderwatch.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;

/** Writes a file that a user asked for; text is in UTF-8. A write that fails leaves an earlier file as it was. */
public final class OutputFile {
    /** What goes into the file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer writer) throws IOException;
    }

    /** The same for a file that is not text. */
    @FunctionalInterface
    public interface Bytes {
        void writeTo(OutputStream out) throws IOException;
    }

    private OutputFile() {}

    public static void write(Path file, String text) {
        write(file, writer -> writer.write(text));
    }

    public static void write(Path file, Content content) {
        writeBytes(file, out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    /**
     * Writes the file, or replaces it.
     *
     * @throws InputException if the path is at fault
     * @throws UncheckedIOException if the disk is, as when it is full
     */
    public static void writeBytes(Path file, Bytes content) {
        check(file);
        try {
            if (replaceable(file)) {
                replace(file, content);
            } else {
                writeInPlace(file, content);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** Refuses a path that cannot be written, for a command to call before long work. */
    public static void check(Path file) {
        if (Files.isDirectory(file)) {
            throw unwritable(file, "it is a folder");
        }
        if (!Files.isDirectory(folder(file))) {
            throw unwritable(file, "its folder does not exist");
        }
        if (!Files.isWritable(Files.exists(file) ? file : folder(file))) {
            throw unwritable(file, "permission denied");
        }
    }

    /** What to throw when a file or folder could not be written or made. */
    public static RuntimeException failure(Path file, IOException e) {
        if (e instanceof NoSuchFileException) {
            return unwritable(file, "its folder does not exist");
        }
        if (e instanceof AccessDeniedException) {
            return unwritable(file, "permission denied");
        }
        if (e instanceof FileSystemException fault) {
            return unwritable(file, fault.getReason() != null ? fault.getReason() : "a file is in the way");
        }
        return new UncheckedIOException(new IOException(file + ": cannot be written: " + e.getMessage(), e));
    }

    /** A link, a device or a pipe must stay what it is. */
    private static boolean replaceable(Path file) {
        return !Files.isSymbolicLink(file)
                && (Files.isRegularFile(file) || !Files.exists(file))
                && Files.isWritable(folder(file));
    }

    private static void replace(Path file, Bytes content) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        try {
            writeInPlace(draft, content);
            if (Files.exists(file) && Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
                keepPermissions(file, draft);
            }
            putInPlace(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A file that may be written but not replaced, such as one mounted into a container, takes the draft's bytes. */
    private static void putInPlace(Path draft, Path file) throws IOException {
        try {
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (FileSystemException notReplaceable) {
            try (OutputStream out = Files.newOutputStream(file)) {
                Files.copy(draft, out);
            }
        }
    }

    /** Only where they differ, since a FAT memory stick refuses any change. */
    private static void keepPermissions(Path file, Path draft) throws IOException {
        var permissions = Files.getPosixFilePermissions(file);
        if (!permissions.equals(Files.getPosixFilePermissions(draft))) {
            Files.setPosixFilePermissions(draft, permissions);
        }
    }

    private static void writeInPlace(Path file, Bytes content) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
            content.writeTo(out);
        }
    }

    private static Path folder(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    private static InputException unwritable(Path file, String cause) {
        return InputException.in(file, "cannot be written: " + cause);
    }
}
