package girderwatch.records.history;

import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.history.CountedFile.Span;
import girderwatch.records.history.FileComparison.Rows;
import girderwatch.records.history.FileComparison.Votes;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.RowSpacing;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds by their times the rows of a file that counted ones have given already, as when a logger's memory is collected
 * twice, or a counted file has been edited. Times alone prove nothing, since a clock that was set back, or that has no
 * date, shows them again. So the values must agree too.
 *
 * <p>The file is searched only when its reading reaches a counted period, and again whenever it has grown beyond that search.
 */
final class TimeOverlapMatcher {
    /** A clock that always starts anew makes every file overlap all others, so only so many are compared at a time. */
    private static final int MAX_COMPARISONS = 32;

    private static final int MAX_OPEN_FILES = 8;

    /** A logger may write every record to one name. */
    private static final int MAX_UNDATED_VERSIONS = 16;

    /** Undated records whose starts are closer than this share of their length each have a clock of their own. */
    private static final int OWN_CLOCK_DIVISOR = 20;

    private final PendingRecord pending;
    private final ChosenColumns chosen;
    private final CountedFile.View view;
    private final RecordCatalogue catalogue;

    /** Two times within so many nanoseconds are those of one row. */
    private final long near;

    /** The counted files that this one may overlap, by their start and then the latest first. */
    private final List<CountedFile> candidates = new ArrayList<>();

    private final Deque<Rows> repeated = new ArrayDeque<>();
    private long searchedRows;
    private boolean edited;
    private boolean replaced;

    /** Takes its candidates from the ledger, but for the entry that this file is known to continue. */
    TimeOverlapMatcher(
            PendingRecord pending,
            ChosenColumns chosen,
            RowSpacing spacing,
            CountedFile.View view,
            RecordCatalogue catalogue,
            @Nullable CountedFile continued) {
        this.pending = pending;
        this.chosen = chosen;
        this.view = view;
        this.catalogue = catalogue;
        near = spacing.coarse() || Double.isNaN(spacing.rateHz()) || pending.timing() == Timing.NONE
                ? 0
                : (long) (0.45e9 / spacing.rateHz());

        int undatedVersions = continued == null ? MAX_UNDATED_VERSIONS : 0;
        boolean timed = pending.timing() != Timing.NONE;
        for (CountedFile file : catalogue
                .ledger()
                .latestFirst(page -> (timed && page.latest() >= pending.start())
                        || page.hasName(pending.id().name()))) {
            if (file.span().timing() != pending.timing() || file.equals(continued)) {
                continue;
            }
            boolean earlierVersion = undatedVersions > 0 && pending.timing() != Timing.DATED && isThisFile(file);
            undatedVersions -= earlierVersion ? 1 : 0;
            if (earlierVersion || mayOverlap(file)) {
                candidates.add(file);
            }
        }
        candidates.sort(Comparator.comparingLong(file -> file.span().first()));
    }

    boolean hasCandidates() {
        return !candidates.isEmpty();
    }

    /** Whether the file's name has been counted with other values for the same dates. Ask before the first row is read. */
    boolean replacesCountedValues() throws IOException {
        if (candidates.stream().anyMatch(this::isThisFile)) {
            search();
        }
        return replaced && !edited;
    }

    /** Whether an earlier version of this very file has given some of its rows. */
    boolean edited() {
        return edited;
    }

    /** Whether the row with this number, from 1, has been counted. Ask in the order of the rows. */
    boolean repeats(long row, long time) throws IOException {
        if (row > searchedRows && time >= candidates.get(0).span().first() - near) {
            search();
            searchedRows = Math.max(searchedRows, row);
        }
        while (!repeated.isEmpty() && repeated.getFirst().last() < row) {
            repeated.removeFirst();
        }
        return !repeated.isEmpty() && repeated.getFirst().first() <= row;
    }

    private boolean isThisFile(CountedFile file) {
        return catalogue.resumes() && file.id().name() == pending.id().name();
    }

    private boolean mayOverlap(CountedFile file) {
        Span span = file.span();
        long start = pending.start();
        if (span.timing() == Timing.NONE || start > span.last()) {
            return false;
        } else if (span.timing() == Timing.DATED) {
            return true;
        }
        long apart = (span.last() - span.first()) / OWN_CLOCK_DIVISOR;
        return start > Math.max(0, span.first()) || span.first() > Math.max(0, start + apart);
    }

    private void search() throws IOException {
        Deque<CountedFile> ahead = new ArrayDeque<>(candidates);
        List<FileComparison> open = new ArrayList<>();
        List<Rows> found = new ArrayList<>();
        try (RowWalk own = new RowWalk(chosen)) {
            while (!(ahead.isEmpty() && open.isEmpty()) && own.next()) {
                for (Iterator<FileComparison> each = open.iterator(); each.hasNext(); ) {
                    FileComparison comparison = each.next();
                    if (own.time() > comparison.counted().span().last() + near) {
                        found.addAll(conclude(comparison));
                        each.remove();
                    }
                }
                while (!ahead.isEmpty() && own.time() >= ahead.getFirst().span().first() - near) {
                    CountedFile file = ahead.removeFirst();
                    if (own.time() <= file.span().last() + near && open.size() < MAX_COMPARISONS) {
                        boolean readable = open.size() < MAX_OPEN_FILES && !isThisFile(file);
                        open.add(new FileComparison(file, readable ? catalogue.reopen(file) : null, near));
                    }
                }
                for (FileComparison comparison : open) {
                    comparison.see(own);
                }
            }
            searchedRows = ahead.isEmpty() && open.isEmpty() ? Long.MAX_VALUE : own.finishedRows();
            open.forEach(comparison -> found.addAll(conclude(comparison)));
        } finally {
            open.forEach(FileComparison::close);
        }
        found.sort(Comparator.comparingLong(Rows::first));
        repeated.clear();
        repeated.addAll(found);
    }

    private List<Rows> conclude(FileComparison comparison) {
        try (comparison) {
            if (comparison.byRows()) {
                return comparison.sharedRows();
            }
            return repeatsByProbes(comparison) ? List.of(comparison.period()) : List.of();
        }
    }

    /** Where no probe can speak, dates are believed, and seconds are not. */
    private boolean repeatsByProbes(FileComparison comparison) {
        CountedFile file = comparison.counted();
        boolean dated = pending.timing() == Timing.DATED;
        boolean sameFile = isThisFile(file);
        Votes votes = comparison.votes(
                dated || !sameFile || pending.start() > file.span().first());
        boolean unknown = votes.none() || !file.view().equals(view);
        if (sameFile) {
            boolean same = votes.agreeing() > votes.differing() || (dated && unknown);
            edited |= same;
            replaced |= dated && !same;
            return same;
        }
        return votes.agreeing() > 2 * votes.differing()
                || (dated
                        && unknown
                        && (catalogue.many() || pending.start() != file.span().first()));
    }
}
