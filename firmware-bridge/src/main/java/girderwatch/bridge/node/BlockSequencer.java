package girderwatch.bridge.node;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.bus.Ticker;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Puts a node's blocks in order, and gives each sample once. A block that follows a hole waits a while for the hole to
 * be filled; then the hole is a gap, measured in sample numbers, or on the host's clock if the node restarted. Not
 * thread-safe.
 */
final class BlockSequencer {
    private static final int MAX_VALUES = 1 << 17;
    private static final int MAX_BLOCKS = 1024;
    private static final int BOOTS_REMEMBERED = 16;
    /** For this long after a restart, blocks from before it are stragglers. Later they are the node's real stream. */
    private static final double STRAGGLER_SECONDS = 60;
    /** How far a node's count may run ahead of the host's clock, as when it drops part of a backlog. */
    private static final double AHEAD_SECONDS = 86_400;
    /** A shorter wait for the first block is start-up, and not an outage. */
    private static final double START_UP_SECONDS = 15;

    private static final int POSITION_BYTES = 2 * Long.BYTES;

    private record Waiting(NodeBlock block, long arrived) {}

    private record Due(NodeBlock block, long from, long missed) {}

    private record Ended(long next, long nanos) {}

    private final NodeSettings settings;
    private final Ticker ticker;
    private final Queue<Waiting> waiting = new PriorityQueue<>(Comparator.comparingLong(held -> held.block.first()));
    private final Queue<Due> due = new ArrayDeque<>();
    private final Map<Long, Ended> ended = new LinkedHashMap<>();
    private long heldSamples;
    /** How many samples of the first due block have been read. */
    private int taken;

    private long boot = -1;
    private long next;
    /** Whether a block of this boot has been released, so that numbers can measure a gap. */
    private boolean counting;

    private boolean begun;
    private long lastArrived;

    /** Continues after a position that one of its blocks gave, or with null from whatever comes first. */
    BlockSequencer(NodeSettings settings, Ticker ticker, byte @Nullable [] position) {
        this.settings = settings;
        this.ticker = ticker;
        this.lastArrived = ticker.nanos();
        if (position != null && position.length == POSITION_BYTES) {
            ByteBuffer saved = ByteBuffer.wrap(position);
            boot = saved.getLong();
            next = saved.getLong();
        }
    }

    /** Takes a block, unless it is a repeat or too late. */
    boolean offer(NodeBlock block) throws RefusedMessageException {
        if (block.boot() != boot && !restart(block)) {
            return false;
        }
        if (block.end() <= next) {
            return false;
        }
        if (counting && (block.first() - next) / settings.rateHz() > ticker.secondsSince(lastArrived) + AHEAD_SECONDS) {
            throw RefusedMessageException.malformed(
                    "seq has jumped ahead by more than a day; a node that counts anew must change boot");
        }
        if (full()) {
            release(0);
            throw new RefusedMessageException(
                    RefusedMessageException.Reason.BUSY, "blocks come faster than they are read");
        }
        heldSamples += block.length();
        waiting.add(new Waiting(block, ticker.nanos()));
        release(settings.reorderSeconds());
        return true;
    }

    private boolean full() {
        return heldSamples * settings.inputs().size() >= MAX_VALUES || waiting.size() + due.size() >= MAX_BLOCKS;
    }

    private boolean restart(NodeBlock block) {
        Ended before = ended.get(block.boot());
        if (before != null && (block.end() <= before.next || ticker.secondsSince(before.nanos) < STRAGGLER_SECONDS)) {
            return false;
        }
        release(0);
        ended.remove(block.boot());
        ended.put(boot, new Ended(next, ticker.nanos()));
        if (ended.size() > BOOTS_REMEMBERED) {
            ended.remove(ended.keySet().iterator().next());
        }
        boot = block.boot();
        next = before == null ? 0 : before.next;
        counting = false;
        return true;
    }

    /** Makes due each block that is next, or that has waited this long for those before it. */
    private void release(double patienceSeconds) {
        for (Waiting head = waiting.peek(); head != null; head = waiting.peek()) {
            NodeBlock block = head.block;
            if (block.first() > next && ticker.secondsSince(head.arrived) < patienceSeconds) {
                return;
            }
            waiting.remove();
            if (block.end() <= next) {
                heldSamples -= block.length();
                continue;
            }
            long from = Math.max(next, block.first());
            due.add(new Due(block, from, counting ? from - next : missedByClock(head)));
            next = block.end();
            counting = true;
            begun = true;
            lastArrived = head.arrived;
        }
    }

    /** A block arrives when its last sample has been taken. */
    private long missedByClock(Waiting first) {
        double seconds = (first.arrived - lastArrived) / 1e9 - first.block.length() / settings.rateHz();
        if (!begun && seconds < START_UP_SECONDS) {
            return 0;
        }
        return Math.max(1, Math.round(seconds * settings.rateHz()));
    }

    /** Fills a cleared block with what is due, up to the next gap. */
    void drain(SampleBlock out) {
        release(settings.reorderSeconds());
        for (Due head = due.peek(); head != null && out.length() < out.capacity(); head = due.peek()) {
            if (taken == 0 && head.missed > 0) {
                if (out.length() > 0) {
                    return;
                }
                out.setMissedBefore(head.missed);
            }
            NodeBlock block = head.block;
            long from = head.from + taken;
            int count = (int) Math.min(block.end() - from, out.capacity() - out.length());
            for (int input = 0; input < out.inputs(); input++) {
                block.copy(input, from, out.values(input), out.length(), count);
            }
            out.setLength(out.length() + count);
            out.setPosition(position(block.boot(), from + count));
            taken += count;
            if (from + count == block.end()) {
                due.remove();
                heldSamples -= block.length();
                taken = 0;
            }
        }
    }

    private static Supplier<byte[]> position(long boot, long next) {
        return () ->
                ByteBuffer.allocate(POSITION_BYTES).putLong(boot).putLong(next).array();
    }
}
