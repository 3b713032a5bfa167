package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.input.RecordInput;
import girderwatch.records.quality.ChosenColumns;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What to read: some columns of a file, a folder or a glob, or of several of those. Any thread may use it. */
public final class RecordSelection {
    private final List<Path> paths;
    private final List<Optional<String>> columns;
    private final String option;
    private final ReadOptions options;
    private final @Nullable OpenedRecord known;

    /** A source is opened twice, first for a preview. These are the starts that one opening has read and the other has not taken. */
    private final Map<StartKey, ChosenColumns.Start> starts;

    private record StartKey(Path name, FileStamp.Id id, ReadOptions options) {}

    /**
     * Selects columns of the records at these paths.
     *
     * @param columns each by its name or its number from 1, or empty for a file's only column of data. With none, the
     *     first column of data stands for the file.
     * @param option how the user names a column, for messages
     */
    public RecordSelection(List<Path> paths, List<Optional<String>> columns, String option, ReadOptions options) {
        this(paths, columns, option, options, null, new ConcurrentHashMap<>());
    }

    private RecordSelection(
            List<Path> paths,
            List<Optional<String>> columns,
            String option,
            ReadOptions options,
            @Nullable OpenedRecord known,
            Map<StartKey, ChosenColumns.Start> starts) {
        this.starts = starts;
        this.paths = List.copyOf(paths);
        this.columns = List.copyOf(columns);
        this.option = option;
        this.options = options;
        this.known = known;
    }

    /** The same, with one of its columns alone. */
    public RecordSelection only(int column) {
        return new RecordSelection(paths, List.of(columns.get(column)), option, options);
    }

    /** Other columns, of files of which one has had its header read. For some formats that takes a pass over the file. */
    public RecordSelection of(List<Optional<String>> others, OpenedRecord read) {
        return new RecordSelection(paths, others, option, options, read, new ConcurrentHashMap<>());
    }

    public RecordSelection with(ReadOptions other) {
        return new RecordSelection(paths, columns, option, other, null, starts);
    }

    public List<Path> paths() {
        return paths;
    }

    int size() {
        return columns.size();
    }

    public ReadOptions options() {
        return options;
    }

    /** Whether this may be more than one file. */
    public boolean many() {
        return paths.size() > 1 || RecordFolder.isMany(paths.get(0));
    }

    public InputException empty() {
        return InputException.in(paths.get(0), "no file there holds a record");
    }

    /** The files that a path to a file, a folder or a glob stands for, in order of name. */
    public static List<Path> filesAt(Path path) {
        return RecordFolder.files(path).keySet().stream().sorted().toList();
    }

    /** When a record starts. With {@code keep}, the answer is kept for the next to ask, which halves the first look at a large folder. */
    ChosenColumns.Start start(RecordInput input, FileStamp.Id id, boolean keep) throws IOException {
        StartKey key = new StartKey(input.name(), id, options);
        ChosenColumns.Start start = starts.remove(key);
        if (start == null) {
            start = in(input).start();
            if (keep) {
                starts.put(key, start);
            }
        }
        return start;
    }

    /** Opens one record and finds the columns in it. */
    public ChosenColumns in(RecordInput input) throws IOException {
        OpenedRecord recording =
                known != null && known.input().name().equals(input.name()) ? known : RecordFormats.open(input, options);
        int[] indexes = columns.stream()
                .mapToInt(wanted -> recording.choose(wanted.orElse(null), option))
                .toArray();
        return new ChosenColumns(recording, columns.isEmpty() ? new int[] {recording.firstData()} : indexes);
    }
}
