package girderwatch.service;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.config.Wiring;
import girderwatch.config.source.SourcePlan;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.signal.zero.RecordPreview;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads one source on a thread of its own, through a ring of blocks that the monitor's thread counts and hands back.
 * When the ring is full the reader waits; what a live source loses meanwhile, it reports as a gap.
 */
final class SourceReader {
    private static final Logger LOG = LoggerFactory.getLogger(SourceReader.class);

    /** Several seconds of a live or paced source's short blocks. */
    private static final int LIVE_BLOCKS = 200;

    private static final int REPLAY_BLOCKS = 4;

    /** After this silence, the samples that screening holds back are counted. */
    private static final double IDLE_SECONDS = 1.5;

    /** After this silence, a live source is lost. */
    private static final double LOST_SECONDS = 15;

    private static final long MAX_RETRY_MILLIS = 5000;

    /** The first look through a large folder may take this long on a small gateway. */
    private static final long MAX_READ_NANOS = TimeUnit.HOURS.toNanos(1);

    private final Wiring.Feed feed;
    private final SourcePipeline pipeline;
    private final Source source;

    /** Adds to the inbox of the {@link Engine}, whose thread drains it. */
    private final Executor monitorThread;

    private final Clocks clocks;
    private final BlockingQueue<Delivery> free;
    private final Thread thread;
    private final boolean retries;
    private final boolean previews;
    private final byte @Nullable [] previewFrom;
    private int blocksToMake;

    private volatile boolean stopping;

    /** Whether the latest read gave nothing. */
    private volatile boolean exhausted;

    private volatile @Nullable String trouble;

    // The monitor's thread alone uses these.
    private long countedNanos;
    private long answeredNanos;
    private boolean done;
    private @Nullable RuntimeException failure;

    /** A block on its way to the monitor's thread. */
    private final class Delivery implements Runnable {
        final SampleBlock block =
                new SampleBlock(feed.spec().channels().size(), feed.spec().blockCapacity());
        boolean waited;

        @Override
        public void run() {
            pipeline.accept(block, waited);
            answeredNanos = clocks.nanos();
            if (block.length() > 0) {
                countedNanos = clocks.nanos();
            }
            free.add(this);
        }
    }

    /** With {@code retries}, a source that fails to read is tried again for ever. */
    SourceReader(Wiring.Feed feed, SourcePipeline pipeline, Executor monitorThread, Clocks clocks, boolean retries)
            throws IOException {
        this.feed = feed;
        this.pipeline = pipeline;
        this.monitorThread = monitorThread;
        this.clocks = clocks;
        countedNanos = clocks.nanos();
        this.retries = retries || feed.spec().live();

        byte[] position = pipeline.position();
        // One file may have been replaced by another record. A folder's counted files are not opened again.
        boolean resumesFolder =
                position != null && feed.plan().delivery() instanceof SourcePlan.Replay replay && replay.manyFiles();
        previews =
                !feed.spec().live() && (!resumesFolder || pipeline.conditioner().needsPreview());
        previewFrom = resumesFolder ? position : null;
        source = feed.plan().opener().open(position);
        blocksToMake = feed.spec().live() ? LIVE_BLOCKS : REPLAY_BLOCKS;
        free = new ArrayBlockingQueue<>(blocksToMake);
        thread = new Thread(this::readAll, "source-" + feed.spec().id());
        thread.setDaemon(true);
    }

    void start() {
        answeredNanos = clocks.nanos();
        countedNanos = clocks.nanos();
        thread.start();
    }

    /** Tells the pipeline of silence. For the monitor's thread. */
    void watch() {
        pipeline.report(source.problem());
        boolean live = feed.spec().live();
        if (done && failure == null) {
            return;
        }
        // A replay that is only slow has not paused: where its blocks end must not depend on the machine's load.
        if (!live && !exhausted) {
            return;
        }
        double silent = (clocks.nanos() - countedNanos) / 1e9;
        double interval = 1 / feed.spec().rateHz();
        if (silent > Math.max(LOST_SECONDS, 5 * interval) && (live || trouble != null)) {
            pipeline.lost(silent, Objects.requireNonNullElse(trouble, "it gives no samples"));
        } else if (silent > (live ? Math.max(IDLE_SECONDS, 3 * interval) : IDLE_SECONDS)) {
            pipeline.idle();
        }
    }

    /** Whether the source has ended or failed for good. For the monitor's thread. */
    boolean done() {
        return done;
    }

    /** For the monitor's thread. */
    @Nullable
    RuntimeException failure() {
        return failure;
    }

    /** When the monitor last counted samples of this source. For the monitor's thread. */
    long countedNanos() {
        return countedNanos;
    }

    /**
     * When the source last showed that it works. A live one must give samples. A folder may be idle for days, so a record
     * need only have ended, or keep answering. For the monitor's thread.
     */
    long aliveNanos() {
        long now = clocks.nanos();
        return !feed.spec().live() && (done || now - answeredNanos < MAX_READ_NANOS) ? now : countedNanos;
    }

    void stop() {
        if (stopping) {
            return;
        }
        stopping = true;
        thread.interrupt();
        try {
            source.close();
        } catch (IOException e) {
            LOG.warn("Source {} did not close: {}", feed.spec().id(), e.getMessage());
        }
    }

    private void readAll() {
        try {
            if (previews) {
                preview();
            }
            pump();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException e) {
            fail(new UncheckedIOException(e));
        } catch (RuntimeException e) {
            fail(e);
        } catch (Error e) {
            // Such as running out of memory. The monitor's thread would otherwise wait for this source for ever.
            monitorThread.execute(() -> {
                throw e;
            });
        }
    }

    /** Reads ahead in a second opening of a record, so that its zeros are known from its first sample. */
    private void preview() throws IOException {
        try (Source second = feed.plan().opener().open(previewFrom)) {
            RecordPreview preview = pipeline.conditioner().readPreview(second);
            monitorThread.execute(() -> pipeline.conditioner().findZeros(preview));
        }
    }

    private void pump() throws IOException, InterruptedException {
        long due = clocks.nanos();
        while (!stopping) {
            Delivery delivery = takeDelivery();
            SampleBlock block = delivery.block;
            if (!read(block)) {
                monitorThread.execute(() -> {
                    pipeline.ended();
                    done = true;
                });
                return;
            }
            exhausted = block.length() == 0;
            // A block is released when its last sample is due. After a pause the pace starts afresh.
            due = exhausted
                    ? clocks.nanos()
                    : due + (long) (block.length() / feed.spec().rateHz() / feed.pace() * 1e9);
            TimeUnit.NANOSECONDS.sleep(due - clocks.nanos());
            monitorThread.execute(delivery);
        }
    }

    /** Blocks are made as they are first needed, so a ring that is never full takes little memory. */
    private Delivery takeDelivery() throws InterruptedException {
        Delivery delivery = free.poll();
        boolean waited = delivery == null && blocksToMake == 0;
        if (waited) {
            delivery = free.take();
        } else if (delivery == null) {
            blocksToMake--;
            delivery = new Delivery();
        }
        Objects.requireNonNull(delivery).waited = waited;
        return delivery;
    }

    /** Reads a block, and after a failure waits longer each time and tries again. Each new cause is logged once. */
    private boolean read(SampleBlock block) throws IOException, InterruptedException {
        for (long wait = 100; ; wait = Math.min(2 * wait, MAX_RETRY_MILLIS)) {
            block.clear();
            try {
                boolean more = source.read(block);
                if (block.length() > 0 || !feed.spec().live()) {
                    trouble = null;
                }
                return more;
            } catch (IOException e) {
                if (!retries || stopping) {
                    throw e;
                }
                String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
                if (!cause.equals(trouble)) {
                    LOG.warn("Source {}: {}; trying again", feed.spec().id(), cause);
                }
                trouble = cause;
                exhausted = true;
                Thread.sleep(ThreadLocalRandom.current().nextLong(wait / 2, wait));
            }
        }
    }

    private void fail(RuntimeException e) {
        if (stopping) {
            return;
        }
        String cause = e instanceof InputException ? String.valueOf(e.getMessage()) : e.toString();
        trouble = cause;
        monitorThread.execute(() -> {
            failure = e;
            done = true;
            pipeline.lost(0, cause);
        });
    }
}
