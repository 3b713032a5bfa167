package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.bridge.RecordPeriod;
import girderwatch.common.Stamp;
import girderwatch.monitor.coverage.Gap.Kind;
import girderwatch.monitor.spec.GapPolicy;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Knows for each period of a record whether it was counted, quiet or missed, in whatever order its blocks come. A block
 * that lands in a gap takes that much of the gap back. One that lands on counted time, or far from all of it, shows a
 * clock that was set or a false date: it begins an era of its own, and no gap is booked between eras.
 */
public final class PeriodBook {
    /** A longer step is a clock being set, not a time without readings. */
    private static final long MAX_GAP = 366 * RecordEra.DAY;

    /** So is a step to or from a date this far ahead of the gateway's clock. */
    private static final Duration FUTURE = Duration.ofDays(30);

    /** A step back by less than this is a clock that wavers. */
    private static final long WAVER = Duration.ofSeconds(1).toNanos();

    private static final int MAX_ERAS = 8;

    /** What a period of a record was. */
    public enum Use {
        COUNTED,
        QUIET,
        MISSED,
        /** Old segments and the quiet gaps between them, which are no longer kept apart. */
        COUNTED_OR_QUIET,
        /** Old segments and the missed gaps between them. */
        COUNTED_OR_MISSED,
        /** Counted by an earlier release, or too long ago for its gaps to be kept. */
        NOT_KEPT
    }

    /** A period on the record's clock, in nanoseconds: since 1970 if it is {@code dated}. */
    public record Period(boolean dated, long from, long to, Use use) {}

    /**
     * How a block stands to the one before it.
     *
     * @param shift what to add to its times, where a local time was the second of two alike
     * @param apartSeconds the time between the two, whichever is the later; 0 if it follows, or if the clock was set
     * @param breaks whether it begins a segment
     * @param adjoins whether it was late and joins counted time without a gap, as no triggered segment does
     */
    public record Step(long shift, double apartSeconds, boolean breaks, boolean adjoins) {
        public boolean follows() {
            return apartSeconds == 0 && !breaks;
        }
    }

    /** By how many seconds the missed and the quiet time have changed. Either may have fallen. */
    public record Change(double missed, double quiet) {}

    /**
     * What survives a restart.
     *
     * @param eras the one being read first
     * @param cursor the time of the latest reading
     */
    public record State(
            @JsonProperty("eras") List<RecordEra.State> eras,
            @JsonProperty("cursor") long cursor,
            @JsonProperty("segments") SegmentLog.State segments) {
        public Optional<Instant> countedUntil() {
            PeriodBook book = new PeriodBook(GapPolicy.UNMONITORED, 1);
            book.restore(this);
            return book.countedUntil();
        }
    }

    private final GapPolicy policy;
    private final long interval;
    private final SegmentLog segments = new SegmentLog();
    private final List<RecordEra> eras = new ArrayList<>();
    private Rebooking change = new Rebooking();
    private long cursor;

    public PeriodBook(GapPolicy policy, double rateHz) {
        this.policy = policy;
        interval = Math.round(1e9 / rateHz);
    }

    public SegmentLog segments() {
        return segments;
    }

    public boolean isEmpty() {
        return eras.isEmpty();
    }

    /** Whether gaps are taken as quiet now. */
    public boolean gapsAreQuiet() {
        return policy == GapPolicy.QUIET || (policy == GapPolicy.FROM_RECORD && segments.triggered());
    }

    /** The time of the latest reading, on the record's clock. */
    public long cursor() {
        return cursor;
    }

    /** Begins the book of a record that a store of format 1 has counted up to so many intervals before this period. */
    public void continueUnrecorded(RecordPeriod next, long missedBefore) {
        cursor = next.first() - (missedBefore + 1) * interval;
        RecordEra era = new RecordEra(next.dated(), cursor + interval);
        era.add(Gap.unknown(next.dated() ? cursor - 10 * MAX_GAP : Math.min(0, cursor), cursor + interval), change);
        eras.add(era);
    }

    /** Books a block's period. Call {@link #judge} after one that does not follow, once its segment has been dealt with. */
    public Step place(RecordPeriod period, Stamp now) {
        RecordEra current = eras.isEmpty() || eras.get(0).dated != period.dated() ? null : eras.get(0);
        if (current != null) {
            long shift = follows(period.first(), period) ? 0 : period.repeatedHour();
            if (follows(period.first() + shift, period)) {
                cover(current, Math.min(cursor, period.first() + shift), period, shift);
                return new Step(shift, 0, false, false);
            }
        }
        long shift = hasCounted(period.first(), period) && !hasCounted(period.first() + period.repeatedHour(), period)
                ? period.repeatedHour()
                : 0;
        long start = period.first() + shift;
        boolean goesOn = current != null
                && !period.opensFile()
                && start > cursor
                && !current.hasCounted(start)
                && distance(current, start, now) <= MAX_GAP;
        RecordEra era = current != null && goesOn ? current : eraFor(start, period.dated(), now);
        long apart = era == current ? Math.max(interval, Math.abs(start - cursor) - interval) : 0;
        boolean adjoins = era.hasCounted(start - period.maxStep());

        if (start > era.to) {
            era.to += Math.min(era.strayed, start - era.to);
            if (start - era.to + interval > period.maxStep()) {
                era.add(Gap.missed(era.to, start, segments.ended()), change);
            }
        } else if (start < era.from) {
            era.add(Gap.missed(start, era.from, segments.ended()), change);
        }
        eras.remove(era);
        eras.add(0, era);
        cover(era, start, period, shift);
        return new Step(shift, apart / 1e9, apart == 0 || apart >= SegmentLog.BREAK_NANOS, adjoins);
    }

    /** Decides anew which gaps are quiet. */
    public void judge() {
        eras.forEach(era -> era.judge(era == eras.get(0) ? cursor : era.to, policy, segments, change));
    }

    /** What has been booked or taken back since the last call. */
    public Change takeChange() {
        Change taken = new Change(change.missed, change.quiet);
        change = new Rebooking();
        return taken;
    }

    /** The date up to which the record has been counted. Files with a false date do not move it. */
    public Optional<Instant> countedUntil() {
        return eras.stream()
                .filter(era -> era.dated)
                .max(Comparator.comparingDouble(era -> era.to - era.from - (double) era.strayed))
                .map(era -> Instant.EPOCH.plusNanos(era.to).truncatedTo(ChronoUnit.MILLIS));
    }

    public double longestQuietSeconds() {
        return eras.isEmpty() ? 0 : eras.get(0).longestQuietSeconds();
    }

    public State state() {
        return new State(eras.stream().map(RecordEra::state).toList(), cursor, segments.state());
    }

    public void restore(State state) {
        state.eras.forEach(era -> eras.add(new RecordEra(era)));
        cursor = state.cursor;
        segments.restore(state.segments);
    }

    /** Every period of a saved book, era by era in the order of their starts. */
    public static List<Period> periods(State state) {
        List<Period> periods = new ArrayList<>();
        for (RecordEra.State era : state.eras.stream()
                .sorted(Comparator.comparingLong(RecordEra.State::from))
                .toList()) {
            long from = era.from();
            for (Gap gap : era.gaps()) {
                periods.add(new Period(era.dated(), from, gap.from(), Use.COUNTED));
                periods.add(new Period(era.dated(), gap.from(), gap.to(), use(gap)));
                from = gap.to();
            }
            periods.add(new Period(era.dated(), from, era.to(), Use.COUNTED));
        }
        periods.removeIf(period -> period.from >= period.to);
        return periods;
    }

    private static Use use(Gap gap) {
        if (gap.kind() == Kind.QUIET) {
            return gap.merged() ? Use.COUNTED_OR_QUIET : Use.QUIET;
        }
        return gap.kind() == Kind.UNKNOWN ? Use.NOT_KEPT : gap.merged() ? Use.COUNTED_OR_MISSED : Use.MISSED;
    }

    private boolean follows(long start, RecordPeriod period) {
        return start - cursor > -WAVER && start - cursor <= period.maxStep();
    }

    private boolean hasCounted(long time, RecordPeriod period) {
        return eras.stream().anyMatch(era -> era.dated == period.dated() && era.hasCounted(time));
    }

    private void cover(RecordEra era, long start, RecordPeriod period, long shift) {
        cursor = period.last() + shift;
        era.cover(start, cursor + interval, period.maxStep() - interval, change);
        for (RecordEra each : eras) {
            each.strayed = each == era ? 0 : each.strayed + Math.max(0, cursor + interval - start);
        }
    }

    /** The era with a gap at this time, or else the one whose end is nearest, or else a new one. */
    private RecordEra eraFor(long start, boolean dated, Stamp now) {
        @Nullable RecordEra nearest = null;
        for (RecordEra era : eras) {
            long distance = era.dated == dated ? distance(era, start, now) : Long.MAX_VALUE;
            if (distance <= MAX_GAP && (nearest == null || distance < distance(nearest, start, now))) {
                nearest = era;
            }
        }
        if (nearest == null && eras.size() == MAX_ERAS) {
            eras.stream()
                    .min(Comparator.comparingLong(era -> era.to - era.from))
                    .ifPresent(eras::remove);
        }
        return nearest != null ? nearest : new RecordEra(dated, start);
    }

    /** The gap that a block at this time would open in the era; the greatest long if it cannot belong there. */
    private long distance(RecordEra era, long start, Stamp now) {
        // Stamps are rounded, so a block may seem to begin a little before the gap that it fills.
        long time = start + interval / 2;
        if (time >= era.from && time < era.to) {
            return era.hasGapAt(time) ? 0 : Long.MAX_VALUE;
        }
        long edge = time < era.from ? era.from : era.to;
        long distance = Math.abs(start - edge);
        Instant future = now.time().plus(FUTURE);
        boolean crosses = era.dated
                && now.clockSet()
                && Instant.EPOCH.plusNanos(start).isAfter(future)
                        != Instant.EPOCH.plusNanos(edge).isAfter(future);
        return crosses && distance > FUTURE.toNanos() ? Long.MAX_VALUE : distance;
    }
}
