package girderwatch.records.history;

import girderwatch.records.column.RowReader.Timing;
import java.util.List;
import java.util.stream.Stream;

/**
 * One file in the {@link CountedLedger}, as far as it has been counted.
 *
 * @param whole whether that was to its end
 * @param probes samples of its values, by which an edited or overlapping copy is known once the file itself has gone
 * @param earlier how far it had been counted before each of the last times that it grew, to know a copy from then
 */
record CountedFile(
        FileStamp.Id id,
        boolean whole,
        View view,
        Prefix prefix,
        Span span,
        List<RowProbes.Probe> probes,
        List<Prefix> earlier) {
    private static final int MAX_VERSIONS = 4;

    /** How a file was read. Its rows hash alike only when it is read in the same way, whatever is configured now. */
    record View(List<Integer> columns, String zone) {}

    /**
     * The first rows of a record.
     *
     * @param head the hash of the first of them
     * @param hash the hash of them all; of all but the last if that is {@code unfinished}
     * @param unfinished whether the last came from a line with no line end, and so may since have grown
     */
    record Prefix(long rows, int head, long hash, boolean unfinished) {
        static final Prefix NONE = new Prefix(0, 0, 0, false);

        long hashed() {
            return unfinished ? rows - 1 : rows;
        }
    }

    /**
     * The times of a record's first and latest rows, or their numbers from 1 if it has no times.
     *
     * @param value the sum of the latest row's values in base units. Format 1 kept the first column's alone.
     */
    record Span(Timing timing, long first, long last, float value) {}

    /** A file that needs no reading, and of which nothing but its stamp is known. */
    static CountedFile byStamp(FileStamp stamp) {
        return new CountedFile(
                stamp.id(),
                true,
                new View(List.of(), ""),
                Prefix.NONE,
                new Span(Timing.NONE, 0, 0, 0),
                List.of(),
                List.of());
    }

    /** This entry, and the file as it was earlier. */
    Stream<CountedFile> versions() {
        return Stream.concat(
                Stream.of(this),
                earlier.stream().map(then -> new CountedFile(id, false, view, then, span, probes, List.of())));
    }

    CountedFile continuing(CountedFile before) {
        boolean grown = !before.id.equals(id) && before.prefix.rows() < prefix.rows();
        List<Prefix> versions = Stream.concat(
                        grown ? Stream.of(before.prefix) : Stream.empty(), before.earlier.stream())
                .limit(MAX_VERSIONS)
                .toList();
        return new CountedFile(id, whole, view, prefix, span, probes, before.view.equals(view) ? versions : List.of());
    }

    /** What is kept of it for years: its period if it has dates, and otherwise its hashes and one probe. */
    CountedFile abridged() {
        boolean dated = span.timing() == Timing.DATED;
        List<RowProbes.Probe> kept = dated || probes.isEmpty() ? List.of() : List.of(probes.get(probes.size() / 2));
        return new CountedFile(id, whole, view, dated ? Prefix.NONE : prefix, span, kept, List.of());
    }
}
