package girderwatch.service;

import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Clocks;
import girderwatch.monitor.Commit;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.Reply;
import girderwatch.monitor.Request;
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

    /** Opens the state with no source. What the last status said of the channels and sources still holds. */
    private static Reply carryOut(SiteConfig config, Request request) throws IOException {
        Wiring wiring = Wiring.withoutSources(config);
        try (Store store = Store.open(config.dataDir(), config.site())) {
            if (!store.health().ok()) {
                throw new IOException("nothing was changed: " + store.health().problem());
            }
            Monitor monitor = new Monitor(wiring.spec(), store.saved(), Clocks.SYSTEM, Runnable::run, Runnable::run);
            String recovery = store.recovery();
            if (recovery != null) {
                monitor.recovered(recovery);
            }
            monitor.housekeep(store.health());
            monitor.settle();
            Reply reply = monitor.answer(request);
            monitor.settle();
            Commit commit = monitor.commit();
            Status status;
            try (StoreReader reader = StoreReader.open(config.dataDir())) {
                status = reader.status().map(commit.status()::withInputsOf).orElse(commit.status());
            }
            store.commit(new Commit(
                            status, commit.parts(), commit.events(), commit.spectra(), commit.log(), commit.renamed()))
                    .join();
            if (!store.health().ok()) {
                throw new IOException(
                        "the command was not stored: " + store.health().problem());
            }
            return reply;
        }
    }
}
