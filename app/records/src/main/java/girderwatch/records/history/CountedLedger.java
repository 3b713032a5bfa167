package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files that have been counted, and their periods: the saved position of a file source. Immutable.
 *
 * <p>The latest files are known in full. Older ones are {@link CountedFile#abridged abridged} and bound in pages, which
 * never change, so that a commit writes only the ledger's end however long it has grown.
 *
 * @param loose abridged entries that do not fill a page yet
 */
record CountedLedger(List<Page> pages, List<CountedFile> loose, List<CountedFile> recent, Unlisted unlisted) {
    static final CountedLedger EMPTY = new CountedLedger(List.of(), List.of(), List.of(), Unlisted.NONE);

    private static final int RECENT_FILES = 32;
    private static final int PAGE_FILES = 64;

    /** Beyond this many files, those that have left the folder are forgotten, but for the latest {@link #KEPT_FILES}. */
    private static final int MAX_FILES = 80_000;

    private static final int KEPT_FILES = 20_000;

    /** Entries with their encoding, and what lets a search pass them by: their names, their heads and their latest time. */
    @SuppressWarnings("ArrayRecordComponent") // Pages are never compared.
    record Page(List<CountedFile> files, byte[] bytes, long[] names, long[] heads, long latest) {
        Page(List<CountedFile> files, byte[] bytes) {
            this(
                    files,
                    bytes,
                    files.stream().mapToLong(file -> file.id().name()).sorted().toArray(),
                    files.stream()
                            .mapToLong(file -> file.prefix().head())
                            .sorted()
                            .toArray(),
                    files.stream().mapToLong(file -> file.span().last()).max().orElseThrow());
        }

        boolean hasName(long name) {
            return Arrays.binarySearch(names, name) >= 0;
        }

        boolean hasHead(int head) {
            return Arrays.binarySearch(heads, head) >= 0;
        }
    }

    /**
     * The files that format 1 no longer listed: the first and last start of those with dates, and the last name and change
     * of the rest.
     *
     * @param listedUntil when the newest file that it did list was changed, in microseconds since 1970
     */
    record Unlisted(long firstStart, long lastStart, String lastName, long lastModified, long listedUntil) {
        static final Unlisted NONE = new Unlisted(Long.MAX_VALUE, Long.MIN_VALUE, "", Long.MIN_VALUE, Long.MIN_VALUE);

        boolean covers(PendingRecord pending) {
            return pending.timing() == Timing.DATED
                    ? pending.start() >= firstStart && pending.start() <= lastStart
                    : pending.stamp().modified() <= lastModified
                            && RecordFolder.sortKey(pending.stamp().name()).compareTo(RecordFolder.sortKey(lastName))
                                    <= 0;
        }
    }

    /** This ledger with a file added. It takes the place of the entry that it continues, if that has the same name. */
    CountedLedger with(CountedFile file, @Nullable CountedFile continued) {
        List<CountedFile> latest = new ArrayList<>(recent);
        if (continued != null
                && continued.id().name() == file.id().name()
                && continued.prefix().rows() <= file.prefix().rows()) {
            latest.remove(continued);
        }
        latest.add(continued == null ? file : file.continuing(continued));
        List<CountedFile> aged = latest.size() > RECENT_FILES ? List.of(latest.remove(0)) : List.of();
        return new CountedLedger(pages, loose, List.copyOf(latest), unlisted).withOlder(aged);
    }

    /** This ledger with files added behind the recent ones. */
    CountedLedger withOlder(List<CountedFile> files) {
        List<CountedFile> unbound = Stream.concat(loose.stream(), files.stream().map(CountedFile::abridged))
                .toList();
        List<Page> bound = unbound.size() < PAGE_FILES ? pages : new ArrayList<>(pages);
        int from = 0;
        for (; from + PAGE_FILES <= unbound.size(); from += PAGE_FILES) {
            bound.add(LedgerCodec.page(List.copyOf(unbound.subList(from, from + PAGE_FILES))));
        }
        return new CountedLedger(bound, List.copyOf(unbound.subList(from, unbound.size())), recent, unlisted);
    }

    boolean isOverfull() {
        return pages.size() * PAGE_FILES > MAX_FILES;
    }

    /** Forgets the oldest files, unless they are among those that are still there. */
    CountedLedger thinned(Set<FileStamp.Id> present) {
        List<CountedFile> older = older().toList();
        List<CountedFile> kept = new ArrayList<>();
        for (int i = 0; i < older.size(); i++) {
            if (i >= older.size() - KEPT_FILES || present.contains(older.get(i).id())) {
                kept.add(older.get(i));
            }
        }
        return new CountedLedger(List.of(), List.of(), recent, unlisted).withOlder(kept);
    }

    Stream<CountedFile> older() {
        return Stream.concat(pages.stream().flatMap(page -> page.files.stream()), loose.stream());
    }

    /** The recent and the loose entries, and those of the pages that are wanted. */
    List<CountedFile> latestFirst(Predicate<Page> wanted) {
        List<CountedFile> all = new ArrayList<>();
        pages.stream().filter(wanted).forEach(page -> all.addAll(page.files));
        all.addAll(loose);
        all.addAll(recent);
        Collections.reverse(all);
        return all;
    }

    /** The files that have been counted to their end. */
    Set<FileStamp.Id> finished() {
        return Stream.concat(older(), recent.stream())
                .filter(CountedFile::whole)
                .map(CountedFile::id)
                .collect(Collectors.toSet());
    }

    /** The latest time that a recent file has reached on such a clock, or {@link RowChunk#NO_TIME}. */
    long latest(Timing timing) {
        return recent.stream()
                .map(CountedFile::span)
                .filter(span -> span.timing() == timing && timing != Timing.NONE)
                .mapToLong(CountedFile.Span::last)
                .max()
                .orElse(RowChunk.NO_TIME);
    }
}
