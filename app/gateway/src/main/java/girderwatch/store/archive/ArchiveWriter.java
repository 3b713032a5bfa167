package girderwatch.store.archive;

import girderwatch.common.DaemonThreads;
import girderwatch.monitor.evidence.RecordingLabel;
import girderwatch.monitor.evidence.SignalArchive;
import girderwatch.monitor.evidence.SignalChunk;
import girderwatch.store.file.DataDir;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Packs and writes recordings on a thread of its own. A recording is built under another name and renamed when it is whole,
 * so a kill leaves all of it or none. What the disk cannot take in time is given up, and {@link #problem} says so.
 */
public final class ArchiveWriter implements SignalArchive, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ArchiveWriter.class);
    private static final int MAX_QUEUED_BYTES = 16 << 20;
    private static final long STALL_SECONDS = 5;
    private static final long DRAIN_SECONDS = 20;
    private static final long TRIM_SECONDS = 60;

    /** The store must be able to grow, and to be copied for a full snapshot and once more for a recovery. */
    private static final int STORE_COPIES = 2;

    private static final long STORE_GROWTH_BYTES = 32 << 20;

    private final DataDir dir;
    private final ArchiveFolder folder;
    private final long maxBytes;
    private final Semaphore room = new Semaphore(MAX_QUEUED_BYTES);
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("archive"));

    /** The sources whose open recording has lost a chunk. Only the monitor's thread uses it. */
    private final Set<String> incomplete = new HashSet<>();

    // Only the archive's thread uses these.
    private final Map<String, Draft> drafts = new HashMap<>();
    private @Nullable ArchiveIndex index;

    private volatile boolean stalled;
    private volatile @Nullable String problem;

    /** A recording that is being written. */
    private static final class Draft {
        final Path path;
        final List<SignalChunk.Place> chunks = new ArrayList<>();
        final List<Long> blocks = new ArrayList<>(List.of((long) ArchiveFile.SIGNATURE.length));
        boolean failed;

        Draft(Path path) {
            this.path = path;
        }

        long bytes() {
            return blocks.get(blocks.size() - 1);
        }
    }

    private interface Job {
        void run() throws IOException;
    }

    /** Call it while holding the store's lock. */
    public ArchiveWriter(Path dataDir, long maxBytes) {
        this.maxBytes = maxBytes;
        dir = new DataDir(dataDir);
        folder = ArchiveFolder.in(dataDir);
        // The store grows between trains too.
        var unused = thread.scheduleWithFixedDelay(() -> attempt(() -> makeRoom(0)), 0, TRIM_SECONDS, TimeUnit.SECONDS);
    }

    /** Why the latest recording was lost; null if it was kept. */
    public @Nullable String problem() {
        return problem;
    }

    @Override
    public void resume(String source, long sampleIndex) {
        thread.execute(() -> attempt(() -> index().markUncounted(source, sampleIndex)));
    }

    @Override
    public void add(String source, SignalChunk chunk, boolean mayWait) {
        int bytes = (int) Math.min(
                MAX_QUEUED_BYTES,
                2L * Double.BYTES * chunk.place().length() * chunk.channels().size());
        if (incomplete.contains(source) || !reserve(bytes, mayWait)) {
            incomplete.add(source);
            report("the disk or the processor cannot keep up");
            return;
        }
        thread.execute(() -> {
            Draft draft = draft(source);
            draft.failed = draft.failed || !attempt(() -> append(draft, chunk));
            room.release(bytes);
            stalled = false;
        });
    }

    @Override
    public void finish(RecordingLabel label) {
        boolean whole = !incomplete.remove(label.source());
        thread.execute(() -> {
            Draft draft = draft(label.source());
            drafts.remove(label.source());
            if (whole && !draft.failed && attempt(() -> install(draft, label))) {
                problem = null;
            }
            draft.path.toFile().delete();
        });
    }

    /** Waits until all that was finished so far is on the disk, but not for a disk that hangs. Any thread may call it. */
    public void awaitWritten() {
        try {
            thread.submit(() -> {}).get(DRAIN_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
            report("the disk has not answered for " + DRAIN_SECONDS + " s");
        }
    }

    @Override
    public void close() {
        awaitWritten();
        thread.shutdownNow();
    }

    private boolean reserve(int bytes, boolean mayWait) {
        try {
            stalled = !room.tryAcquire(bytes, mayWait && !stalled ? STALL_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        return !stalled;
    }

    private Draft draft(String source) {
        return drafts.computeIfAbsent(
                source, id -> new Draft(folder.path().resolve(HexFormat.of().toHexDigits(id.hashCode()) + ".part")));
    }

    private void append(Draft draft, SignalChunk chunk) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        List<Long> ends = new ArrayList<>();
        for (SignalChunk.Channel channel : chunk.channels()) {
            packed.writeBytes(ArchiveFile.block(channel));
            ends.add(draft.bytes() + packed.size());
        }
        write(draft, packed.toByteArray(), false);
        draft.blocks.addAll(ends);
        draft.chunks.add(chunk.place());
    }

    private void install(Draft draft, RecordingLabel label) throws IOException {
        write(draft, ArchiveFile.ending(new ArchiveFile.Contents(label, draft.chunks, draft.blocks)), true);
        ArchiveEntry entry = ArchiveEntry.of(index().nextSerial(), label);
        DataDir.rename(draft.path, folder.file(entry));
        index().add(entry);
    }

    private void write(Draft draft, byte[] bytes, boolean sync) throws IOException {
        long others = drafts.values().stream()
                .filter(other -> !other.path.equals(draft.path))
                .mapToLong(Draft::bytes)
                .sum();
        long needed = ArchiveIndex.onDisk(draft.bytes() + bytes.length);
        if (needed > maxBytes / 2) {
            throw new IOException("one recording would take more than half of archive.size");
        } else if (!makeRoom(needed + others)) {
            throw new IOException("the disk has room only for the store and its snapshots");
        }
        boolean first = draft.chunks.isEmpty();
        if (first) {
            Files.createDirectories(folder.path());
        }
        try (FileOutputStream out = new FileOutputStream(draft.path.toFile(), !first)) {
            out.write(first ? ArchiveFile.SIGNATURE : new byte[0]);
            out.write(bytes);
            if (sync) {
                out.getFD().sync();
            }
        }
    }

    /** Drops old recordings so that these bytes fit too, and says whether they do. */
    private boolean makeRoom(long bytes) throws IOException {
        // A disk that is gone or read-only shows no free space, which is no reason to drop anything.
        long spare = Files.isWritable(dir.path())
                ? dir.freeBytes() - STORE_COPIES * dir.storeBytes() - STORE_GROWTH_BYTES
                : 0;
        long limit = Math.min(maxBytes, index().bytes() + spare) - bytes;
        index().trimTo(Math.max(0, limit));
        return limit >= 0;
    }

    private ArchiveIndex index() {
        if (index == null) {
            index = new ArchiveIndex(folder);
            Stream.of(Objects.requireNonNullElse(folder.path().toFile().listFiles(), new File[0]))
                    .filter(file -> file.getName().endsWith(".part"))
                    .forEach(File::delete);
        }
        return index;
    }

    private boolean attempt(Job job) {
        try {
            job.run();
            return true;
        } catch (IOException | RuntimeException e) {
            LOG.debug("the archive was not written", e);
            report(Objects.toString(e.getMessage(), e.toString()));
            return false;
        }
    }

    private void report(String cause) {
        if (problem == null) {
            LOG.warn("raw samples are not being archived: {}", cause);
        }
        problem = "Raw samples are not being archived: " + cause + ". Counting is not affected.";
    }
}
