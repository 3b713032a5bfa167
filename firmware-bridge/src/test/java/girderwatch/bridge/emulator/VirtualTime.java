package girderwatch.bridge.emulator;

import girderwatch.bridge.bus.Ticker;
import java.util.concurrent.atomic.AtomicLong;

/** Time that passes only when a driver sleeps or uses a bus. It starts near overflow, as System.nanoTime may. */
public final class VirtualTime implements Ticker {
    private static final long ORIGIN = Long.MAX_VALUE - 3_000_000_000L;

    private final AtomicLong elapsed = new AtomicLong();

    @Override
    public long nanos() {
        return ORIGIN + elapsed.get();
    }

    @Override
    public void sleepUntil(long nanos) {
        elapsed.accumulateAndGet(nanos - ORIGIN, Math::max);
    }

    public void advance(double seconds) {
        elapsed.addAndGet(Math.round(seconds * 1e9));
    }

    public double seconds() {
        return elapsed.get() / 1e9;
    }
}
