package girderwatch.mqtt.publish;

import girderwatch.assessment.Verdict;
import girderwatch.monitor.status.DetailStatus;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Chooses when each detail is sent, for links that are paid by the byte. A detail is never quite the same twice, since it
 * counts the time monitored, so sending each change would never stop. After news, such as a train, details go at once and
 * then at gaps that grow fourfold, which catches the forecast that follows. One whose damage or crack is growing goes
 * every few intervals, and one whose verdict has a new level or finding goes at once.
 */
final class DetailPacing {
    private static final int WIDENING = 4;
    private static final int INTERVALS_WHILE_GROWING = 5;
    private static final Duration MAX_GAP = Duration.ofMinutes(15);

    private final long interval;
    private final Map<String, Sent> sent = new HashMap<>();
    private long gap;
    private long lastRound;
    private boolean news;

    private record Sent(DetailStatus detail, long nanos) {}

    DetailPacing(Duration interval) {
        this.interval = interval.toNanos();
    }

    void news() {
        news = true;
    }

    /**
     * The details to send, which are then taken as sent.
     *
     * @param nanos the monotonic clock
     * @param all whether every one that has changed is wanted now, as on the first call
     */
    List<DetailStatus> due(List<DetailStatus> details, long nanos, boolean all) {
        boolean round = all || nanos - lastRound >= (news ? interval : gap);
        if (round) {
            gap = all || news ? interval : Math.max(interval, Math.min(gap * WIDENING, MAX_GAP.toNanos()));
            lastRound = nanos;
            news = false;
        }
        List<DetailStatus> due = new ArrayList<>();
        for (DetailStatus detail : details) {
            Sent before = sent.get(detail.id());
            if (before == null
                    || (round && !detail.equals(before.detail()))
                    || grown(detail, before, nanos)
                    || judgedAnew(detail.verdict(), before.detail().verdict())) {
                sent.put(detail.id(), new Sent(detail, nanos));
                due.add(detail);
            }
        }
        return due;
    }

    private static boolean judgedAnew(Verdict verdict, Verdict before) {
        return verdict.level() != before.level() || !verdict.codes().equals(before.codes());
    }

    private boolean grown(DetailStatus detail, Sent before, long nanos) {
        return nanos - before.nanos() >= INTERVALS_WHILE_GROWING * interval
                && !sums(detail).equals(sums(before.detail()));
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
