package girderwatch.bridge.node;

import girderwatch.bridge.bus.Ticker;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Notices that two nodes send to one source, so that the samples of one are being dropped. The signs are two names or two
 * boot numbers that take turns, and different samples under one number. Not thread-safe.
 */
final class SenderWatch {
    /** The evidence that settles it. One corrupt block, or a straggler or two after a restart, stays below this. */
    private static final int PROOF = 6;

    private static final int STRAGGLER = 2;
    private static final int OTHER_SAMPLES = 3;
    private static final double FORGET_SECONDS = 60;
    private static final int BLOCKS_REMEMBERED = 256;

    private record Key(long boot, long first, int length) {}

    private final Ticker ticker;
    private final Map<Key, Integer> contents = new LinkedHashMap<>();
    private @Nullable String name;
    private @Nullable String formerName;
    private int evidence;
    private long evidenceNanos;

    SenderWatch(Ticker ticker) {
        this.ticker = ticker;
    }

    void see(NodeBlock block) {
        if (!block.sender().equals(name)) {
            add(block.sender().equals(formerName) ? PROOF : 0);
            formerName = name;
            name = block.sender();
        }
        Integer known = contents.putIfAbsent(new Key(block.boot(), block.first(), block.length()), block.contentHash());
        add(known != null && known != block.contentHash() ? OTHER_SAMPLES : 0);
        if (contents.size() > BLOCKS_REMEMBERED) {
            contents.remove(contents.keySet().iterator().next());
        }
    }

    /**
     * New samples have come under a boot number that another had replaced.
     *
     * @param overdue whether that was longer ago than a block may be delayed
     */
    void sawFormerBoot(boolean overdue) {
        add(overdue ? PROOF : STRAGGLER);
    }

    boolean twoSenders() {
        return evidence >= PROOF && ticker.secondsSince(evidenceNanos) < FORGET_SECONDS;
    }

    private void add(int weight) {
        if (weight > 0) {
            evidence = Math.min(PROOF, weight + (ticker.secondsSince(evidenceNanos) < FORGET_SECONDS ? evidence : 0));
            evidenceNanos = ticker.nanos();
        }
    }
}
