package girderwatch.fleet;

import girderwatch.common.DaemonThreads;
import girderwatch.mqtt.client.Broker;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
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
final class SessionAdopter {
    private static final Logger LOG = LoggerFactory.getLogger(SessionAdopter.class);
    private static final Duration TICK = Duration.ofMillis(250);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
    private static final Duration QUIET = Duration.ofSeconds(1);

    private final Broker broker;
    private final FleetDatabase.Address address;
    private final LongAdder newEvents;
    private final BooleanSupplier stopped;
    private final Cooldown betweenLooks = new Cooldown(BETWEEN_LOOKS);
    private List<Integer> abandoned = List.of();
    private @Nullable Thread thread;

    SessionAdopter(Broker broker, FleetDatabase.Address address, LongAdder newEvents, BooleanSupplier stopped) {
        this.broker = broker;
        this.address = address;
        this.newEvents = newEvents;
        this.stopped = stopped;
    }

    /** Adopts the sessions found abandoned twice in a row, so that a collector which is only reconnecting keeps its own. */
    void look(SessionSlots slots) throws SQLException {
        if (!betweenLooks.over()) {
            return;
        }
        List<Integer> before = abandoned;
        abandoned = slots.abandoned();
        List<Integer> lasting = abandoned.stream().filter(before::contains).toList();
        if (!lasting.isEmpty() && (thread == null || !thread.isAlive())) {
            thread = DaemonThreads.start("collect-adopter", () -> lasting.forEach(this::adopt));
        }
        betweenLooks.restart();
    }

    private void adopt(int slot) {
        try (FleetDatabase database = FleetDatabase.forWriting(address)) {
            SessionSlots slots = new SessionSlots(database);
            if (slots.claim(slot)) {
                try (MqttSession session = slots.open(broker, slot)) {
                    long messages = drain(session, slots, new MessageIntake(database, newEvents, false));
                    session.disconnect();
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
    private long drain(MqttSession session, SessionSlots slots, MessageIntake intake)
            throws IOException, SQLException, InterruptedException {
        MqttSession.Answer last = new Subscriptions(session, slots.group()).unsubscribe();
        Cooldown quiet = new Cooldown(QUIET);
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
