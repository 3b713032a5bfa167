package girderwatch.bridge.bus;

import java.io.InterruptedIOException;
import java.util.concurrent.locks.LockSupport;

/** The monotonic clock, which the emulators replace with virtual time. Any thread may call it. */
public interface Ticker {
    Ticker SYSTEM = new Ticker() {
        /** Shorter waits spin, since Linux lets a sleeper run this much late. */
        private static final long SPIN_NANOS = 60_000;

        @Override
        public long nanos() {
            return System.nanoTime();
        }

        @Override
        public void sleepUntil(long nanos) throws InterruptedIOException {
            for (long left = nanos - nanos(); left > 0; left = nanos - nanos()) {
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("interrupted");
                }
                if (left > SPIN_NANOS) {
                    LockSupport.parkNanos(left - SPIN_NANOS);
                } else {
                    Thread.onSpinWait();
                }
            }
        }
    };

    long nanos();

    /** Returns at that time or later. */
    void sleepUntil(long nanos) throws InterruptedIOException;

    default void sleep(double seconds) throws InterruptedIOException {
        sleepUntil(after(seconds));
    }

    /** The time so many seconds from now. */
    default long after(double seconds) {
        return nanos() + (long) Math.ceil(seconds * 1e9);
    }

    default boolean passed(long nanos) {
        return nanos() - nanos >= 0;
    }

    default double secondsSince(long nanos) {
        return (nanos() - nanos) / 1e9;
    }
}
