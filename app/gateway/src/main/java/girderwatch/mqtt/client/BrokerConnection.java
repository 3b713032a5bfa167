package girderwatch.mqtt.client;

import girderwatch.common.DaemonThreads;
import java.io.IOException;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a client connected: a thread of its own opens a {@link MqttSession}, hands it to the client until it is lost, backs
 * off, and opens the next. A failure is logged when it differs from the last. Any thread may call it.
 */
public final class BrokerConnection implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BrokerConnection.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);
    /** A session shorter than this does not reset the back-off: two clients with one id would knock each other off. */
    private static final Duration STEADY = Duration.ofSeconds(10);

    /** Half of the 100 a second beyond which AWS IoT Core discards messages without confirming them. */
    private static final int PACED_PER_SECOND = 50;

    private final Broker broker;
    private final MqttSession.Options options;
    private final Client client;
    private final Thread thread;
    private final Semaphore retry = new Semaphore(0);
    private volatile boolean closing;
    private volatile @Nullable MqttSession session;
    private volatile @Nullable String problem;
    private long failures;
    private boolean paced;

    /** The work done on each session, on the connection's thread. */
    public interface Client {
        /** Works until the session throws; once {@code closing} is true it finishes and returns. */
        void serve(MqttSession session, BooleanSupplier closing) throws IOException, InterruptedException;
    }

    public BrokerConnection(String name, Broker broker, MqttSession.Options options, Client client) {
        this.broker = broker;
        this.options = options;
        this.client = client;
        this.thread = DaemonThreads.named(name).newThread(this::run);
    }

    /**
     * A connection, not yet started, that hands each message under a filter to the receiver, on its own thread. A payload
     * longer than {@code maxPayload} comes cut to one byte more. Messages sent while it is away are missed.
     */
    public static BrokerConnection subscriber(
            Broker broker, String clientId, String filter, int maxPayload, Consumer<BrokerMessage> receiver) {
        MqttSession.Options options = new MqttSession.Options(clientId, false, null, maxPayload);
        return new BrokerConnection("MQTT " + clientId, broker, options, (session, closing) -> {
            session.subscribe(filter, 1);
            while (!closing.getAsBoolean()) {
                BrokerMessage message = session.poll();
                if (message == null) {
                    session.await(Duration.ofMinutes(1));
                } else {
                    receiver.accept(message);
                    session.acknowledge(message);
                }
            }
        });
    }

    public void start() {
        thread.start();
    }

    boolean connected() {
        return session != null;
    }

    /** Why the last attempt or session failed; null while connected, and before the first attempt ends. */
    public @Nullable String problem() {
        return problem;
    }

    /** Ends the client's wait on its session, if it has one. Never blocks for long. */
    public void wake() {
        MqttSession current = session;
        if (current != null) {
            current.wake();
        }
    }

    /** Ends the present back-off, if there is one. */
    public void retryNow() {
        retry.release();
    }

    /** Gives the client a few seconds to finish, then drops the connection. */
    @Override
    public void close() {
        closing = true;
        retry.release();
        MqttSession current = session;
        if (current != null) {
            current.wake();
            try {
                thread.join(STOP_TIMEOUT.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            current.abort();
        }
    }

    private void run() {
        Backoff backoff = new Backoff(broker.longestRetry(), new Random());
        try {
            while (!closing) {
                if (attempt().compareTo(STEADY) >= 0) {
                    backoff.reset();
                }
                retry.drainPermits();
                if (!closing && retry.tryAcquire(backoff.next().toMillis(), TimeUnit.MILLISECONDS)) {
                    LOG.debug("MQTT: back-off cut short");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Connects and serves; gives how long the session lasted. */
    private Duration attempt() throws InterruptedException {
        Long opened = null;
        try (MqttSession current = MqttSession.open(broker, options, TIMEOUT)) {
            opened = System.nanoTime();
            if (paced) {
                current.pace(PACED_PER_SECOND);
            }
            session = current;
            problem = null;
            if (!closing) {
                LOG.info(
                        "{}: connected to {}{}",
                        thread.getName(),
                        broker.url(),
                        failures > 1 ? " after " + failures + " attempts" : "");
                failures = 0;
                client.serve(current, () -> closing);
            }
            current.disconnect();
        } catch (IOException | RuntimeException e) {
            paced |= e instanceof MqttSession.ConfirmationWithheld;
            failed(opened == null ? "cannot connect to" : "lost", e);
        } finally {
            session = null;
        }
        return opened == null ? Duration.ZERO : Duration.ofNanos(System.nanoTime() - opened);
    }

    private void failed(String what, Exception failure) {
        String reason = ConnectionFailures.explain(failure);
        failures++;
        if (!closing && !reason.equals(problem)) {
            LOG.warn("{}: {} {}: {}; trying again", thread.getName(), what, broker.url(), reason);
            LOG.debug("MQTT: the failure was", failure);
        }
        problem = reason;
    }
}
