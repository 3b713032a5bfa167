package girderwatch.mqtt.publish;

import girderwatch.alarm.BuiltInAlarm;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.BrokerConnection;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import girderwatch.mqtt.sparkplug.SparkplugNode;
import girderwatch.store.outbox.Outbox;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes one site, on a thread of its own: on each connection {@code status}, then {@code health} and the details,
 * then the outbox. Any thread may call it.
 */
public final class SitePublisher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SitePublisher.class);
    /** How often the status is looked at. Events do not wait for it. */
    private static final Duration TICK = Duration.ofMillis(500);

    /** The longest that state waits for events to be stored and confirmed, so that it never delays an alarm. */
    private static final Duration EVENTS_FIRST = Duration.ofSeconds(1);

    private static final Duration ECHO_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration LAST_EVENTS = Duration.ofSeconds(2);

    private final MqttSettings settings;
    private final Topics topics;
    private final Gateway gateway;
    private final Outbox outbox;
    private final BrokerConnection connection;
    private final RemoteCommands commands;
    private final @Nullable SparkplugNode sparkplug;
    private final Queue<CountDownLatch> waitingForDrain = new ConcurrentLinkedQueue<>();
    private final DataBudget budget;
    private final EventResender resender;
    private volatile boolean publishing;
    private boolean reconnected;
    private @Nullable Boolean overBudget;

    /** @param dataDir where the month's count of bytes is kept */
    public SitePublisher(MqttSettings settings, String site, Gateway gateway, Outbox outbox, Path dataDir) {
        this.settings = settings;
        this.topics = new Topics(site);
        this.gateway = gateway;
        this.outbox = outbox;
        this.budget = new DataBudget(settings.budgetBytes(), dataDir);
        this.resender = new EventResender(topics, outbox, budget);
        MqttSession.Options options = new MqttSession.Options(
                settings.clientId(site),
                false,
                () -> topics.status(false),
                RemoteCommandParser.MAX_BYTES,
                budget.traffic());
        this.connection = new BrokerConnection("MQTT", settings.broker(), options, this::serve);
        this.commands = new RemoteCommands(topics, gateway, connection::wake, resender::take);
        this.sparkplug = settings.sparkplug() == null
                ? null
                : new SparkplugNode(settings, settings.sparkplug(), site, gateway, budget.traffic());
    }

    /** Starts to connect, and returns at once. */
    public void start() {
        outbox.onChange(connection::wake);
        connection.start();
        if (sparkplug != null) {
            outbox.onChange(sparkplug::sampleNow);
            sparkplug.start();
        }
    }

    /** Whether it is connected, and the broker has been seen to pass its messages on where that is asked for. */
    boolean publishing() {
        return publishing;
    }

    /**
     * Waits until the broker has confirmed every event, and state no older than this call. Meanwhile a missing broker is
     * tried twice a second.
     *
     * @return false if the time ran out first
     */
    public boolean awaitDrained(Duration timeout) {
        CountDownLatch drained = new CountDownLatch(1);
        waitingForDrain.add(drained);
        connection.wake();
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            for (long left = timeout.toNanos(); left > 0; left = deadline - System.nanoTime()) {
                connection.retryNow();
                if (drained.await(Math.min(left, TICK.toNanos()), TimeUnit.NANOSECONDS)) {
                    return true;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            waitingForDrain.remove(drained);
        }
        return false;
    }

    /** Leaves the final state and {@code online: false} with the broker, if it is there. A dead link holds it up for 5 s. */
    @Override
    public void close() {
        connection.close();
        if (sparkplug != null) {
            sparkplug.close();
        }
        if (budget.usage().usedBytes() > 0) {
            budget.save();
        }
    }

    private void serve(MqttSession session, BooleanSupplier closing) throws IOException, InterruptedException {
        OutboxSender events = new OutboxSender(session, topics, outbox);
        RetainedState state = new RetainedState(topics, settings, budget, reconnected);
        resender.reset();
        try {
            // First, so that whoever sees the site come online can command it at once.
            if (settings.commands()) {
                commands.listen(session);
            }
            if (announce(session, closing)) {
                publishing = true;
                reconnected = true;
                publish(session, events, state, closing);
                finish(session, events, state);
            }
            session.publishLast(topics.status(false));
        } finally {
            publishing = false;
            events.settle();
        }
    }

    /**
     * Says that the site is online. MQTT 3.1.1 has a broker confirm even what its access list discards, which would empty
     * the outbox into nothing; so, where asked, this goes on until the message has come back.
     */
    private boolean announce(MqttSession session, BooleanSupplier closing) throws IOException, InterruptedException {
        BrokerMessage online = topics.status(true);
        if (!settings.confirmAccess()) {
            session.publish(online);
            return true;
        }
        session.subscribe(online.topic(), 0);
        Cooldown echo = new Cooldown(ECHO_TIMEOUT);
        for (int sent = 0; !closing.getAsBoolean(); session.await(TICK)) {
            BrokerMessage message = session.poll();
            if (message != null && !message.topic().equals(online.topic())) {
                commands.take(session, message);
            } else if (message != null && !message.retained()) {
                session.unsubscribe(online.topic());

                return true;
            }
            if (echo.over()) {
                if (sent++ == 1) {
                    LOG.warn(
                            "MQTT: the broker does not pass on {}, so events are held back; check its access list,"
                                    + " or set confirm-access: false if this gateway may write but not read",
                            online.topic());
                }
                session.publish(online);
                echo.restart();
            }
        }
        return false;
    }

    private void publish(MqttSession session, OutboxSender events, RetainedState state, BooleanSupplier closing)
            throws IOException, InterruptedException {
        // Before health, which tells a collector what it has missed.
        listen(session);
        MqttSession.Answer stateSent = send(session, events, state, true);
        for (String former : gateway.formerDetails()) {
            // An empty message makes the broker forget what it retains.
            stateSent = session.publish(BrokerMessage.of(topics.detail(former), "", true));
        }
        List<CountDownLatch> flushing = List.of();
        Cooldown eventsFirst = new Cooldown(EVENTS_FIRST);
        while (!closing.getAsBoolean()) {
            List<CountDownLatch> waiting = List.copyOf(waitingForDrain);
            boolean drained = events.advance();
            if (drained) {
                eventsFirst.restart();
            }
            commands.serve(session);
            listen(session);
            if (drained) {
                resender.advance(session);
            }
            // One batch of state at a time, so that a slow link is not filled with stale ones.
            if (stateSent == null || stateSent.arrived()) {
                flushing.forEach(CountDownLatch::countDown);
                waitingForDrain.removeAll(flushing);
                flushing = drained && flushing.isEmpty() ? waiting : List.of();
                if (drained || eventsFirst.over()) {
                    stateSent = send(session, events, state, !flushing.isEmpty());
                }
            }
            session.await(TICK);
        }
    }

    /** Gives the last events a moment, and sends the final state. A longer backlog waits for the next start. */
    private void finish(MqttSession session, OutboxSender events, RetainedState state)
            throws IOException, InterruptedException {
        Cooldown lastEvents = new Cooldown(LAST_EVENTS);
        lastEvents.restart();
        while (!events.advance() && !lastEvents.over()) {
            session.awaitDiscarding(TICK);
        }
        commands.reply(session);
        send(session, events, state, true);
    }

    private void listen(MqttSession session) throws IOException {
        if (settings.resend()) {
            resender.listen(session);
        }
    }

    /** The first call also clears an alarm that the last run left, under a budget that has since been raised. */
    private void checkBudget(SiteStatus status) {
        budget.advance(status.clock().set() ? Instant.now() : null, System.nanoTime());
        boolean over = Boolean.TRUE.equals(overBudget) ? !budget.hasRoom() : budget.tooSmall();
        if (overBudget == null || over != overBudget) {
            overBudget = over;
            gateway.outletChecked(
                    BuiltInAlarm.DATA_BUDGET.id(),
                    over,
                    over
                            ? "Trains and alarms alone need more than mqtt.budget this month. They are still sent, but the details are not, and health only daily or with an alarm. Raise the budget."
                            : "The link is within its budget again.");
        }
    }

    /** Gives the answer to the last message, or null if none was due. */
    private MqttSession.@Nullable Answer send(
            MqttSession session, OutboxSender events, RetainedState state, boolean all) throws IOException {
        MqttSession.Answer answer = null;
        for (BrokerMessage message : state.dueCorrections(gateway.corrections())) {
            answer = session.publish(message);
        }
        SiteStatus status = gateway.status();
        checkBudget(status);
        RetainedState.Progress progress =
                new RetainedState.Progress(events.trains(), outbox.backlog(), outbox.deliveredSoFar());
        for (BrokerMessage message : state.due(status, progress, System.nanoTime(), all)) {
            answer = session.publish(message);
        }
        return answer;
    }
}
