package girderwatch.store.file;

import org.jspecify.annotations.Nullable;

/**
 * Writes the state, which every commit must, in few bytes. Most of it does not change under a train, so the whole is
 * written only now and then, and in between a {@link JsonPatch} against it. Patches grow as the whole ages, and the mean cost
 * of a commit is least if the whole is renewed as soon as a patch would raise that mean. Use a new one after a write that
 * failed.
 */
public final class StateWriter {
    private static final int MIN_BYTES_TO_PATCH = 4096;

    private @Nullable StoredState whole;

    // Since the whole was written, and including it.
    private long bytes;
    private long commits;

    public void write(Sql sql, StoredState state) {
        if (whole != null && state.parts().keySet().containsAll(whole.parts().keySet())) {
            byte[] patch = state.changesSince(whole).packed();
            if (patch.length <= bytes / commits) {
                StoredState.put(sql, StoredState.PATCH_ROW, patch);
                bytes += patch.length;
                commits++;
                return;
            }
        }
        byte[] packed = state.packed();
        StoredState.put(sql, StoredState.WHOLE_ROW, packed);
        whole = packed.length >= MIN_BYTES_TO_PATCH ? state : null;
        bytes = packed.length;
        commits = 1;
    }
}
