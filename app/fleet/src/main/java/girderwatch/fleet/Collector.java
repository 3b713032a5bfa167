package girderwatch.fleet;

import girderwatch.mqtt.client.Backoff;
import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes every site's messages from the broker into PostgreSQL. While either is away it tries again, and the broker keeps
 * what was not acknowledged. One thread calls {@link #run}; any may call the rest.
 */
public final class Collector {
    private static final Logger LOG = LoggerFactory.getLogger(Collector.class);

    private static final Duration TICK = Duration.ofMillis(250);

    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(5);
    private static final Duration STEADY = Duration.ofSeconds(10);

    private final Broker broker;
    private final FleetDatabase.Address address;
    private final boolean share;
    private final @Nullable Duration keep;
    private final LongAdder newEvents = new LongAdder();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean collecting;

    /**
     * @param share whether the collectors divide the messages between them; otherwise each gets all
     * @param keep how long events are kept; null for ever
     */
    public Collector(Broker broker, FleetDatabase.Address address, boolean share, @Nullable Duration keep) {
        this.keep = keep;
        this.broker = broker;
        this.address = address;
        this.share = share;
    }

    /** Collects until {@link #stop}. A database that this version cannot use is an InputException. */
    public void run() throws InterruptedException {
        try {
            keepTrying();
        } finally {
            ended.countDown();
        }
    }

    /** Lets the present batch finish, for a few seconds at most. Nothing is lost if it does not. */
    public void stop() {
        stop.countDown();
        try {
            if (!ended.await(STOP_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("stopping in the middle of a batch, which the broker will send again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepTrying() throws InterruptedException {
        Backoff backoff = new Backoff(broker.longestRetry(), new Random());
        Cooldown steady = new Cooldown(STEADY);
        String logged = "";
        do {
            steady.restart();
            String problem = attempt();
            if (collecting || !problem.equals(logged)) {
                logged = problem;
                if (!stopped()) {
                    LOG.warn("{}; trying again", problem);
                }
            }
            if (collecting && steady.over()) {
                backoff.reset();
            }
            collecting = false;
        } while (!stop.await(backoff.next().toMillis(), TimeUnit.MILLISECONDS));
    }

    /** Whether it has both the database and its subscriptions. */
    public boolean collecting() {
        return collecting;
    }

    public Broker broker() {
        return broker;
    }

    /** The events that this collector was the first to store. */
    long newEvents() {
        return newEvents.sum();
    }

    /** Collects for as long as it can, and says what ended it. */
    private String attempt() throws InterruptedException {
        try (FleetDatabase database = FleetDatabase.forWriting(address)) {
            SessionSlots slots = new SessionSlots(database);
            int slot = slots.claim();
            try (MqttSession session = slots.open(broker, slot)) {
                collect(session, database, slots, slot);
                session.disconnect();
            }
            return "stopped";
        } catch (SQLException e) {
            return "PostgreSQL at " + address.url() + ": " + e.getMessage();
        } catch (IOException e) {
            return "MQTT broker at " + broker.url() + ": " + e.getMessage();
        }
    }

    private void collect(MqttSession session, FleetDatabase database, SessionSlots slots, int slot)
            throws IOException, SQLException, InterruptedException {
        MqttSession.Answer subscribed = new Subscriptions(session, slots.group()).subscribe(share);
        SessionAdopter adopter = new SessionAdopter(broker, address, newEvents, this::stopped);
        MessageIntake intake = new MessageIntake(database, newEvents, true);
        MissingEvents missing = new MissingEvents(database);
        EventRetention retention = keep == null ? null : new EventRetention(database, keep);
        while (!stopped()) {
            intake.take(session);
            if (subscribed.arrived() && !collecting) {
                LOG.info("collecting from {} into {} as {}", broker.url(), address.url(), slots.clientId(slot));
                collecting = true;
            }
            if (collecting) {
                adopter.look(slots);
                missing.ask(session);
            }
            if (retention != null) {
                retention.look();
            }
            session.await(TICK);
        }
    }

    private boolean stopped() {
        return stop.getCount() == 0;
    }
}
