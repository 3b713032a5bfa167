package girderwatch.mqtt.publish;

import girderwatch.assessment.Level;
import girderwatch.assessment.Verdict;
import girderwatch.monitor.status.DetailStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses when each detail is sent, for links that are paid by the byte. A detail is never quite the same twice, since it
 * counts the time monitored, so sending each change would never stop. It goes once after each train, and when its verdict
 * changes. What happens in between is paid from a small allowance, which keeps a site of few details current and holds a
 * large one to about one round for each train.
 */
final class DetailPacing {
    /** What a start or a train grants. The round that it brings is taken out of this first. */
    private static final double ALLOWANCE_BYTES = 24_000;

    /** How fast the allowance grows back: 5 MB a month. */
    private static final double BYTES_PER_SECOND = 2;

    /** The share by which a life must move to be worth a message. */
    private static final double LIFE_TOLERANCE = 0.01;

    private static final int INTERVALS_UNDER_LOAD = 5;

    /** A detail is under load for this long after its sums grew, which outlasts the wait for a passage to end. */
    private static final long LOAD_NANOS = Duration.ofSeconds(15).toNanos();

    /** The longest that a change waits for the load to end. */
    private static final long MAX_WAIT_NANOS = Duration.ofMinutes(5).toNanos();

    private static final long REFRESH_NANOS = Duration.ofHours(6).toNanos();

    private final long interval;
    private final Map<String, Track> tracks = new HashMap<>();
    private double allowance = ALLOWANCE_BYTES;
    private @Nullable Long lastNanos;

    /** Why a detail is due, the most pressing first. */
    enum Reason {
        /** It has become critical, or a person has entered something. */
        URGENT,
        FIRST,
        VERDICT,
        TRAIN,
        FIGURES
    }

    record Due(DetailStatus detail, Reason reason) {}

    /** One detail as it was last sent, and what has happened to it since. */
    private static final class Track {
        private final DetailStatus sent;
        private final long sentNanos;
        private final int bytes;
        private List<Double> sums;
        private long loadEndNanos;
        private long lastCurrentNanos;
        private boolean trainPassed;

        Track(DetailStatus sent, long nanos, int bytes) {
            this.sent = sent;
            this.sentNanos = nanos;
            this.bytes = bytes;
            this.sums = sums(sent);
            this.loadEndNanos = nanos;
            this.lastCurrentNanos = nanos;
        }

        boolean loaded(long nanos) {
            return loadEndNanos - nanos > 0;
        }
    }

    DetailPacing(Duration interval) {
        this.interval = interval.toNanos();
    }

    void trainPassed() {
        tracks.values().forEach(track -> track.trainPassed = true);
        allowance = ALLOWANCE_BYTES;
    }

    void sent(DetailStatus detail, long nanos, int bytes) {
        tracks.put(detail.id(), new Track(detail, nanos, bytes));
        allowance = Math.max(0, allowance - bytes);
    }

    /**
     * The details to send, the most pressing and then the stalest first. Each stays due until it is {@link #sent}.
     *
     * @param nanos the monotonic clock
     * @param all whether every one that has changed at all is wanted now
     */
    List<Due> due(List<DetailStatus> details, long nanos, boolean all) {
        if (lastNanos != null) {
            allowance = Math.min(ALLOWANCE_BYTES, allowance + BYTES_PER_SECOND * (nanos - lastNanos) / 1e9);
        }
        lastNanos = nanos;
        List<Due> changed = new ArrayList<>();
        for (DetailStatus detail : details) {
            Track track = tracks.get(detail.id());
            Reason reason = track == null ? Reason.FIRST : reason(detail, track, nanos, all);
            if (reason != null) {
                changed.add(new Due(detail, reason));
            }
        }
        changed.sort(Comparator.comparing(Due::reason).thenComparingLong(due -> {
            Track track = tracks.get(due.detail().id());
            return track == null ? 0 : track.sentNanos - nanos;
        }));
        return all || changed.stream().mapToInt(this::bytes).sum() <= allowance ? changed : affordable(changed, nanos);
    }

    /** What does not fit the allowance waits for the end of the train, whose round would repeat it. */
    private List<Due> affordable(List<Due> changed, long nanos) {
        List<Due> due = new ArrayList<>();
        double left = allowance;
        for (Due each : changed) {
            Track track = tracks.get(each.detail().id());
            boolean waits = track != null
                    && !track.trainPassed
                    && each.reason() != Reason.URGENT
                    && track.loaded(nanos)
                    && nanos - track.lastCurrentNanos < MAX_WAIT_NANOS;
            if (!waits && (each.reason() != Reason.FIGURES || bytes(each) <= left)) {
                due.add(each);
                left -= bytes(each);
            }
        }
        return due;
    }

    private int bytes(Due due) {
        Track track = tracks.get(due.detail().id());
        return track == null ? 0 : track.bytes;
    }

    private @Nullable Reason reason(DetailStatus detail, Track track, long nanos, boolean all) {
        List<Double> sums = sums(detail);
        if (!sums.equals(track.sums)) {
            track.sums = sums;
            track.loadEndNanos = nanos + LOAD_NANOS;
        }
        Verdict verdict = detail.verdict();
        Verdict before = track.sent.verdict();
        if ((verdict.level() == Level.CRITICAL && before.level() != Level.CRITICAL) || revised(detail, track.sent)) {
            return Reason.URGENT;
        }
        if (verdict.level() != before.level() || !verdict.codes().equals(before.codes())) {
            return Reason.VERDICT;
        }
        long age = nanos - track.sentNanos;
        boolean moved = !sums.equals(sums(track.sent)) || livesDiffer(detail, track.sent);
        if (!moved) {
            track.lastCurrentNanos = nanos;
        }
        if ((all || (track.trainPassed && age >= interval)) && !detail.equals(track.sent)) {
            return Reason.TRAIN;
        }
        if (moved) {
            return age >= (track.loaded(nanos) ? INTERVALS_UNDER_LOAD : 1) * interval ? Reason.FIGURES : null;
        }
        return age >= Math.max(interval, REFRESH_NANOS) && !detail.equals(track.sent) ? Reason.FIGURES : null;
    }

    /** Whether an inspection was entered or withdrawn, or a correction has lowered a sum by more than rounding could. */
    private static boolean revised(DetailStatus detail, DetailStatus before) {
        List<Double> now = sums(detail);
        List<Double> then = sums(before);
        return !Objects.equals(detail.inspections(), before.inspections())
                || IntStream.range(0, now.size()).anyMatch(i -> now.get(i) < (1 - LIFE_TOLERANCE) * then.get(i));
    }

    private static boolean livesDiffer(DetailStatus detail, DetailStatus before) {
        return differ(detail.miner(), before.miner()) || differ(detail.crack(), before.crack());
    }

    private static boolean differ(DetailStatus.@Nullable Model now, DetailStatus.@Nullable Model before) {
        return now != null
                && before != null
                && (now.outlook() != before.outlook()
                        || Math.abs(now.remainingYears() - before.remainingYears())
                                > LIFE_TOLERANCE * before.remainingYears());
    }

    private static List<Double> sums(DetailStatus detail) {
        DetailStatus.Miner miner = detail.miner();
        DetailStatus.Crack crack = detail.crack();
        return List.of(
                miner == null ? detail.cycles() : miner.damage(),
                crack == null ? 0 : crack.depthMm(),
                crack == null ? 0 : crack.lengthMm());
    }
}
