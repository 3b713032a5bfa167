package girderwatch.store.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Loads SQLite's native library. The driver alone unpacks it into the temporary folder, fails where that is full or
 * mounted {@code noexec}, and leaves a copy behind at every power cut. This tries several folders and leaves nothing.
 */
final class SqliteLibrary {
    private static final String PATH_PROPERTY = "org.sqlite.lib.path";
    private static boolean loaded;

    private SqliteLibrary() {}

    static synchronized void load(Path dataDir) {
        String resource = LibraryLoaderUtil.getNativeLibResourcePath() + "/" + LibraryLoaderUtil.getNativeLibName();
        if (loaded
                || System.getProperty(PATH_PROPERTY) != null
                || SQLiteJDBCLoader.class.getResource(resource) == null) {
            return;
        }
        List<String> failures = new ArrayList<>();
        for (String folder : folders(dataDir)) {
            try {
                loadIn(Path.of(folder), resource);
                loaded = true;
                return;
            } catch (Exception | UnsatisfiedLinkError e) {
                failures.add(folder + " (" + e.getMessage() + ")");
            }
        }
        throw new UncheckedIOException(new IOException("SQLite needs a folder that can be written and is not mounted"
                + " noexec; name one with GIRDERWATCH_OPTS=-Dorg.sqlite.tmpdir=FOLDER. Tried "
                + String.join(", ", failures)));
    }

    private static List<String> folders(Path dataDir) {
        return Stream.of(
                        System.getProperty("org.sqlite.tmpdir"),
                        System.getProperty("java.io.tmpdir"),
                        dataDir.toString(),
                        System.getenv("RUNTIME_DIRECTORY"),
                        System.getenv("XDG_RUNTIME_DIR"),
                        "/dev/shm",
                        "/var/tmp",
                        System.getProperty("user.home"))
                .filter(Objects::nonNull)
                .toList();
    }

    private static void loadIn(Path parent, String resource) throws Exception {
        Path folder = Files.createTempDirectory(parent, "girderwatch-sqlite-").toAbsolutePath();
        Path library = folder.resolve(LibraryLoaderUtil.getNativeLibName());
        try (InputStream packed = SQLiteJDBCLoader.class.getResourceAsStream(resource)) {
            Files.copy(packed, library);
            System.load(library.toString());
            System.setProperty(PATH_PROPERTY, folder.toString());
            SQLiteJDBCLoader.initialize();
        } finally {
            System.clearProperty(PATH_PROPERTY);
            // Windows keeps a loaded library's file; that is no failure.
            library.toFile().delete();
            folder.toFile().delete();
        }
    }
}
