package girderwatch.records;

import girderwatch.common.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What to read: some columns of a file, a folder or a glob, or of several of those.
 *
 * @param columns each by its name or its number from 1; empty for a file's only column of data. With none, the
 *     first column of data stands for the file.
 * @param option how the user names a column, for messages
 */
public record Selection(List<Path> paths, List<Optional<String>> columns, String option, ReadOptions options) {
    /** Whether this may be more than one file. */
    boolean many() {
        return paths.size() > 1 || Folder.isMany(paths.get(0));
    }

    InputException empty() {
        return InputException.in(paths.get(0), "no file there holds a record");
    }

    Selection with(ReadOptions other) {
        return new Selection(paths, columns, option, other);
    }

    /** Opens one record and finds the columns in it. */
    Chosen in(Input input) throws IOException {
        Recording recording = Formats.open(input, options);
        int[] indexes = columns.stream()
                .mapToInt(wanted -> recording.choose(wanted.orElse(null), option))
                .toArray();
        return new Chosen(recording, columns.isEmpty() ? new int[] {recording.firstData()} : indexes);
    }
}
