package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.RecordNames;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** Finds the files that a path means: itself, those in a folder and below, or those that match a glob. */
public final class RecordFolder {
    private static final int MAX_DEPTH = 8;
    /** What systems leave on a memory card, often unreadable. */
    private static final Pattern SYSTEM_FOLDER =
            Pattern.compile("[.$].*|lost\\+found|System Volume Information|__MACOSX");

    private RecordFolder() {}

    /** Whether the path means any number of files, and not one. */
    static boolean isMany(Path path) {
        return Files.isDirectory(path) || (!Files.exists(path) && isGlob(path.toString()));
    }

    /** The files with their stamps, or an {@link InputException} if the path is not there or means too many. */
    static Map<Path, FileStamp> files(Path path) {
        Map<Path, FileStamp> files = firstFiles(path, RecordLimits.MAX_FILES + 1);
        if (files.size() > RecordLimits.MAX_FILES) {
            throw InputException.in(
                    path, "more than the limit of " + RecordLimits.MAX_FILES + " files; move counted ones out of it");
        }
        return files;
    }

    /** So many of the files, the same on every call for as long as no earlier name appears. */
    static List<Path> firstByName(Path path, int count) {
        return firstFiles(path, RecordLimits.MAX_FILES + 1).keySet().stream()
                .sorted()
                .limit(count)
                .toList();
    }

    /** At most so many of the files, in the order in which the system lists them. */
    static Map<Path, FileStamp> firstFiles(Path path, int limit) {
        if (!isMany(path)) {
            try {
                return Map.of(path, FileStamp.of(String.valueOf(path.getFileName()), path));
            } catch (IOException e) {
                throw RecordInput.unreadable(path, e);
            }
        }
        Path root = path;
        while (!Files.isDirectory(root) && isGlob(root.toString())) {
            root = root.getParent() == null ? Path.of("") : root.getParent();
        }
        Path base = root;
        Path pattern = base.relativize(path);
        boolean all = Files.isDirectory(path);
        int depth = all || pattern.toString().contains("**") ? MAX_DEPTH : pattern.getNameCount();
        try {
            PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + pattern);
            Map<Path, FileStamp> files = new HashMap<>();
            collect(base, "", depth, name -> all || matcher.matches(Path.of(name)), files, limit);
            return files;
        } catch (PatternSyntaxException e) {
            throw InputException.in(path, "no such file, and not a valid pattern: " + e.getDescription());
        }
    }

    private static void collect(
            Path folder, String prefix, int depth, Predicate<String> wanted, Map<Path, FileStamp> files, int limit) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (files.size() >= limit) {
                    return;
                }
                String name = String.valueOf(entry.getFileName());
                BasicFileAttributes attributes = attributes(entry);
                if (attributes != null && attributes.isRegularFile()) {
                    if (!RecordNames.isNoRecord(name) && wanted.test(prefix + name)) {
                        files.put(entry, FileStamp.of(prefix + name, attributes));
                    }
                } else if (depth > 1
                        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                        && !SYSTEM_FOLDER.matcher(name).matches()) {
                    collect(entry, prefix + name + "/", depth - 1, wanted, files, limit);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw RecordInput.unreadable(folder, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw RecordInput.unreadable(folder, e);
        }
    }

    /** Null for a link that leads nowhere, or a file that has just gone. */
    private static @Nullable BasicFileAttributes attributes(Path entry) {
        try {
            return Files.readAttributes(entry, BasicFileAttributes.class);
        } catch (IOException e) {
            return null;
        }
    }

    /** Names in the order that people number them: {@code run2} before {@code run10}. */
    static String sortKey(String name) {
        StringBuilder key = new StringBuilder();
        for (String part : name.toLowerCase(Locale.ROOT).split("(?<=\\d)(?=\\D)|(?<=\\D)(?=\\d)", -1)) {
            boolean digits = !part.isEmpty() && Character.isDigit(part.charAt(0));
            key.append(digits ? "0".repeat(Math.max(0, 20 - part.length())) : "")
                    .append(part);
        }
        return key.toString();
    }

    private static boolean isGlob(String path) {
        return path.contains("*") || path.contains("?") || path.contains("[") || path.contains("{");
    }
}
