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
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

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

    static List<Path> files(Path path) {
        if (!isMany(path)) {
            return List.of(path);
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
            PathMatcher matcher = all ? file -> true : FileSystems.getDefault().getPathMatcher("glob:" + pattern);
            List<Path> files = new ArrayList<>();
            collect(base, depth, file -> matcher.matches(base.relativize(file)), files);
            if (files.size() > RecordLimits.MAX_FILES) {
                throw InputException.in(path, "more than the limit of " + RecordLimits.MAX_FILES + " files");
            }
            return files;
        } catch (PatternSyntaxException e) {
            throw InputException.in(path, "no such file, and not a valid pattern: " + e.getDescription());
        }
    }

    private static void collect(Path folder, int depth, Predicate<Path> wanted, List<Path> files) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (files.size() > RecordLimits.MAX_FILES) {
                    return;
                } else if (Files.isRegularFile(entry) && !RecordNames.isNoRecord(name) && wanted.test(entry)) {
                    files.add(entry);
                } else if (depth > 1
                        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                        && !SYSTEM_FOLDER.matcher(name).matches()) {
                    collect(entry, depth - 1, wanted, files);
                }
            }
        } catch (DirectoryIteratorException e) {
            throw RecordInput.unreadable(folder, Objects.requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw RecordInput.unreadable(folder, e);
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
