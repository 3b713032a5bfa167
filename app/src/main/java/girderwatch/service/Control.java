package girderwatch.service;

import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Clocks;
import girderwatch.monitor.Commit;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.Reply;
import girderwatch.monitor.Request;
import girderwatch.monitor.Saved;
import girderwatch.monitor.SiteSpec;
import girderwatch.monitor.Status;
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
public final class Control {
    private static final int MOST_ANSWER_BYTES = 16 << 20;

    private Control() {}

    /** Has the request carried out and committed. */
    public static Reply send(SiteConfig config, Request request) throws IOException {
        Optional<Reply> reply = call(config, request, Reply.class);
        return reply.isPresent() ? reply.get() : carryOut(config, request);
    }

    /** The running service's status at this moment; empty if it is not running. */
    public static Optional<Status> status(SiteConfig config) throws IOException {
        return call(config, null, Status.class);
    }

    private static <T> Optional<T> call(SiteConfig config, @Nullable Request request, Class<T> answer)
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
            return Optional.of(ControlSocket.receive(channel, answer, MOST_ANSWER_BYTES));
        }
    }

    /** Opens the state with no source. A refused request does not start a store, which would pass for a bridge at rest. */
    private static Reply carryOut(SiteConfig config, Request request) throws IOException {
        SiteSpec spec = Wiring.withoutSources(config).spec();
        if (!StoreReader.exists(config.dataDir())) {
            Reply trial = atRest(spec, Saved.NOTHING).answer(request);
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
            Reply reply = monitor.answer(request);
            monitor.settle();
            store.commit(withStoredInputs(monitor.commit(), config)).join();
            requireWritten(store, "the command was not stored");
            return reply;
        }
    }

    /** A monitor that gets no samples, and does all its work on the calling thread. */
    static Monitor atRest(SiteSpec spec, Saved saved) {
        return new Monitor(spec, saved, Clocks.SYSTEM, Runnable::run, Runnable::run);
    }

    /** What the last status said of the channels and sources still holds. */
    private static Commit withStoredInputs(Commit commit, SiteConfig config) {
        try (StoreReader reader = StoreReader.open(config.dataDir())) {
            Status status = reader.status().map(commit.status()::withInputsOf).orElse(commit.status());
            return new Commit(
                    status, commit.parts(), commit.events(), commit.spectra(), commit.log(), commit.renamed());
        }
    }

    private static void requireWritten(Store store, String otherwise) throws IOException {
        Status.Storage health = store.health();
        if (!health.ok()) {
            throw new IOException(otherwise + ": " + health.problem());
        }
    }
}
