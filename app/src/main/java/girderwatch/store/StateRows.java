package girderwatch.store;

import org.jspecify.annotations.Nullable;

/**
 * Writes the state, which every commit must, in few bytes. Most of it does not change under a train, so the whole is
 * written only now and then, and in between a {@link Patch} against it. Use a new one after a write that failed.
 */
final class StateRows {
    private static final int MOST_PATCHES = 32;
    private static final double LARGEST_PATCH_SHARE = 0.7;
    private static final int LEAST_BYTES_TO_PATCH = 4096;

    private @Nullable StoredState whole;
    private int wholeBytes;
    private int patches;

    void write(Sql sql, StoredState state) {
        if (whole != null
                && wholeBytes >= LEAST_BYTES_TO_PATCH
                && patches < MOST_PATCHES
                && state.parts().keySet().containsAll(whole.parts().keySet())) {
            byte[] patch = state.changesSince(whole).packed();
            if (patch.length <= LARGEST_PATCH_SHARE * wholeBytes) {
                StoredState.put(sql, StoredState.PATCH_ROW, patch);
                patches++;
                return;
            }
        }
        byte[] packed = state.packed();
        StoredState.put(sql, StoredState.WHOLE_ROW, packed);
        whole = state;
        wholeBytes = packed.length;
        patches = 0;
    }
}
