package girderwatch.common;

import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Shares work on a block of samples among the processor's cores, where there is enough of it. */
public final class ParallelWork {
    /** With fewer values than this, waking another core costs more than it saves. A live block is far smaller. */
    private static final int MIN_SHARED_VALUES = 32_768;

    private ParallelWork() {}

    /** Does parts 0 to {@code parts − 1}, each on so many samples, and returns when all are done. They must be independent. */
    public static void forEach(int parts, int samples, IntConsumer part) {
        if (parts > 1 && (long) parts * samples >= MIN_SHARED_VALUES) {
            IntStream.range(0, parts).parallel().forEach(part);
        } else {
            for (int i = 0; i < parts; i++) {
                part.accept(i);
            }
        }
    }
}
