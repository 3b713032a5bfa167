package girderwatch.service.control;

import girderwatch.config.FlatSettings;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.correction.Corrector;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.query.StoredStatus;
import girderwatch.service.SystemClocks;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a command on the gateway reaches the site's state: through the running service, or else through the store. */
public final class ControlClient {
    /** Begins the reply to a command that was carried out while the disk took nothing. */
    public static final String NOT_STORED = "the command was not stored. ";

    private static final int MAX_ANSWER_BYTES = 16 << 20;

    private ControlClient() {}

    /** Has the request carried out and committed. */
    public static CommandReply send(SiteConfig config, CommandRequest request) throws IOException {
        Optional<CommandReply> reply = call(config, request, CommandReply.class);
        if (reply.isPresent() && reply.get().message().startsWith(NOT_STORED)) {
            throw new IOException(reply.get().message());
        }
        return reply.isPresent() ? reply.get() : carryOut(config, request);
    }

    /** The status as the running service has it, which is ahead of the store while the disk is full; else the stored one. */
    public static SiteStatus latestStatus(SiteConfig config, Consumer<String> warnings) {
        return statusIfReachable(config).orElseGet(() -> StoredStatus.read(config.dataDir(), config.site(), warnings));
    }

    /** As {@link #status}, and empty too if the service does not answer this user. */
    public static Optional<SiteStatus> statusIfReachable(SiteConfig config) {
        try {
            return status(config).filter(status -> status.site().equals(config.site()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The running service's status at this moment; empty if it is not running. */
    public static Optional<SiteStatus> status(SiteConfig config) throws IOException {
        return call(config, null, SiteStatus.class);
    }

    private static <T> Optional<T> call(SiteConfig config, @Nullable CommandRequest request, Class<T> answer)
            throws IOException {
        if (!Files.exists(ControlSocket.file(config.dataDir()))) {
            return Optional.empty();
        }
        try (SocketChannel channel = SocketChannel.open(StandardProtocolFamily.UNIX)) {
            try {
                ControlSocket.reach(config.dataDir(), channel::connect);
            } catch (ConnectException leftByAKilledService) {
                return Optional.empty();
            } catch (IOException e) {
                throw new IOException(
                        ControlSocket.file(config.dataDir()) + ": " + e.getMessage()
                                + "; run this as the service's user",
                        e);
            }
            ControlSocket.send(channel, new ControlSocket.Call(request));
            return Optional.of(ControlSocket.receive(channel, answer, MAX_ANSWER_BYTES));
        }
    }

    /** Opens the state with no source. A refused request does not start a store, which would pass for a bridge at rest. */
    private static CommandReply carryOut(SiteConfig config, CommandRequest request) throws IOException {
        SiteSpec spec = Wiring.withoutSources(config).spec();
        if (request.command() instanceof OperatorCommand.Correcting correcting
                && (correcting.dryRun() || !StoreReader.exists(config.dataDir()))) {
            try (StoreReader reader = StoreReader.open(config.dataDir(), config.site())) {
                Monitor monitor = atRest(spec, reader.saved());
                monitor.settle();
                return Corrector.carryOut(request, new StoppedCorrection(monitor, () -> {}), config.dataDir());
            }
        }
        if (!StoreReader.exists(config.dataDir())) {
            SiteMarker marker = new SiteMarker(config);
            Optional<Instant> firstRun = marker.firstRun();
            if (firstRun.isPresent()) {
                return new CommandReply(
                        false,
                        marker.storeIsGone(firstRun.get())
                                + " Mount the disk, restore a backup, or start the service first.");
            }
            CommandReply trial = atRest(spec, SavedSite.NOTHING).answer(request);
            if (!trial.ok()) {
                return trial;
            }
        }
        try (Store store = Store.open(config.dataDir(), config.site())) {
            requireWritten(store, "nothing was changed");
            store.announceIfNew();
            Monitor monitor = atRest(spec, store.saved());
            Optional.ofNullable(store.recovery()).ifPresent(monitor::recovered);
            monitor.housekeep(store.health());
            monitor.settle();
            monitor.noteSettings(FlatSettings.of(config));
            Runnable commit =
                    () -> store.commit(withStoredInputs(monitor, config)).join();
            CommandReply reply = Corrector.takes(request)
                    ? Corrector.carryOut(request, new StoppedCorrection(monitor, commit), config.dataDir())
                    : monitor.answer(request);
            monitor.settle();
            commit.run();
            requireWritten(store, "the command was not stored");
            return reply;
        }
    }

    /** A monitor that gets no samples, and does all its work on the calling thread. */
    public static Monitor atRest(SiteSpec spec, SavedSite saved) {
        return new Monitor(spec, saved, SystemClocks.INSTANCE, Runnable::run, Runnable::run);
    }

    /** What the last status said of the channels and sources still holds. */
    private static Commit withStoredInputs(Monitor monitor, SiteConfig config) {
        Commit commit = monitor.commit();
        try (StoreReader reader = StoreReader.open(config.dataDir())) {
            return reader.status()
                    .map(stored ->
                            commit.with(commit.status().withInputsOf(stored, monitor.corrections()::correctedAgain)))
                    .orElse(commit);
        }
    }

    private static void requireWritten(Store store, String otherwise) throws IOException {
        SiteStatus.Storage health = store.health();
        if (!health.ok()) {
            throw new IOException(otherwise + ": " + health.problem());
        }
    }
}
