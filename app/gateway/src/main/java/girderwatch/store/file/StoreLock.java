package girderwatch.store.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import girderwatch.common.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps a second process off the store. The system drops the lock when its process ends, however it ends.
 *
 * <p>The file also holds the number of the last stored event, as evidence from outside the database that there has
 * been a store here, and how far it had come.
 */
public final class StoreLock implements AutoCloseable {
    /** Closing any descriptor of a file drops the process's lock on it, so a second opening must not even try. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final int SEQ_BYTES = 20;

    private final DataDir dir;
    private final Path key;
    private @Nullable RandomAccessFile file;
    private boolean exclusive;
    private boolean closed;
    private long lastStoredSeq = -1;

    /** Takes the lock; on a read-only disk, as much of it as can be had. */
    public StoreLock(DataDir dir) {
        this.dir = dir;
        key = DataDir.canonical(dir.path());
        if (!HELD.add(key)) {
            throw inUse();
        }
        try {
            lockAsFarAsPossible();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Makes sure of the whole lock, before anything is written. */
    public synchronized void requireExclusive() {
        if (!exclusive || !Files.exists(dir.lock())) {
            try {
                DataDir.createFolder(dir.path());
                lock(false);
                dir.giveToOwner(dir.lock());
            } catch (IOException e) {
                throw new StoreException(e);
            }
        }
    }

    /** The last event known to have been stored here; negative if there is no sign of an earlier store. */
    public synchronized long lastStoredSeq() {
        return lastStoredSeq;
    }

    /** Synced only when it goes back: a number that lags raises no false alarm. */
    public synchronized void lastStoredSeq(long seq) {
        if (seq != lastStoredSeq && file != null) {
            try {
                file.seek(0);
                file.write(String.format(Locale.ROOT, "%019d\n", seq).getBytes(US_ASCII));
                if (seq < lastStoredSeq) {
                    file.getFD().sync();
                }
                lastStoredSeq = seq;
            } catch (IOException e) {
                LoggerFactory.getLogger(StoreLock.class).debug("the lock file was not written", e);
            }
        }
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            release();
            HELD.remove(key);
        }
    }

    private void lockAsFarAsPossible() {
        try {
            requireExclusive();
        } catch (StoreException unwritable) {
            try {
                lock(true);
            } catch (IOException e) {
                // There is no lock file and none can be made, so nobody is writing here.
            }
        }
    }

    private void lock(boolean shared) throws IOException {
        RandomAccessFile opened = new RandomAccessFile(dir.lock().toFile(), shared ? "r" : "rw");
        release();
        file = opened;
        if (opened.getChannel().tryLock(0, Long.MAX_VALUE, shared) == null) {
            throw inUse();
        }
        exclusive = !shared;
        byte[] bytes = new byte[SEQ_BYTES];
        String text = new String(bytes, 0, Math.max(0, opened.read(bytes)), US_ASCII).strip();
        lastStoredSeq = text.matches("0\\d{18}") ? Long.parseLong(text) : text.isEmpty() ? -1 : 0;
    }

    private void release() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(StoreLock.class).debug("the lock file did not close", e);
        }
        file = null;
        exclusive = false;
    }

    private InputException inUse() {
        return InputException.in(
                dir.path(),
                "the store is in use by another girderwatch process; stop that one, or give this site its own"
                        + " data-dir");
    }
}
