package girderwatch.records.quality;

import girderwatch.common.Wording;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;

/** Tallies what was wrong with a record, or left out of it, as it is read. One thread at a time. */
public final class RecordFindings {
    private static final int MAX_NOTES = 20;

    long missing;
    long overflows;
    long gaps;
    double gapSeconds;
    long repeatedTimes;
    long backwardTimes;
    long duplicateRows;
    public long overlappingRows;
    public long cutShort;
    long untimedRows;
    private final List<String> notes = new ArrayList<>();
    private long moreNotes;

    /**
     * The tallies.
     *
     * @param missing cells with no value
     * @param overflows cells that hold a logger's mark for an input out of range
     * @param duplicateRows rows left out because their file had already given the same times and values
     * @param overlappingRows rows left out because another file had given them
     * @param cutShort files whose end is cut short
     */
    public record Counts(
            long missing,
            long overflows,
            long gaps,
            double gapSeconds,
            long repeatedTimes,
            long backwardTimes,
            long duplicateRows,
            long overlappingRows,
            long cutShort) {}

    public Counts counts() {
        return new Counts(
                missing,
                overflows,
                gaps,
                gapSeconds,
                repeatedTimes,
                backwardTimes,
                duplicateRows,
                overlappingRows,
                cutShort);
    }

    /** Everything found, a sentence each. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(notes);
        add(all, moreNotes, "more note", ", not shown");
        add(all, missing, "missing value", " (NAN or empty), left out");
        add(all, overflows, "overflow marker", ", left out");
        add(all, gaps, "gap", " in time, " + UnitSystem.SI.format(gapSeconds, Dimension.TIME) + " in all");
        add(all, untimedRows, "row", " with no time, kept in the file's order");
        add(all, repeatedTimes, "repeated time", "");
        add(all, backwardTimes, "backward step", " in time");
        add(all, duplicateRows, "duplicate row", ", left out");
        add(all, overlappingRows, "overlapping row", " that another file had given, left out");
        return all;
    }

    public void note(String note) {
        if (notes.contains(note)) {
            return;
        }
        if (notes.size() < MAX_NOTES) {
            notes.add(note);
        } else {
            moreNotes++;
        }
    }

    private static void add(List<String> all, long count, String noun, String rest) {
        if (count > 0) {
            all.add(Wording.count(count, noun) + rest);
        }
    }
}
