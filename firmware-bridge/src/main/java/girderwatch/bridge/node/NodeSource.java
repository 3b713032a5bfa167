package girderwatch.bridge.node;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The samples of one remote node. A transport's threads {@link #offer} its messages, and the reader takes them in
 * order. The transport stays open when a read fails, so that nothing is lost while the reader waits to try again.
 */
public final class NodeSource implements Source {
    /** A way for a node's messages to come. */
    @FunctionalInterface
    public interface Transport {
        Link open(NodeSource receiver) throws IOException;
    }

    /** An open transport. */
    public interface Link extends Closeable {
        /** Why no message can come now, or null. */
        default @Nullable String problem() {
            return null;
        }
    }

    private static final Logger LOG = LoggerFactory.getLogger(NodeSource.class);
    private static final long WAIT_MILLIS = 100;
    /** After this long with no usable block, a known cause is reported as a failure. */
    private static final double PATIENCE_SECONDS = 10;

    private static final double LOG_EVERY_SECONDS = 60;

    private final NodeSettings settings;
    private final Transport transport;
    private final Ticker ticker;
    /** Guards itself and the four fields after it. */
    private final BlockSequencer sequencer;

    private long usedNanos;
    private @Nullable String unusable;
    private long refused;
    private long nextLogNanos;

    private @Nullable Link link;
    private volatile boolean closed;

    /** Opens the transport at the first read. Samples up to a position that a block gave count as repeats. */
    public NodeSource(NodeSettings settings, Transport transport, Ticker ticker, byte @Nullable [] position) {
        this.settings = settings;
        this.transport = transport;
        this.ticker = ticker;
        this.sequencer = new BlockSequencer(settings, ticker, position);
        this.usedNanos = ticker.nanos();
        this.nextLogNanos = usedNanos;
    }

    public String node() {
        return settings.node();
    }

    /** Takes one SenML pack. A repeat is dropped without complaint. Any thread may call it; it never waits long. */
    public void offer(byte[] payload) throws RefusedMessageException {
        try {
            NodeBlock block = NodeBlock.parse(payload, settings);
            synchronized (sequencer) {
                if (sequencer.offer(block)) {
                    usedNanos = ticker.nanos();
                    unusable = null;
                    sequencer.notifyAll();
                } else {
                    unusable = "it repeats samples that were counted; boot must change each time the node starts";
                }
            }
        } catch (RefusedMessageException refusal) {
            if (refusal.reason() != RefusedMessageException.Reason.BUSY) {
                refused(String.valueOf(refusal.getMessage()));
            }
            throw refusal;
        }
    }

    /** Notes that a message from the node was refused. The log gets a line a minute, with a count. */
    public void refused(String why) {
        synchronized (sequencer) {
            unusable = why;
            refused++;
            if (ticker.passed(nextLogNanos)) {
                nextLogNanos = ticker.after(LOG_EVERY_SECONDS);
                LOG.warn("refused a message from node {} ({} so far): {}", node(), refused, why);
            }
        }
    }

    @Override
    public double rateHz() {
        return settings.rateHz();
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        Link open = link();
        if (open == null) {
            return false;
        }
        String problem = open.problem();
        synchronized (sequencer) {
            sequencer.drain(block);
            if (block.length() == 0) {
                awaitOffer();
                sequencer.drain(block);
            }
            if (block.length() == 0 && problem != null) {
                throw new IOException(problem);
            }
            if (block.length() == 0 && unusable != null && ticker.secondsSince(usedNanos) > PATIENCE_SECONDS) {
                throw new IOException("nothing usable comes from node " + node() + ": " + unusable);
            }
        }
        return true;
    }

    @Override
    public @Nullable String problem() {
        synchronized (sequencer) {
            return sequencer.twoSenders()
                    ? "two nodes seem to send as " + node()
                            + ", and the samples of one are dropped. Give each node a source, and a topic or key, of its own"
                    : null;
        }
    }

    @SuppressWarnings("WaitNotInLoop") // Waking early only gives an empty block.
    private void awaitOffer() throws InterruptedIOException {
        try {
            sequencer.wait(WAIT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    private synchronized @Nullable Link link() throws IOException {
        if (link == null && !closed) {
            link = transport.open(this);
        }
        return link;
    }

    public boolean closed() {
        return closed;
    }

    @Override
    public synchronized void close() throws IOException {
        closed = true;
        Link open = link;
        link = null;
        if (open != null) {
            open.close();
        }
    }
}
