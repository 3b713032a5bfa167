package girderwatch.fleet;

import static girderwatch.fleet.Messages.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import girderwatch.testing.Mosquitto;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A day of trains from many sites, each on its own connection, through two collector processes of which one is killed
 * and never comes back. {@code -Dfleet.sites=1000} gives the full size. It prints the rate, and does not judge it.
 */
class FleetLoadTest {
    private static final int SITES = Integer.getInteger("fleet.sites", 40);
    private static final int TRAINS = 60;
    private static final int DETAILS = 16;
    private static final int ALARM_EVERY = 30;
    private static final int EVENTS = TRAINS + TRAINS / ALARM_EVERY;
    private static final Instant MIDNIGHT = NOON.minusSeconds(12 * 3600);

    @TempDir
    Path folder;

    private final Random random = new Random(10);
    private final List<Site> sites = new ArrayList<>();
    private final List<Process> collectors = new ArrayList<>();
    private long messages;

    @Test
    void noEventIsLostOrDoubled() throws Exception {
        try (Postgres postgres = new Postgres();
                Mosquitto broker = Mosquitto.start(folder, "max_inflight_messages 500")) {
            try {
                startCollectors(postgres.configuration(folder, broker.url(), true));
                for (int i = 0; i < SITES; i++) {
                    sites.add(new Site(i, broker.port()));
                }
                long start = System.nanoTime();

                runTrains(0, TRAINS / 2);
                postgres.await("events", (long) SITES * EVENTS / 4);
                runTrains(TRAINS / 2, TRAINS / 2 + 1);
                collectors.get(0).destroyForcibly().waitFor();
                runTrains(TRAINS / 2 + 1, TRAINS);
                postgres.await("events", (long) SITES * EVENTS);
                postgres.await("details", (long) SITES * DETAILS);

                report((System.nanoTime() - start) / 1e9, postgres);
                Await.until("the dead collector's session is empty", () -> postgres.count("sessions") == 1);
                check(postgres);
            } finally {
                collectors.forEach(process -> process.destroyForcibly().onExit().join());
                for (Site site : sites) {
                    site.link.close();
                }
            }
        }
    }

    private void startCollectors(Path configuration) throws Exception {
        List<Path> logs = List.of(folder.resolve("first.log"), folder.resolve("second.log"));
        for (Path log : logs) {
            collectors.add(Cli.start(log, "collect", configuration));
        }
        for (Path log : logs) {
            Await.until(
                    log + " says that it collects", () -> Files.readString(log).contains("collecting from"));
        }
    }

    private void runTrains(int from, int to) throws IOException {
        for (int train = from; train < to; train++) {
            for (Site site : sites) {
                site.train(train);
            }
            for (Site site : sites) {
                site.link.awaitConfirmations();
            }
        }
    }

    private void check(Postgres postgres) throws Exception {
        assertThat(postgres.rows(
                        "SELECT site, count(*), count(DISTINCT epoch) FROM events GROUP BY site ORDER BY site"))
                .isEqualTo(sites.stream()
                        .map(site -> site.id + " " + EVENTS + " " + (site.replaced ? 2 : 1))
                        .toList());
        assertThat(postgres.rows("SELECT site, day, trains, gross_tonnes FROM tonnage ORDER BY site"))
                .isEqualTo(sites.stream()
                        .map(site -> site.id + " 2020-03-01 " + TRAINS + " " + site.tonnes)
                        .toList());
        assertThat(postgres.rows("SELECT * FROM gaps")).isEmpty();
        assertThat(postgres.count("rejected")).isZero();
        assertThat(postgres.count("worst_details")).isEqualTo((long) SITES * DETAILS);
        assertThat(Files.readString(folder.resolve("second.log"))).containsPattern("took over [1-9]\\d* messages");
    }

    private void report(double seconds, Postgres postgres) throws Exception {
        long events = (long) SITES * EVENTS;
        long bytes = Long.parseLong(postgres.rows("SELECT sum(pg_total_relation_size(name)) FROM event_months")
                .get(0));
        System.out.printf(
                "%d sites: %d events among %d messages in %.1f s; %.0f events/s, %.0f messages/s, %d bytes an event%n",
                SITES, events, messages, seconds, events / seconds, messages / seconds, bytes / events);
    }

    /** One in 20 trains is sent twice, and one in 20 gateways is replaced at midday and counts from 1 again. */
    private final class Site {
        private final String id;
        private final boolean replaced;
        private final SimulatedGateway link;
        private String epoch = "first";
        private long seq;
        private long tonnes;

        Site(int number, int port) throws IOException {
            id = "site-%06d".formatted(number);
            replaced = number % 20 == 0;
            link = new SimulatedGateway(port, id);
            publish(Messages.status(id, true), true);
        }

        void train(int number) throws IOException {
            Instant time = MIDNIGHT.plusSeconds(number * 86_400L / TRAINS);
            if (replaced && number == TRAINS / 2) {
                epoch = "second";
                seq = 0;
            }
            BrokerMessage passage = passage(time);
            publish(passage, false);
            if (random.nextInt(20) == 0) {
                publish(passage, false);
            }
            if (number % ALARM_EVERY == 0) {
                publish(Messages.alarm(id, epoch, ++seq), true);
            }
            if (number == TRAINS - 1) {
                for (int i = 0; i < DETAILS; i++) {
                    String lives = Messages.miner(random.nextDouble(), "finite", 100 * random.nextDouble());
                    publish(Messages.detail(id, "g" + i, time, number, lives), true);
                }
            }
        }

        private BrokerMessage passage(Instant time) {
            int weight = 500 + random.nextInt(9000);
            tonnes += weight;
            String details = IntStream.range(0, DETAILS)
                    .mapToObj(i -> "{\"id\":\"g" + i + "\",\"damage\":" + random.nextDouble() * 1e-5
                            + ",\"max_range_mpa\":" + random.nextDouble() * 60 + "}")
                    .collect(Collectors.joining(","));
            return Messages.on(id, "trains", """
                    {"epoch":"%s","seq":%d,"start":"%s","end":"%s","speed_kmh":64.4,"direction":1,"gross_tonnes":%d,
                    "details":[%s]}""".formatted(epoch, ++seq, time, time.plusSeconds(100), weight, details));
        }

        private void publish(BrokerMessage message, boolean retained) throws IOException {
            messages++;
            link.publish(message, retained);
        }
    }
}
