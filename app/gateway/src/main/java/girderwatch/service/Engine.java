package girderwatch.service;

import girderwatch.common.DaemonThreads;
import girderwatch.config.Wiring;
import girderwatch.correction.Corrector;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.evidence.SignalArchive;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.service.control.ControlClient;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one pipeline that the service and {@code analyze} share: the sources' threads, and the loop of the monitor's thread,
 * which is whichever thread made the engine. Others may use it as a {@link Gateway}, and call {@link #stop}.
 */
final class Engine implements Gateway, AutoCloseable {
    private static final long HOUSEKEEPING_NANOS = 250_000_000;
    private static final long WAKE_MILLIS = 25;
    private static final int MAX_WAITING_REQUESTS = 64;

    /** The work for the monitor's thread. The sources' rings of blocks and the permits bound its length. */
    private final BlockingQueue<Runnable> inbox = new LinkedBlockingQueue<>();

    private final Semaphore requestPermits = new Semaphore(MAX_WAITING_REQUESTS);
    private final Semaphore refusalPermits = new Semaphore(MAX_WAITING_REQUESTS);
    private final ExecutorService weighing = worker("weighing");
    private final ExecutorService forecasting = worker("forecast");
    private final List<SourceReader> readers = new ArrayList<>();
    private final Wiring wiring;
    private final Persistence persistence;
    private final Clocks clocks;
    private final Monitor monitor;

    /** Whether records are replayed as fast as they can be, with no live source that would suffer from a wait. */
    private final boolean unpaced;

    private CompletableFuture<?> lastCommit = CompletableFuture.completedFuture(true);
    private long lastHousekeepingNanos;
    private volatile SiteStatus status;
    private long countedNanos;
    private volatile long aliveNanos;
    private volatile boolean stopping;
    private volatile List<Correction> corrections;
    private volatile @Nullable Function<CommandRequest, CommandReply> corrector;
    private volatile @Nullable Function<CommandRequest, CompletableFuture<CommandReply>> changer;

    /** Set while a correction is being worked out on another thread. */
    private volatile CompletableFuture<Boolean> correctionReady = CompletableFuture.completedFuture(true);

    Engine(Wiring wiring, Persistence persistence, Clocks clocks) {
        boolean live = wiring.spec().sources().stream().anyMatch(SiteSpec.Feed::live);
        this.unpaced = !live && wiring.feeds().stream().anyMatch(feed -> Double.isInfinite(feed.pace()));
        this.wiring = wiring;
        this.persistence = persistence;
        this.clocks = clocks;
        countedNanos = clocks.nanos();
        aliveNanos = countedNanos;
        // Records can wait for a train to be weighed, which keeps the order of their events the same on every run.
        monitor = new Monitor(wiring.spec(), persistence.saved(), clocks, live ? weighing : Runnable::run, forecasting);
        status = monitor.status();
        corrections = monitor.corrections().state().corrections();
    }

    /** The store is empty, although the site has run since this time. */
    void historyLost(Instant since, String message) {
        monitor.historyLost(since);
        if (persistence.recovery().get().isEmpty()) {
            monitor.recovered(message);
        }
    }

    /** Has the sources' signals archived. Call it before {@link #start}. */
    void recordInto(SignalArchive archive) {
        pipelines().forEach(pipeline -> pipeline.recordInto(archive));
    }

    /** Has corrections carried out by this function, each on a thread of its own. */
    void correctWith(Function<CommandRequest, CommandReply> function) {
        corrector = function;
    }

    /** Runs a step of a correction on the monitor's thread, and waits until its effect is stored. */
    <T> T callAndCommit(Function<Monitor, T> step) {
        CompletableFuture<T> done = new CompletableFuture<>();
        inbox.add(() -> {
            try {
                T result = step.apply(monitor);
                correctionReady = monitor.corrections().isUnderWay() ? new CompletableFuture<>() : correctionReady;
                List<Correction> stored = monitor.corrections().state().corrections();
                var unused = commit().whenComplete((any, fault) -> {
                    corrections = stored;
                    done.complete(result);
                });
            } catch (IllegalArgumentException refused) {
                done.completeExceptionally(refused);
            }
        });
        try {
            return done.join();
        } catch (CompletionException e) {
            throw new IllegalArgumentException(
                    Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
    }

    void correctionIsReady() {
        correctionReady.complete(true);
    }

    @Override
    public List<Correction> corrections() {
        return corrections;
    }

    /** Opens every source, and only then starts them. With {@code retries}, a record that cannot be read is tried again. */
    void start(boolean retries) throws IOException {
        for (Wiring.Feed feed : wiring.feeds()) {
            readers.add(new SourceReader(feed, monitor.pipeline(feed.spec().id()), inbox::add, clocks, retries));
        }
        housekeep();
        readers.forEach(SourceReader::start);
    }

    /** Counts until every source has ended or failed, and then commits the final forecasts; or until {@link #stop} is called. */
    void runToEnd() throws InterruptedException {
        runUntil(() -> readers.stream().allMatch(SourceReader::done));
        if (!stopping) {
            housekeep();
            monitor.settle();
            commit().join();
        }
    }

    /** What the first source that failed for good failed with. */
    @Nullable
    RuntimeException failure() {
        return readers.stream()
                .map(SourceReader::failure)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Keeps the monitor going until the condition holds or {@link #stop} is called. */
    void runUntil(BooleanSupplier condition) throws InterruptedException {
        while (!stopping && !condition.getAsBoolean()) {
            Runnable task = inbox.poll(WAKE_MILLIS, TimeUnit.MILLISECONDS);
            if (task != null) {
                task.run();
            }
            if (clocks.nanos() - lastHousekeepingNanos >= HOUSEKEEPING_NANOS) {
                housekeep();
            }
            if (monitor.corrections().isFarBehind()) {
                // The samples since it began are all kept for it, and a fast replay would fill the memory.
                correctionReady.join();
            }
            if (monitor.commitDue()) {
                var unused = commit();
            }
        }
    }

    /** Stops the sources, counts what they had already read, and commits it. */
    void finish() {
        stopping = true;
        readers.forEach(SourceReader::stop);
        for (Runnable task = inbox.poll(); task != null; task = inbox.poll()) {
            task.run();
        }
        pipelines().forEach(SourcePipeline::flushRecording);
        commit().join();
    }

    /** Has the monitor's thread do something, between two blocks of samples. Any thread may call it. */
    void execute(Consumer<Monitor> task) {
        inbox.add(() -> task.accept(monitor));
    }

    void stop() {
        stopping = true;
    }

    /** When any source last showed that it works, on the monotonic clock. */
    long aliveNanos() {
        return aliveNanos;
    }

    @Override
    public SiteStatus status() {
        return status;
    }

    @Override
    public Optional<StressTrace> trace(String detail) {
        return monitor.trace(detail);
    }

    @Override
    public CompletableFuture<CommandReply> submit(CommandRequest request) {
        Function<CommandRequest, CompletableFuture<CommandReply>> changing = changer;
        return changing != null && request.command() instanceof OperatorCommand.Change
                ? changing.apply(request)
                : submit(request, owner -> owner.answer(request));
    }

    /** Has operators' changes verified and carried out by this function. */
    void changeWith(Function<CommandRequest, CompletableFuture<CommandReply>> function) {
        changer = function;
    }

    /** Has a request answered by this function on the monitor's thread, unless it is a correction. */
    CompletableFuture<CommandReply> submit(CommandRequest request, Function<Monitor, CommandReply> answer) {
        if (stopping || !requestPermits.tryAcquire()) {
            return CompletableFuture.completedFuture(
                    new CommandReply(false, "the service is busy or stopping; try again"));
        }
        Function<CommandRequest, CommandReply> correcting = corrector;
        if (correcting != null && Corrector.takes(request)) {
            requestPermits.release();
            return CompletableFuture.supplyAsync(
                    () -> asStored(request, correcting.apply(request)), job -> DaemonThreads.start("correction", job));
        }
        CompletableFuture<CommandReply> answered = new CompletableFuture<>();
        inbox.add(() -> {
            if (request.command() instanceof OperatorCommand.Inspect visit
                    && visit.inspection().secondsLate() > 0
                    && persistence.health().get().ok()) {
                // The traffic since the visit is read from the store.
                commit().join();
            }
            CommandReply reply = answer.apply(monitor);
            var unused = commit().whenComplete((stored, fault) -> {
                requestPermits.release();
                answered.complete(asStored(request, reply));
            });
        });
        return answered;
    }

    /** A full disk leaves a command's effect in memory only. That is enough to answer an alarm, but no record of anything else. */
    private CommandReply asStored(CommandRequest request, CommandReply reply) {
        SiteStatus.Storage storage = persistence.health().get();
        if (!reply.ok() || storage.ok()) {
            return reply;
        }
        String warning =
                "It holds in the running service, but is NOT stored until the disk works again. " + storage.problem();
        return request.command().allowedRemotely()
                ? new CommandReply(true, reply.message() + " " + warning)
                : new CommandReply(false, ControlClient.NOT_STORED + warning);
    }

    @Override
    public void outletChecked(String alarm, boolean failing, String message) {
        execute(monitor -> monitor.outletChecked(alarm, failing, message));
    }

    @Override
    public void refused(String what) {
        if (refusalPermits.tryAcquire()) {
            inbox.add(() -> {
                monitor.refused(what);
                refusalPermits.release();
            });
        }
    }

    @Override
    public Map<String, String> channelSources() {
        Map<String, String> sources = new TreeMap<>();
        wiring.spec()
                .sources()
                .forEach(feed -> feed.channels().forEach(channel -> sources.put(channel.id(), feed.id())));
        return sources;
    }

    @Override
    public List<String> formerDetails() {
        return monitor.formerDetails();
    }

    @Override
    public void close() {
        readers.forEach(SourceReader::stop);
        weighing.shutdownNow();
        forecasting.shutdownNow();
    }

    private List<SourcePipeline> pipelines() {
        return wiring.spec().sources().stream()
                .map(feed -> monitor.pipeline(feed.id()))
                .toList();
    }

    private void housekeep() {
        lastHousekeepingNanos = clocks.nanos();
        // Blocks that are waiting show that it is the monitor that has been slow, and not a source silent.
        boolean caughtUp = inbox.isEmpty() || lastHousekeepingNanos - countedNanos < 2 * HOUSEKEEPING_NANOS;
        for (SourceReader reader : readers) {
            if (caughtUp) {
                reader.watch();
            }
            countedNanos = reader.countedNanos() - countedNanos > 0 ? reader.countedNanos() : countedNanos;
            long alive = reader.aliveNanos();
            alive = alive - aliveNanos > 0 ? alive : aliveNanos;
            aliveNanos = alive;
        }
        persistence.recovery().get().ifPresent(monitor::recovered);
        monitor.housekeep(persistence.health().get());
        status = monitor.status();
    }

    private CompletableFuture<?> commit() {
        if (unpaced) {
            // Records can wait for the disk, and must, or a fast replay would pile its events up in memory.
            lastCommit.join();
        }
        Commit commit = monitor.commit();
        status = commit.status();
        lastCommit = persistence.writer().apply(commit);
        return lastCommit;
    }

    private static ExecutorService worker(String name) {
        return Executors.newSingleThreadExecutor(task -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }
}
