package girderwatch.records.quality;

import girderwatch.common.Wording;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Tallies what was wrong with a record, or left out of it, as it is read. One thread at a time. */
public final class RecordFindings {
    private static final int MAX_NOTES = 20;

    long missing;
    /** How many of the missing values were a marker such as -999, and the latest of those. */
    long noValueMarkers;

    double noValueMarker;
    long overflows;
    long gaps;
    double gapSeconds;
    long repeatedTimes;
    long backwardTimes;
    /** Rows left out because their file had already given the same times and values. */
    long duplicateRows;
    /** Rows left out because another file had given them. */
    public long overlappingRows;

    public long cutShort;
    long untimedRows;
    private final List<String> notes = new ArrayList<>();
    private long moreNotes;

    /** The tallies, under their keys in JSON. */
    public Map<String, Number> counts() {
        Map<String, Number> counts = new LinkedHashMap<>();
        counts.put("missing", missing);
        counts.put("overflows", overflows);
        counts.put("gaps", gaps);
        counts.put("gaps_s", gapSeconds);
        counts.put("repeated_times", repeatedTimes);
        counts.put("backward_times", backwardTimes);
        counts.put("duplicate_rows", duplicateRows);
        counts.put("overlapping_rows", overlappingRows);
        counts.put("files_cut_short", cutShort);
        return counts;
    }

    /** Everything found, a sentence each. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(notes);
        add(all, moreNotes, "more note", ", not shown");
        add(all, missing - noValueMarkers, "missing value", " (NAN or empty), left out");
        add(
                all,
                noValueMarkers,
                "marker",
                " such as " + (float) noValueMarker + ", far from the signal, left out as missing");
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

    /** Notes that so many values in all proved to be missing, once their meaning was known. */
    public void missingAtLeast(long values) {
        missing = Math.max(missing, values);
    }
}
