package girderwatch.records.history;

import org.jspecify.annotations.Nullable;

/**
 * How much of a file's start has been counted before, as {@link RepeatedRowMatcher} finds it.
 *
 * @param continued the entry whose rows the file begins with, as a copy or a file that has grown does; null if its first
 *     rows are only a part of another record
 */
record AlreadyCounted(long rows, @Nullable CountedFile continued) {
    static final AlreadyCounted NOTHING = new AlreadyCounted(0, null);

    AlreadyCounted atLeast(long others) {
        return new AlreadyCounted(Math.max(rows, others), continued);
    }
}
