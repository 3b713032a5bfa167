package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.coverage.Gap.Kind;
import girderwatch.monitor.spec.GapPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A stretch of a record over which its clock was not set: all of it has been counted, but for its gaps. Times are
 * nanoseconds on that clock.
 */
final class RecordEra {
    static final long DAY = Duration.ofDays(1).toNanos();

    /** Beyond this many, old gaps are merged. */
    private static final int MAX_GAPS = 256;

    /** A gap is unusual if it is so many times as long as the upper quartile. Random traffic leaves one in a thousand. */
    private static final int UNUSUAL_RATIO = 5;

    /** A gap recurs if another one, a day or a week away, shares this much of the longer of the two. */
    private static final double RECURRING_SHARE = 0.7;

    /** An older gap is not judged again, since the one that it could recur in has been seen. */
    private static final long OPEN_TO_JUDGEMENT = 15 * DAY;

    record State(
            @JsonProperty("dated") boolean dated,
            @JsonProperty("from") long from,
            @JsonProperty("to") long to,
            @JsonProperty("strayed") long strayed,
            @JsonProperty("gaps") List<Gap> gaps) {}

    final boolean dated;
    long from;
    long to;

    /** The time counted in other eras since this one was left. A file with a false date still took that long. */
    long strayed;

    private final NavigableMap<Long, Gap> gaps = new TreeMap<>();

    RecordEra(boolean dated, long start) {
        this(new State(dated, start, start, 0, List.of()));
    }

    RecordEra(State state) {
        dated = state.dated;
        from = state.from;
        to = state.to;
        strayed = state.strayed;
        state.gaps.forEach(gap -> gaps.put(gap.from(), gap));
    }

    State state() {
        return new State(dated, from, to, strayed, List.copyOf(gaps.values()));
    }

    boolean hasGapAt(long time) {
        Map.Entry<Long, Gap> gap = gaps.floorEntry(time);
        return gap != null && time < gap.getValue().to();
    }

    boolean hasCounted(long time) {
        return time >= from && time < to && !hasGapAt(time);
    }

    /** Extends the era by a gap at one of its ends. */
    void add(Gap gap, Rebooking change) {
        gaps.put(gap.from(), gap);
        from = Math.min(from, gap.from());
        to = Math.max(to, gap.to());
        change.add(gap);
    }

    /**
     * Marks a period as counted, and takes it out of any gap.
     *
     * @param sliver what is left of a gap is dropped if it is no longer than this
     */
    void cover(long start, long end, long sliver, Rebooking change) {
        from = Math.min(from, start);
        to = Math.max(to, end);
        for (var last = gaps.lowerEntry(end);
                last != null && last.getValue().to() > start;
                last = gaps.lowerEntry(Math.min(end, last.getKey()))) {
            Gap gap = last.getValue();
            gaps.remove(gap.from());
            change.remove(gap);
            if (start - gap.from() > sliver) {
                add(gap.part(gap.from(), start), change);
            }
            if (gap.to() - end > sliver) {
                add(gap.part(end, gap.to()), change);
            }
        }
    }

    /** Decides anew which gaps are quiet, around the time that the record has reached. */
    void judge(long now, GapPolicy policy, SegmentLog segments, Rebooking change) {
        long unusual = unusualLength();
        gaps.replaceAll((start, gap) -> {
            boolean onProbation = segments.isRecent(gap.segment()) && !gap.merged();
            boolean triggered = onProbation ? segments.triggered() : gap.triggered();
            boolean open =
                    !gap.merged() && (onProbation || isNear(gap, now) || (policy == GapPolicy.QUIET && !triggered));
            Kind kind = gap.kind();
            if (policy == GapPolicy.UNMONITORED && kind == Kind.QUIET) {
                kind = Kind.MISSED;
            } else if (open && policy != GapPolicy.UNMONITORED) {
                boolean mayBeQuiet = policy == GapPolicy.QUIET || (triggered && gap.length() >= SegmentLog.BREAK_NANOS);
                boolean settled = kind == Kind.QUIET && !onProbation;
                kind = mayBeQuiet && (settled || gap.length() <= unusual || recurs(gap)) ? Kind.QUIET : Kind.MISSED;
            }
            Gap judged = gap.judged(kind, triggered);
            if (kind != gap.kind()) {
                change.remove(gap);
                change.add(judged);
            }
            return judged;
        });
        while (gaps.size() > MAX_GAPS) {
            mergeOldGaps(now, unusual, segments);
        }
    }

    /** The longest recent gap that is quiet, in seconds. */
    double longestQuietSeconds() {
        return gaps.values().stream()
                .filter(gap -> gap.kind() == Kind.QUIET && !gap.merged())
                .mapToDouble(Gap::seconds)
                .max()
                .orElse(0);
    }

    private long unusualLength() {
        long[] lengths = gaps.values().stream()
                .filter(gap -> !gap.merged() && gap.length() >= SegmentLog.BREAK_NANOS)
                .mapToLong(Gap::length)
                .sorted()
                .toArray();
        return lengths.length == 0 ? SegmentLog.BREAK_NANOS : UNUSUAL_RATIO * lengths[(lengths.length - 1) * 3 / 4];
    }

    private boolean recurs(Gap gap) {
        for (long shift : new long[] {-7 * DAY, -DAY, DAY, 7 * DAY}) {
            Map.Entry<Long, Gap> found = gaps.floorEntry(gap.from() + gap.length() / 2 + shift);
            if (found != null && !found.getValue().merged() && gap.length() < Math.abs(shift)) {
                Gap other = found.getValue();
                long shared = Math.min(gap.to() + shift, other.to()) - Math.max(gap.from() + shift, other.from());
                if (shared >= RECURRING_SHARE * Math.max(gap.length(), other.length())) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isNear(Gap gap, long now) {
        return gap.to() > now - OPEN_TO_JUDGEMENT && gap.from() < now + OPEN_TO_JUDGEMENT;
    }

    /** Merges two quiet neighbours that no later judgement needs, or else the two oldest gaps. */
    private void mergeOldGaps(long now, long unusual, SegmentLog segments) {
        List<Gap> all = new ArrayList<>(gaps.values());
        int first = 0;
        for (int i = 0, run = 0; i < all.size() / 2 && run < 2; i++) {
            Gap gap = all.get(i);
            boolean needed =
                    !gap.merged() && (segments.isRecent(gap.segment()) || (gap.length() > unusual && isNear(gap, now)));
            run = gap.kind() == Kind.QUIET && !needed ? run + 1 : 0;
            first = run == 2 ? i - 1 : 0;
        }
        Gap next = all.get(first + 1);
        gaps.remove(next.from());
        gaps.put(all.get(first).from(), all.get(first).mergedWith(next));
    }
}
