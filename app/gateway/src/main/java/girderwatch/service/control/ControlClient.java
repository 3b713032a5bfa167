package girderwatch.service.control;

import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.net.ConnectException;
import java.net.StandardProtocolFamily;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a command on the gateway reaches the site's state: through the running service, or else through the store. */
public final class ControlClient {
    private static final int MAX_ANSWER_BYTES = 16 << 20;

    private ControlClient() {}

    /** Has the request carried out and committed. */
    public static CommandReply send(SiteConfig config, CommandRequest request) throws IOException {
        Optional<CommandReply> reply = call(config, request, CommandReply.class);
        return reply.isPresent() ? reply.get() : carryOut(config, request);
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
        if (!StoreReader.exists(config.dataDir())) {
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
            CommandReply reply = monitor.answer(request);
            monitor.settle();
            store.commit(withStoredInputs(monitor.commit(), config)).join();
            requireWritten(store, "the command was not stored");
            return reply;
        }
    }

    /** A monitor that gets no samples, and does all its work on the calling thread. */
    public static Monitor atRest(SiteSpec spec, SavedSite saved) {
        return new Monitor(spec, saved, Clocks.SYSTEM, Runnable::run, Runnable::run);
    }

    /** What the last status said of the channels and sources still holds. */
    private static Commit withStoredInputs(Commit commit, SiteConfig config) {
        try (StoreReader reader = StoreReader.open(config.dataDir())) {
            SiteStatus status =
                    reader.status().map(commit.status()::withInputsOf).orElse(commit.status());
            return new Commit(
                    status, commit.parts(), commit.events(), commit.spectra(), commit.log(), commit.renamed());
        }
    }

    private static void requireWritten(Store store, String otherwise) throws IOException {
        SiteStatus.Storage health = store.health();
        if (!health.ok()) {
            throw new IOException(otherwise + ": " + health.problem());
        }
    }
}
