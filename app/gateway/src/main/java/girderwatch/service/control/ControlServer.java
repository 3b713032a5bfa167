package girderwatch.service.control;

import com.fasterxml.jackson.core.JsonProcessingException;
import girderwatch.common.DaemonThreads;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers on the {@link ControlSocket}, each caller on a thread of its own. */
public final class ControlServer implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(ControlServer.class);
    private static final int MAX_CALLERS = 16;
    private static final int MAX_CALL_BYTES = 65_536;
    private static final long CALL_TIMEOUT_SECONDS = 30;

    private final Semaphore callers = new Semaphore(MAX_CALLERS);
    private final ServerSocketChannel server;
    private final Path file;
    private final Gateway gateway;

    private ControlServer(Path dataDir, Gateway gateway) throws IOException {
        this.server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        this.file = ControlSocket.file(dataDir);
        this.gateway = gateway;
    }

    /** Call it while holding the store. Where the socket cannot be made, as on a read-only disk, monitoring goes on without it. */
    public static ControlServer start(Path dataDir, Gateway gateway) throws IOException {
        ControlServer control = new ControlServer(dataDir, gateway);
        try {
            Files.deleteIfExists(control.file);
            ControlSocket.reach(dataDir, control.server::bind);
            Files.setPosixFilePermissions(control.file, PosixFilePermissions.fromString("rw-rw----"));
            Thread thread = new Thread(control::serve, "control");
            thread.setDaemon(true);
            thread.start();
        } catch (IOException e) {
            control.server.close();
            LOG.warn(
                    "Commands such as 'ack' cannot reach this run, because {} cannot be made: {}",
                    control.file,
                    e.getMessage());
        }
        return control;
    }

    @Override
    public void close() {
        hangUp(server);
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            LOG.debug("The control socket stays until the next start", e);
        }
    }

    private void serve() {
        while (server.isOpen()) {
            try {
                SocketChannel caller = server.accept();
                if (callers.tryAcquire()) {
                    DaemonThreads.start("control", () -> answer(caller));
                } else {
                    hangUp(caller);
                }
            } catch (IOException e) {
                LOG.debug("A call on the control socket failed", e);
            }
        }
    }

    private void answer(SocketChannel caller) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        var unused = done.completeOnTimeout(null, CALL_TIMEOUT_SECONDS, TimeUnit.SECONDS)
                .thenRun(() -> hangUp(caller));
        try {
            ControlSocket.send(caller, reply(caller, () -> done.cancel(false)));
        } catch (IOException e) {
            LOG.debug("A call on the control socket failed", e);
        } finally {
            callers.release();
            done.complete(null);
            hangUp(caller);
        }
    }

    private Object reply(SocketChannel caller, Runnable liftTimeout) throws IOException {
        CommandRequest request;
        try {
            request = ControlSocket.receive(caller, ControlSocket.Call.class, MAX_CALL_BYTES)
                    .request();
            ControlSocket.requireComplete(request);
        } catch (JsonProcessingException e) {
            return new CommandReply(false, "the request cannot be read: " + e.getOriginalMessage());
        } catch (IllegalArgumentException e) {
            return new CommandReply(false, "the request is incomplete: " + e.getMessage());
        }
        if (request != null && request.command() instanceof OperatorCommand.Correcting) {
            liftTimeout.run();
        }
        return request == null ? gateway.status() : gateway.submit(request).join();
    }

    private static void hangUp(Closeable channel) {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.debug("A control channel did not close", e);
        }
    }
}
