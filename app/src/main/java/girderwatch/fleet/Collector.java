package girderwatch.fleet;

import girderwatch.mqtt.Backoff;
import girderwatch.mqtt.Broker;
import girderwatch.mqtt.Pause;
import girderwatch.mqtt.Session;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes every site's messages from the broker into PostgreSQL. While either is away it tries again, and the broker keeps
 * what was not acknowledged. It also empties the session of any collector that has gone, which the broker would
 * otherwise go on filling with its share. One thread calls {@link #run}; any may call the rest.
 */
public final class Collector {
    private static final Logger LOG = LoggerFactory.getLogger(Collector.class);
    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
    private static final Duration TO_STOP = Duration.ofSeconds(5);
    private static final Duration STEADY = Duration.ofSeconds(10);

    private final Broker broker;
    private final Database.Address address;
    private final boolean share;
    private final LongAdder newEvents = new LongAdder();
    private final CountDownLatch stop = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile boolean collecting;

    /** With {@code share} the collectors divide the messages between them; otherwise each gets all. */
    public Collector(Broker broker, Database.Address address, boolean share) {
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
            if (!ended.await(TO_STOP.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("stopping in the middle of a batch, which the broker will send again");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepTrying() throws InterruptedException {
        Backoff backoff = new Backoff(broker.longestRetry(), new Random());
        Pause steady = new Pause(STEADY);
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
    boolean collecting() {
        return collecting;
    }

    /** The events that this collector was the first to store. */
    long newEvents() {
        return newEvents.sum();
    }

    /** Collects for as long as it can, and says what ended it. */
    private String attempt() throws InterruptedException {
        try (Database database = Database.forWriting(address)) {
            Slots slots = new Slots(database);
            int slot = slots.claim();
            try (Session session = open(slots, slot)) {
                collect(session, slots, new Intake(database, newEvents, true), slot);
                session.leave();
            }
            return "stopped";
        } catch (SQLException e) {
            return "PostgreSQL at " + address.url() + ": " + e.getMessage();
        } catch (IOException e) {
            return "MQTT broker at " + broker.url() + ": " + e.getMessage();
        }
    }

    private void collect(Session session, Slots slots, Intake intake, int slot)
            throws IOException, SQLException, InterruptedException {
        Session.Answer subscribed = new Subscriptions(session, slots.group()).subscribe(share);
        Pause look = new Pause(BETWEEN_LOOKS);
        List<Integer> abandoned = List.of();
        Thread adopter = new Thread(() -> {});
        while (!stopped()) {
            intake.take(session);
            if (subscribed.arrived() && !collecting) {
                LOG.info("collecting from {} into {} as {}", broker.url(), address.url(), slots.clientId(slot));
                collecting = true;
            }
            if (collecting && look.over()) {
                // Twice in a row, so that a collector which is only reconnecting gets its session back.
                List<Integer> before = abandoned;
                abandoned = slots.abandoned();
                List<Integer> lasting =
                        abandoned.stream().filter(before::contains).toList();
                if (!lasting.isEmpty() && !adopter.isAlive()) {
                    adopter = new Thread(() -> lasting.forEach(this::adopt), "collect-adopter");
                    adopter.setDaemon(true);
                    adopter.start();
                }
                look.restart();
            }
            session.await(TICK);
        }
    }

    private void adopt(int slot) {
        try (Database database = Database.forWriting(address)) {
            Slots slots = new Slots(database);
            if (slots.claim(slot)) {
                try (Session session = open(slots, slot)) {
                    long messages = drain(session, slots, new Intake(database, newEvents, false));
                    session.leave();
                    slots.retire(slot);
                    LOG.info("took over {} messages of {}, whose collector has gone", messages, slots.clientId(slot));
                }
            }
        } catch (SQLException | IOException e) {
            LOG.warn("could not empty the session of a collector that has gone: {}", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Unsubscribes, and takes messages until none comes for a second and a round trip after that. The session itself is
     * never discarded: were anything left in it, the next collector to get this slot would find it.
     */
    private long drain(Session session, Slots slots, Intake intake)
            throws IOException, SQLException, InterruptedException {
        Session.Answer last = new Subscriptions(session, slots.group()).unsubscribe();
        Pause quiet = new Pause(BETWEEN_LOOKS);
        quiet.restart();
        long messages = 0;
        long whenAsked = -1;
        while (!(last.caughtUp() && whenAsked == messages)) {
            if (stopped()) {
                throw new IOException("this collector is stopping");
            }
            int taken = intake.take(session);
            messages += taken;
            if (taken > 0) {
                quiet.restart();
            } else if (quiet.over() && last.arrived() && whenAsked != messages) {
                last = session.roundTrip();
                whenAsked = messages;
            }
            session.await(TICK);
        }
        return messages;
    }

    private Session open(Slots slots, int slot) throws IOException {
        return Session.open(
                broker, new Session.Terms(slots.clientId(slot), true, null, ReportReader.MOST_BYTES), TIMEOUT);
    }

    private boolean stopped() {
        return stop.getCount() == 0;
    }
}
