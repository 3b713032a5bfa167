package girderwatch.store.recovery;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoredState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a store starts from: itself if it is sound, or else the newest good snapshot, or else nothing. Finding that out
 * only reads, so the monitor can start on a disk that takes no writes, and {@link #build} can follow later.
 *
 * @param snapshot what the store must be rebuilt from
 * @param aside where the broken files go, if the store must be built
 * @param broken the snapshots that failed their check
 */
public record StoreRecovery(
        StoredState state,
        @Nullable SnapshotFile snapshot,
        @Nullable Path aside,
        List<SnapshotFile> broken) {

    public static StoreRecovery find(DataDir dir, String site, Schema schema, long lastStoredSeq) {
        List<SnapshotFile> snapshots = SnapshotFile.in(dir);
        if (lastStoredSeq < 0
                && snapshots.isEmpty()
                && dir.storeFiles().stream().noneMatch(Files::exists)) {
            return new StoreRecovery(StoredState.fresh(site), null, dir.setAsideFolder("broken"), List.of());
        }
        try (Sql sql = new ReadConnection(dir).openOnce()) {
            StoredState state = ofSite(schema.verify(sql, dir.store()), site, dir.store());
            Optional<StoreHeader> newest = snapshots.stream().findFirst().flatMap(SnapshotFile::head);
            if (newest.isPresent() && newest.get().revision() > state.head().revision()) {
                StoreRecovery newer = recover(dir, site, schema, "the file is older than its own snapshot");
                if (newer.snapshot != null
                        && newer.state.head().revision() > state.head().revision() + 1) {
                    return newer;
                }
            }
            return new StoreRecovery(checkedAgainstLock(state, lastStoredSeq), null, null, List.of());
        } catch (StoreException e) {
            if (!e.isDamageOrBadMedium()) {
                throw InputException.in(dir.store(), e.getMessage() + "; check its owner and permissions");
            }
            return recover(dir, site, schema, String.valueOf(e.getMessage()));
        }
    }

    /** Chooses the newest snapshot that passes its check. */
    public static StoreRecovery recover(DataDir dir, String site, Schema schema, String fault) {
        Path aside = dir.setAsideFolder("broken");
        List<SnapshotFile> broken = new ArrayList<>();
        for (SnapshotFile snapshot : SnapshotFile.in(dir)) {
            try {
                StoredState state = ofSite(snapshot.verify(schema), site, snapshot.file());
                String loss = "The store was unusable (" + fault + ") and has been recovered from a snapshot. "
                        + period(state.head()) + kept(dir, aside);
                return new StoreRecovery(state.with(state.head().branched(site, loss)), snapshot, aside, broken);
            } catch (StoreException e) {
                broken.add(snapshot);
            }
        }
        String loss = "The store was unusable (" + fault + ") and has no good snapshot. All that was counted until "
                + Wording.time(Instant.now()) + " is lost, and the sums start again from zero: restore a backup."
                + kept(dir, aside);
        return new StoreRecovery(
                new StoredState(StoreHeader.fresh(site).branched(site, loss), null, Map.of()), null, aside, broken);
    }

    /** What a rebuild costs a monitor that is running. */
    public String historyLost(String fault, DataDir dir, StoreHeader lastWritten) {
        if (snapshot != null && state.head().revision() >= lastWritten.revision()) {
            return "The store became unusable (" + fault
                    + ") and is rebuilt. The damage sums and crack sizes are intact, and so is"
                    + " its history. Find out what happened to it." + kept(dir, Objects.requireNonNull(aside));
        }
        return "The store became unusable (" + fault + ") and is rebuilt. The damage sums and crack sizes are intact;"
                + " the passages, alarm changes and spectra "
                + (snapshot == null
                        ? "until "
                        : "from " + Wording.time(state.head().time()) + " to ") + Wording.time(Instant.now())
                + " are lost." + kept(dir, Objects.requireNonNull(aside));
    }

    public boolean mustBeBuilt() {
        return aside != null;
    }

    /** What to read until the store is built. */
    public Sql openSubstitute(DataDir dir, Schema schema) {
        if (snapshot != null) {
            return snapshot.open();
        }
        Sql empty = Sql.inMemory(dir.store());
        schema.create(empty);
        return empty;
    }

    /** Builds the store, and only then sets aside what it replaces. */
    public void build(DataDir dir, Schema schema) {
        Path folder = Objects.requireNonNull(aside);
        DataDir.install(dir.store(), draft -> fill(draft, dir, schema), () -> {
            DataDir.moveInto(folder, dir.storeFiles());
            DataDir.moveInto(folder, broken.stream().map(SnapshotFile::file).toList());
        });
    }

    private void fill(Path draft, DataDir dir, Schema schema) {
        if (snapshot != null) {
            snapshot.copyTo(draft);
        }
        try (Sql sql = Sql.building(draft)) {
            schema.create(sql);
            state.write(sql);
        }
        dir.giveToOwner(draft);
    }

    /** A store that is sound but has lost synced commits, as when its log was deleted, must not go on in silence. */
    private static StoredState checkedAgainstLock(StoredState state, long lastStoredSeq) {
        StoreHeader head = state.head();
        if (lastStoredSeq <= head.seq() || head.recovery() != null) {
            return state;
        }
        return state.with(head.branched(
                head.site(),
                "The store has lost its latest commits, with events " + (head.seq() + 1) + " to " + lastStoredSeq + ". "
                        + period(head)));
    }

    public static StoredState ofSite(StoredState state, String site, Path file) {
        String other = state.head().site();
        if (!other.equals(site)) {
            throw InputException.in(
                    file,
                    "this is the store of site '" + other + "', not of '" + site + "'; correct 'site', or give this"
                            + " site its own 'data-dir'. To rename a site, use 'backup', then 'restore --rename-site'");
        }
        return state;
    }

    private static String period(StoreHeader last) {
        return "What was counted from " + Wording.time(last.time()) + " to " + Wording.time(Instant.now())
                + " is lost, unless its record can be read again.";
    }

    private static String kept(DataDir dir, Path aside) {
        return dir.storeFiles().stream().anyMatch(Files::exists)
                ? " The broken files are kept in " + aside.getFileName() + "."
                : "";
    }
}
