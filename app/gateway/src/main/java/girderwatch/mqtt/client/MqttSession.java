package girderwatch.mqtt.client;

import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a broker, from its start to its loss. One thread owns it and never waits for the broker but in {@link #await}; any
 * thread may {@link #wake} or {@link #abort} it. Once it is lost every call throws, and what was not answered is the
 * owner's to send again on the next.
 */
public final class MqttSession implements AutoCloseable {
    private static final int MAX_INBOX_BYTES = 2 << 20;
    private static final int BYTES_PER_MESSAGE = 128;
    private static final long MIN_CONFIRM_SECONDS = 5;
    private static final int REFUSED = 0x80;
    private static final Duration DISCONNECT_TIMEOUT = Duration.ofSeconds(2);

    private final BrokerSocket wire;
    private final MqttAsyncClient client;
    private final Queue<BrokerMessage> inbox = new ArrayDeque<>();
    private final Queue<Answer> unconfirmed = new ArrayDeque<>();
    private final Duration confirmTimeout;
    private long lastProgressNanos;
    private long publishIntervalNanos;
    private long nextPublishNanos = System.nanoTime();
    private int waitingBytes;
    private long taken;
    private boolean woken;
    private @Nullable Throwable lost;

    /**
     * What a client asks for as it connects.
     *
     * @param persistent whether the broker keeps its subscriptions and messages while it is away
     * @param will what the broker publishes if the client vanishes; asked for just before each CONNECT packet
     * @param maxPayload the size in bytes past which a message that comes is cut short
     * @param traffic counts every byte on the socket, in both directions
     */
    public record Options(
            String clientId,
            boolean persistent,
            @Nullable Supplier<BrokerMessage> will,
            int maxPayload,
            LongAdder traffic) {
        public Options(String clientId, boolean persistent, @Nullable Supplier<BrokerMessage> will, int maxPayload) {
            this(clientId, persistent, will, maxPayload, new LongAdder());
        }
    }

    /** The broker's answer to a request. Its coming wakes the owner. */
    public final class Answer {
        private volatile long messagesBefore = -1;

        private Answer() {}

        public boolean arrived() {
            return messagesBefore >= 0;
        }

        /** Whether it has come, and the owner has also polled every message that came before it. */
        public boolean caughtUp() {
            return arrived() && taken >= messagesBefore;
        }
    }

    /** The link is up, but the broker has left a message unconfirmed, as one does that discards what exceeds its quota. */
    static final class ConfirmationWithheld extends IOException {
        private static final long serialVersionUID = 1;

        private ConfirmationWithheld(Duration waited) {
            super("the broker has not confirmed a message within " + waited.toSeconds() + " s");
        }
    }

    private MqttSession(BrokerSocket wire, String clientId, Duration keepAlive) throws MqttException {
        this.confirmTimeout = Duration.ofSeconds(Math.max(MIN_CONFIRM_SECONDS, keepAlive.toSeconds() / 2));
        this.wire = wire;
        this.client = new PahoClient(wire, clientId);
    }

    /** Connects, allowing the timeout for each of the socket, TLS and the broker's answer. */
    public static MqttSession open(Broker broker, Options terms, Duration timeout) throws IOException {
        BrokerSocket wire;
        try {
            wire = BrokerSocket.open(broker, timeout, terms.maxPayload(), terms.traffic());
        } catch (IOException e) {
            throw new IOException(ConnectionFailures.explain(e), e);
        }
        MqttSession session = null;
        try {
            session = new MqttSession(wire, terms.clientId(), broker.keepAlive());
            session.connect(PahoClient.options(broker, terms), timeout);
            return session;
        } catch (MqttException | IOException e) {
            wire.stop();
            if (session != null) {
                session.close();
            }
            throw new IOException(ConnectionFailures.explain(e), e);
        }
    }

    private void connect(MqttConnectOptions options, Duration timeout) throws MqttException, IOException {
        client.setManualAcks(true);
        client.setCallback(new Incoming());
        IMqttToken token = client.connect(options);
        wire.awaitFirstWrite();
        token.waitForCompletion(timeout.toMillis());
    }

    List<X509Certificate> brokerCertificates() throws IOException {
        return wire.brokerCertificates();
    }

    /** Sends a message, after all that were sent before. At QoS 0 the answer only says that it was written. */
    public Answer publish(BrokerMessage message) throws IOException {
        for (long left = nextPublishNanos - System.nanoTime(); left > 0; left = nextPublishNanos - System.nanoTime()) {
            LockSupport.parkNanos(left);
        }
        nextPublishNanos = System.nanoTime() + publishIntervalNanos;
        Answer answer = ask(
                listener -> client.publish(
                        message.topic(), message.payload(), message.qos(), message.retained(), null, listener),
                null);
        if (unconfirmed.isEmpty()) {
            lastProgressNanos = System.nanoTime();
        }
        unconfirmed.add(answer);
        return answer;
    }

    /** From now on {@link #publish} waits, so that no more than so many messages go in a second. */
    void pace(int perSecond) {
        publishIntervalNanos = TimeUnit.SECONDS.toNanos(1) / perSecond;
    }

    /** Subscribes; a refusal ends the session. */
    public Answer subscribe(String filter, int qos) throws IOException {
        return ask(listener -> client.subscribe(filter, qos, null, listener), filter);
    }

    /** Subscribes; a refusal only means that nothing comes. */
    public Answer subscribeIfAllowed(String filter, int qos) throws IOException {
        return ask(listener -> client.subscribe(filter, qos, null, listener), null);
    }

    public Answer unsubscribe(String filter) throws IOException {
        return ask(listener -> client.unsubscribe(filter, null, listener), null);
    }

    /** Asks for nothing but an answer, which shows that the broker has read all that was sent before. */
    public Answer roundTrip() throws IOException {
        return unsubscribe(Topics.ROOT + "-round-trip");
    }

    /** The next message that has come, if any. The broker holds more back until it is acknowledged. */
    public synchronized @Nullable BrokerMessage poll() {
        BrokerMessage message = inbox.poll();
        if (message != null) {
            taken++;
            waitingBytes -= weight(message);
            notifyAll();
        }
        return message;
    }

    /** Tells the broker that it need not send this message again. */
    public void acknowledge(BrokerMessage message) throws IOException {
        check();
        try {
            client.messageArrivedComplete(message.packetId(), message.qos());
        } catch (MqttException e) {
            throw new IOException(ConnectionFailures.explain(e), e);
        }
    }

    /** Waits for a message, an answer or a {@link #wake}, and no longer than this. */
    public synchronized void await(Duration timeout) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        while (!woken && lost == null && inbox.isEmpty() && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        woken = false;
        check();
        checkConfirmations();
    }

    /** The oldest message is timed from when the one before it was confirmed, so a slow link is not taken for a stuck one. */
    private void checkConfirmations() throws ConfirmationWithheld {
        while (!unconfirmed.isEmpty() && unconfirmed.element().arrived()) {
            unconfirmed.remove();
            lastProgressNanos = System.nanoTime();
        }
        if (!unconfirmed.isEmpty() && System.nanoTime() - lastProgressNanos > confirmTimeout.toNanos()) {
            throw new ConfirmationWithheld(confirmTimeout);
        }
    }

    /** Waits like {@link #await}, for an owner that is stopping and so discards what comes. */
    public void awaitDiscarding(Duration timeout) throws IOException, InterruptedException {
        if (poll() == null) {
            await(timeout);
        }
    }

    /** Publishes a last word, and waits until the broker has it. */
    public void publishLast(BrokerMessage message) throws IOException, InterruptedException {
        Answer answer = publish(message);
        while (!answer.arrived()) {
            awaitDiscarding(DISCONNECT_TIMEOUT);
        }
    }

    synchronized void wake() {
        woken = true;
        notifyAll();
    }

    /** Drops the connection with no goodbye, so that the broker publishes the will. */
    void abort() {
        lose(new IOException("the connection was dropped"));
        try {
            wire.stop();
        } catch (IOException e) {
            // A socket that cannot be closed is no more use either.
        }
    }

    /** Says goodbye, so that the broker discards the will. */
    public void disconnect() {
        lose(new IOException("the connection was closed"));
        try {
            client.disconnect(DISCONNECT_TIMEOUT.toMillis() / 2).waitForCompletion(DISCONNECT_TIMEOUT.toMillis());
        } catch (MqttException e) {
            // The broker has gone already, or will notice by itself.
        }
    }

    /**
     * Cuts the connection if it still stands, and frees its threads. Paho's own {@code close} is not called: it frees only
     * memory, by clearing fields that a thread on its way out may still read, which would end that thread with an exception.
     */
    @Override
    public void close() {
        abort();
        try {
            client.disconnectForcibly(0, 1, false);

        } catch (MqttException e) {
            // Paho is ending its threads itself, having seen the socket close.
        }
        wire.interruptWriter();
    }

    /** @param required the filter of a subscription that the session cannot do without */
    private Answer ask(Call call, @Nullable String required) throws IOException {
        check();
        Answer answer = new Answer();
        try {
            call.send(new IMqttActionListener() {
                @Override
                public void onSuccess(IMqttToken token) {
                    int[] granted = token.getGrantedQos();
                    if (required != null && granted.length > 0 && granted[0] == REFUSED) {
                        lose(new IOException("the broker refuses a subscription to " + required));
                    } else {
                        answer.messagesBefore = wire.messagesRead();
                        wake();
                    }
                }

                @Override
                public void onFailure(IMqttToken token, Throwable cause) {
                    lose(cause);
                }
            });
        } catch (MqttException e) {
            throw new IOException(ConnectionFailures.explain(e), e);
        }
        return answer;
    }

    private synchronized void check() throws IOException {
        if (lost != null) {
            throw new IOException(ConnectionFailures.explain(lost), lost);
        }
    }

    private synchronized void lose(Throwable cause) {
        if (lost == null) {
            lost = cause;
        }
        notifyAll();
    }

    /** While the inbox is full this holds Paho's reader, and so the broker, back. */
    private synchronized void receive(BrokerMessage message) throws InterruptedException {
        while (waitingBytes > MAX_INBOX_BYTES && lost == null) {
            wait();
        }
        if (lost == null) {
            inbox.add(message);
            waitingBytes += weight(message);
            notifyAll();
        }
    }

    private static int weight(BrokerMessage message) {
        return BYTES_PER_MESSAGE + message.topic().length() + message.payload().length;
    }

    private interface Call {
        void send(IMqttActionListener listener) throws MqttException;
    }

    private final class Incoming implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) throws InterruptedException {
            receive(new BrokerMessage(
                    topic, message.getPayload(), message.getQos(), message.isRetained(), message.getId()));
        }

        @Override
        public void connectionLost(Throwable cause) {
            lose(cause);
        }

        @Override
        public void deliveryComplete(IMqttDeliveryToken token) {}
    }
}
