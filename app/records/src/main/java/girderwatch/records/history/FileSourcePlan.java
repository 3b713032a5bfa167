package girderwatch.records.history;

import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.RecordHistory.Purpose;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.Unpacker;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RowSpacing;
import girderwatch.units.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A file source as its first record describes it.
 *
 * @param follow whether to wait for more rows and files at the end
 * @param format the first record's format; empty while a followed folder has none
 * @param rateHz the rate that the record declares or shows, or NaN
 * @param evenRate whether that rate is certain: the steps in time are even, and stamped finely enough
 * @param units each column's unit as the record spells it, or empty
 */
public record FileSourcePlan(
        RecordSelection selection, boolean follow, String format, double rateHz, boolean evenRate, List<String> units) {
    /** In a folder with more files, one of them stands for all, so that a start does not wait for the rest. */
    private static final int MAX_SURVEYED = 64;

    /** Reads the head of the first record, or throws an {@link InputException} that says what is wrong with it. */
    public static FileSourcePlan survey(RecordSelection selection, boolean follow) {
        try {
            ChosenColumns first = sample(selection, follow).orElse(null);
            if (first == null && !follow) {
                throw selection.empty();
            } else if (first == null) {
                List<String> none = Collections.nCopies(selection.size(), "");
                return new FileSourcePlan(selection, true, "", Double.NaN, false, none);
            }
            RowSpacing spacing = first.spacing();
            List<String> units =
                    first.headings().stream().map(ColumnHeading::unit).toList();
            return new FileSourcePlan(
                    selection,
                    follow,
                    first.recording().format(),
                    spacing.rateHz(),
                    spacing.even() && !spacing.coarse(),
                    units);
        } catch (IOException e) {
            throw RecordInput.unreadable(selection.paths().get(0), e);
        }
    }

    private static Optional<ChosenColumns> sample(RecordSelection selection, boolean follow) throws IOException {
        Path path = selection.paths().get(0);
        Map<Path, FileStamp> files = follow && !Files.exists(path) && !selection.many()
                ? Map.of()
                : RecordFolder.firstFiles(path, MAX_SURVEYED + 1);
        if (files.size() > MAX_SURVEYED) {
            for (Path file : RecordFolder.firstByName(path, MAX_SURVEYED)) {
                try {
                    for (RecordInput input : Unpacker.unpack(RecordInput.of(file))) {
                        ChosenColumns chosen = selection.in(input);
                        if (!Double.isNaN(chosen.spacing().rateHz())
                                || chosen.start().timing() == Timing.NONE) {
                            return Optional.of(chosen);
                        }
                    }
                } catch (IOException | InputException | NoDataException e) {
                    // The source reports it when it comes to this file. If no file will do, the survey below says why.
                }
            }
        } else if (files.isEmpty() && !follow) {
            throw InputException.in(path, "no files are there");
        }
        RecordCatalogue catalogue = new RecordCatalogue(
                selection, follow ? Purpose.FOLLOW : Purpose.REPLAY, CountedLedger.EMPTY, note -> {});
        return RecordHistory.firstOf(catalogue.recordsIn(files), catalogue);
    }

    /**
     * Opens the source.
     *
     * @param rate the source's rate
     * @param given the unit in which each column is wanted; a later record in another is converted
     * @param position one that a block of this source gave, or null for the beginning
     * @param notes told of missing values, gaps and faulty files, on the reader's thread
     */
    public Source open(double rate, List<Optional<Unit>> given, byte @Nullable [] position, Consumer<String> notes)
            throws IOException {
        Purpose purpose = follow ? Purpose.FOLLOW : Purpose.REPLAY;
        return new LeadInSource(new FileSource(selection, purpose, rate, given, LedgerCodec.decode(position), notes));
    }

    /** As {@link #open} from the beginning, for a reading that is never resumed. Its blocks have no position, which is quicker. */
    public Source openOnce(double rate, List<Optional<Unit>> given, Consumer<String> notes) {
        return new LeadInSource(new FileSource(selection, Purpose.ANALYSIS, rate, given, CountedLedger.EMPTY, notes));
    }
}
