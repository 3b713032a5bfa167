package girderwatch.fleet;

import girderwatch.mqtt.Broker;
import girderwatch.mqtt.Pause;
import girderwatch.mqtt.Session;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Empties the session of any collector that has gone, which the broker would otherwise go on filling with its share. The
 * collector's thread calls it, and the emptying is done on a thread of its own.
 */
final class Adopter {
    private static final Logger LOG = LoggerFactory.getLogger(Adopter.class);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
    private static final Duration QUIET = Duration.ofSeconds(1);

    private final Broker broker;
    private final Database.Address address;
    private final LongAdder newEvents;
    private final BooleanSupplier stopped;
    private final Pause betweenLooks = new Pause(BETWEEN_LOOKS);
    private List<Integer> abandoned = List.of();
    private @Nullable Thread thread;

    Adopter(Broker broker, Database.Address address, LongAdder newEvents, BooleanSupplier stopped) {
        this.broker = broker;
        this.address = address;
        this.newEvents = newEvents;
        this.stopped = stopped;
    }

    /** Adopts the sessions found abandoned twice in a row, so that a collector which is only reconnecting keeps its own. */
    void look(Slots slots) throws SQLException {
        if (!betweenLooks.over()) {
            return;
        }
        List<Integer> before = abandoned;
        abandoned = slots.abandoned();
        List<Integer> lasting = abandoned.stream().filter(before::contains).toList();
        if (!lasting.isEmpty() && (thread == null || !thread.isAlive())) {
            thread = new Thread(() -> lasting.forEach(this::adopt), "collect-adopter");
            thread.setDaemon(true);
            thread.start();
        }
        betweenLooks.restart();
    }

    private void adopt(int slot) {
        try (Database database = Database.forWriting(address)) {
            Slots slots = new Slots(database);
            if (slots.claim(slot)) {
                try (Session session = slots.open(broker, slot)) {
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
        Pause quiet = new Pause(QUIET);
        quiet.restart();
        long messages = 0;
        long whenAsked = -1;
        while (!(last.caughtUp() && whenAsked == messages)) {
            if (stopped.getAsBoolean()) {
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
}
