package girderwatch.service.hardware;

import girderwatch.service.hardware.HardwareReport.Commits;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Times synced transactions, with the store's own settings, in a scratch database on the data folder's disk. */
final class CommitProbe {
    private static final int COMMITS = 20;
    private static final int COMMIT_BYTES = 32 * 1024;

    private CommitProbe() {}

    /** Spreads its commits over that many seconds, and leaves nothing behind. */
    static Commits measure(Path dataDir, double seconds) throws IOException, InterruptedException {
        Path folder = dataDir.toAbsolutePath();
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        Path file = Files.createTempFile(folder, "hardware-check", ".db");
        double[] times = new double[COMMITS];
        try (Sql sql = Sql.writing(file)) {
            sql.script("CREATE TABLE probe (body BLOB)");
            for (int i = 0; i < COMMITS; i++) {
                Thread.sleep((long) (1000 * seconds / COMMITS));
                long start = System.nanoTime();
                sql.atomically(() -> sql.update("INSERT INTO probe VALUES (randomblob(?))", COMMIT_BYTES));
                times[i] = (System.nanoTime() - start) / 1e9;
            }
        } finally {
            DataDir.discard(file);
        }
        Arrays.sort(times);
        return new Commits(COMMITS, times[COMMITS / 2], times[COMMITS - 1]);
    }
}
