package girderwatch.bridge.node;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.SampleBlock.Arrival;
import girderwatch.bridge.bus.Ticker;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * Puts a node's blocks in order, and gives each sample once. A block that follows a hole waits a while for the hole to
 * be filled; then the hole is a gap, measured in sample numbers, or on the host's clock if the node restarted. Samples
 * that fill a hole after that are given as late. Not thread-safe.
 */
final class BlockSequencer {
    private static final int MAX_VALUES = 1 << 17;
    private static final int MAX_BLOCKS = 1024;
    private static final int BOOTS_REMEMBERED = 16;
    private static final int HOLES_REMEMBERED = 128;

    /** For this long after a restart, blocks from before it are stragglers. Later they are the node's real stream. */
    private static final double STRAGGLER_SECONDS = 60;

    /** How far a node's count may run ahead of the host's clock, as when it drops part of a backlog. */
    private static final double AHEAD_SECONDS = 86_400;

    /** A block that is further ahead of the host's clock may have a corrupt number, so another must bear it out. */
    private static final double DOUBTED_SECONDS = 30;

    /** A shorter wait for the first block is start-up, and not an outage. */
    private static final double START_UP_SECONDS = 15;

    private static final int PAIR_BYTES = 2 * Long.BYTES;
    private static final Comparator<Waiting> BY_NUMBER = Comparator.comparingLong(held -> held.block.first());

    private record Waiting(NodeBlock block, long arrived) {}

    /** Sample numbers from {@code from} up to, but not including, {@code to}. */
    private record Range(long from, long to) {}

    /** Samples that are ready to be read, with the sequencer's {@code next} and {@code holes} as they stood after them. */
    private record Due(NodeBlock block, Range range, long missed, Arrival arrival, long next, List<Range> holes) {}

    private record Ended(long next, long nanos) {}

    private final NodeSettings settings;
    private final Ticker ticker;
    private final SenderWatch senders;
    private final Queue<Waiting> waiting = new PriorityQueue<>(BY_NUMBER);

    /** Blocks for holes that were given up. They are gathered, so that a backlog interrupts the live stream seldom. */
    private final List<Waiting> late = new ArrayList<>();

    private final Queue<Due> due = new ArrayDeque<>();
    private final Map<Long, Ended> ended = new LinkedHashMap<>();
    private List<Range> holes = List.of();
    private long heldSamples;

    /** How many samples of the first due range have been read. */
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
        this.senders = new SenderWatch(ticker);
        this.lastArrived = ticker.nanos();
        if (position != null && position.length > 0 && position.length % PAIR_BYTES == 0) {
            ByteBuffer saved = ByteBuffer.wrap(position);
            boot = saved.getLong();
            next = saved.getLong();
            while (saved.hasRemaining()) {
                addHole(saved.getLong(), saved.getLong());
            }
        }
    }

    /** Takes a block, unless it is a repeat or a straggler from before the node's restart. */
    boolean offer(NodeBlock block) throws RefusedMessageException {
        senders.see(block);
        if (block.boot() != boot && !restart(block)) {
            return false;
        }
        boolean old = block.end() <= next;
        if (old && holes.stream().noneMatch(hole -> hole.from < block.end() && block.first() < hole.to)) {
            return false;
        }
        if (secondsAhead(block) > AHEAD_SECONDS) {
            throw RefusedMessageException.malformed(
                    "seq has jumped ahead by more than a day; a node that counts anew must change boot");
        }
        if (full()) {
            release(0);
            throw new RefusedMessageException(
                    RefusedMessageException.Reason.BUSY, "blocks come faster than they are read");
        }
        heldSamples += block.length();
        (old ? late : waiting).add(new Waiting(block, ticker.nanos()));
        release(settings.reorderSeconds());
        return true;
    }

    boolean twoSenders() {
        return senders.twoSenders();
    }

    private boolean full() {
        return heldSamples * settings.inputs().size() >= MAX_VALUES
                || waiting.size() + late.size() + due.size() >= MAX_BLOCKS;
    }

    /** How much later the block's number puts it than the host's clock allows. */
    private double secondsAhead(NodeBlock block) {
        return counting ? (block.first() - next) / settings.rateHz() - ticker.secondsSince(lastArrived) : 0;
    }

    private boolean restart(NodeBlock block) {
        Ended before = ended.get(block.boot());
        if (before != null) {
            if (block.end() <= before.next) {
                return false;
            }
            double since = ticker.secondsSince(before.nanos);
            senders.sawFormerBoot(since > settings.reorderSeconds());
            if (since < STRAGGLER_SECONDS) {
                return false;
            }
        }
        release(0);
        ended.remove(block.boot());
        ended.put(boot, new Ended(next, ticker.nanos()));
        if (ended.size() > BOOTS_REMEMBERED) {
            ended.remove(ended.keySet().iterator().next());
        }
        boot = block.boot();
        next = before == null ? 0 : before.next;
        holes = List.of();
        counting = false;
        return true;
    }

    /** Makes due each block that is next, or that has waited this long for those before it. */
    private void release(double patienceSeconds) {
        if (!late.isEmpty() && ticker.secondsSince(late.get(0).arrived) >= patienceSeconds) {
            late.sort(BY_NUMBER);
            late.forEach(held -> fillHoles(held.block));
            late.clear();
        }
        for (Waiting head = waiting.peek(); head != null; head = waiting.peek()) {
            NodeBlock block = head.block;
            double waited = ticker.secondsSince(head.arrived);
            if (block.first() > next && waited < patienceSeconds) {
                return;
            }
            boolean doubted = isDoubted(head);
            if (doubted && patienceSeconds > 0 && waited < patienceSeconds + DOUBTED_SECONDS) {
                return;
            }
            waiting.remove();
            if (doubted || block.end() <= next) {
                heldSamples -= block.length();
            } else {
                makeDue(head);
            }
        }
    }

    /** Whether the block was far ahead of the host's clock when it came, and no other block has come that follows it. */
    private boolean isDoubted(Waiting held) {
        long end = held.block.end();
        double reach = DOUBTED_SECONDS * settings.rateHz();
        return held.block.first() > next
                && secondsAhead(held.block) + ticker.secondsSince(held.arrived) > DOUBTED_SECONDS
                && waiting.stream()
                        .noneMatch(other -> other.block.first() >= end && other.block.first() <= end + reach);
    }

    private void makeDue(Waiting held) {
        NodeBlock block = held.block;
        long from = Math.max(next, block.first());
        long missed = counting ? from - next : missedByClock(held);
        addHole(next, from);
        next = block.end();
        due.add(new Due(
                block, new Range(from, next), missed, counting ? Arrival.NUMBERED : Arrival.TIMED, next, holes));
        heldSamples -= from - block.first();
        counting = true;
        begun = true;
        lastArrived = held.arrived;
    }

    private void addHole(long from, long to) {
        if (from < to) {
            List<Range> more = new ArrayList<>(holes.subList(holes.size() < HOLES_REMEMBERED ? 0 : 1, holes.size()));
            more.add(new Range(from, to));
            holes = List.copyOf(more);
        }
    }

    private void fillHoles(NodeBlock block) {
        heldSamples -= block.length();
        for (Range hole : holes) {
            Range filled = new Range(Math.max(hole.from, block.first()), Math.min(hole.to, block.end()));
            if (filled.from < filled.to) {
                holes = holes.stream().filter(other -> !other.equals(hole)).toList();
                addHole(hole.from, filled.from);
                addHole(filled.to, hole.to);
                due.add(new Due(block, filled, 0, Arrival.LATE, next, holes));
                heldSamples += filled.to - filled.from;
            }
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

    /** Fills a cleared block with what is due, up to the next gap or the next change between late and timely samples. */
    void drain(SampleBlock out) {
        release(settings.reorderSeconds());
        for (Due head = due.peek(); head != null && out.length() < out.capacity(); head = due.peek()) {
            long missed = taken == 0 ? head.missed : 0;
            boolean isLate = head.arrival == Arrival.LATE;
            if (out.length() == 0) {
                out.setMissedBefore(missed);
                out.setArrival(head.arrival);
            } else if (missed > 0 || isLate != (out.arrival() == Arrival.LATE)) {
                return;
            }
            long from = head.range.from + taken;
            int count = (int) Math.min(head.range.to - from, out.capacity() - out.length());
            for (int input = 0; input < out.inputs(); input++) {
                head.block.copy(input, from, out.values(input), out.length(), count);
            }
            out.setLength(out.length() + count);
            Due read = head;
            out.setPosition(() -> position(read, isLate ? read.next : from + count));
            taken += count;
            if (from + count == head.range.to) {
                due.remove();
                heldSamples -= taken;
                taken = 0;
            }
        }
    }

    /** The boot number and the next sample's, and then the start and end of each hole. */
    private static byte[] position(Due read, long next) {
        ByteBuffer bytes = ByteBuffer.allocate(PAIR_BYTES * (1 + read.holes.size()));
        bytes.putLong(read.block.boot()).putLong(next);
        read.holes.forEach(hole -> bytes.putLong(hole.from).putLong(hole.to));
        return bytes.array();
    }
}
