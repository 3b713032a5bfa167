package girderwatch.records;

import girderwatch.common.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What to read: some columns of a file, a folder or a glob, or of several of those. Immutable. */
public final class Selection {
    private final List<Path> paths;
    private final List<Optional<String>> columns;
    private final String option;
    private final ReadOptions options;
    private final @Nullable Recording known;

    /**
     * Selects columns of the records at these paths.
     *
     * @param columns each by its name or its number from 1, or empty for a file's only column of data. With none, the
     *     first column of data stands for the file.
     * @param option how the user names a column, for messages
     */
    public Selection(List<Path> paths, List<Optional<String>> columns, String option, ReadOptions options) {
        this(paths, columns, option, options, null);
    }

    private Selection(
            List<Path> paths,
            List<Optional<String>> columns,
            String option,
            ReadOptions options,
            @Nullable Recording known) {
        this.paths = List.copyOf(paths);
        this.columns = List.copyOf(columns);
        this.option = option;
        this.options = options;
        this.known = known;
    }

    /** The same, with one of its columns alone. */
    public Selection only(int column) {
        return new Selection(paths, List.of(columns.get(column)), option, options);
    }

    /** Other columns, of files of which one has had its header read. For some formats that takes a pass over the file. */
    Selection of(List<Optional<String>> others, Recording read) {
        return new Selection(paths, others, option, options, read);
    }

    Selection with(ReadOptions other) {
        return new Selection(paths, columns, option, other);
    }

    List<Path> paths() {
        return paths;
    }

    int size() {
        return columns.size();
    }

    ReadOptions options() {
        return options;
    }

    /** Whether this may be more than one file. */
    boolean many() {
        return paths.size() > 1 || Folder.isMany(paths.get(0));
    }

    InputException empty() {
        return InputException.in(paths.get(0), "no file there holds a record");
    }

    /** Opens one record and finds the columns in it. */
    ChosenColumns in(Input input) throws IOException {
        Recording recording =
                known != null && known.input().name().equals(input.name()) ? known : Formats.open(input, options);
        int[] indexes = columns.stream()
                .mapToInt(wanted -> recording.choose(wanted.orElse(null), option))
                .toArray();
        return new ChosenColumns(recording, columns.isEmpty() ? new int[] {recording.firstData()} : indexes);
    }
}
