package girderwatch.mqtt.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.cli.setup.EmbeddedBroker;
import girderwatch.mqtt.Loopback;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Subscriber;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerConnectionTest {

    @TempDir
    Path folder;

    private final List<BrokerMessage> received = new CopyOnWriteArrayList<>();

    @Test
    void waitsForItsBrokerAndSubscribesAgainAfterEachLossLeavingNoThreads() throws Exception {
        try (Mosquitto broker = Mosquitto.stopped(folder);
                BrokerConnection connection = subscriber(broker, "returning")) {
            connection.start();
            Await.until("it has failed", () -> connection.problem() != null);
            assertThat(connection.problem()).isEqualTo("nothing listens on that port");

            for (int round = 1; round <= 3; round++) {
                int count = round;
                broker.start();
                broker.publish("in/a", ("round " + round).getBytes(UTF_8), true);
                Await.until("the message came", () -> received.size() == count);
                assertThat(connection.problem()).isNull();
                broker.kill();
                Await.until("it is lost", () -> !connection.connected());
            }

            assertThat(received)
                    .map(message -> new String(message.payload(), UTF_8))
                    .containsExactly("round 1", "round 2", "round 3");
        }
        awaitNoThreads("returning");
    }

    @Test
    void cutsAHugeMessageShortAndGoesOn() throws Exception {
        try (Mosquitto broker = Mosquitto.start(folder);
                BrokerConnection connection = subscriber(broker, "bounded")) {
            connection.start();
            broker.publish("in/ready", new byte[1], true);
            Await.until("it has subscribed", () -> received.size() == 1);

            for (int size : new int[] {200, 201, 3_000_000, 0, 127}) {
                broker.publish("in/größe", new byte[size], false);
            }

            Await.until("all came", () -> received.size() == 6);
            assertThat(received).map(message -> message.payload().length).containsExactly(1, 200, 201, 201, 0, 127);
            assertThat(received.get(3).topic()).isEqualTo("in/größe");
        }
    }

    @Test
    void givesUpOnAServerThatNeverAnswers() throws Exception {
        try (ServerSocket mute = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
            Broker broker = Loopback.broker(mute.getLocalPort());

            assertThatThrownBy(() -> MqttSession.open(
                            broker, new MqttSession.Options("patient", false, null, 0), Duration.ofMillis(200)))
                    .isInstanceOf(IOException.class)
                    .hasMessage("no answer in time");
            assertThat(BrokerCheck.of(broker, Instant.now(), Duration.ofMillis(200)))
                    .containsExactly("cannot connect to the MQTT broker at " + broker.url() + ": no answer in time");
        }
        awaitNoThreads("patient");
    }

    @Test
    void leavesNoThreadsWhenAServerHangsUpAtOnce() throws Exception {
        try (ServerSocket rude = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                BrokerConnection connection = BrokerConnection.subscriber(
                        Loopback.broker(rude.getLocalPort()), "rebuffed", "a", 1, received::add)) {
            connection.start();
            for (int attempt = 0; attempt < 3; attempt++) {
                rude.accept().close();
            }
            assertThat(connection.problem()).isNotNull();
        }
        awaitNoThreads("rebuffed");
    }

    /** An exception that ends any thread ends the service. */
    @Test
    void closingASessionWhileAnswersPourInEndsItsThreadsQuietly() throws Exception {
        List<Throwable> uncaught = new CopyOnWriteArrayList<>();
        Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler((thread, fault) -> {
            if (thread.getName().contains("hasty")) {
                uncaught.add(fault);
            }
        });
        try (Mosquitto broker = Mosquitto.start(folder)) {
            for (int round = 0; round < 12; round++) {
                try (MqttSession session = Loopback.session(broker.port(), "hasty")) {
                    for (int i = 0; i < 2000; i++) {
                        session.publish(BrokerMessage.of("out/a", "{}", false));
                    }
                }
            }
            awaitNoThreads("hasty");
        } finally {
            Thread.setDefaultUncaughtExceptionHandler(before);
        }

        assertThat(uncaught).isEmpty();
    }

    @Test
    void backsOffToItsCeilingAndSpreadsAFleetOut() {
        Random random = new Random(1);
        List<List<Long>> fleet = Stream.generate(() -> new Backoff(Duration.ofSeconds(30), random))
                .limit(1000)
                .map(backoff -> IntStream.range(0, 100)
                        .mapToObj(attempt -> backoff.next().toMillis())
                        .toList())
                .toList();

        assertThat(fleet).allSatisfy(waits -> {
            assertThat(waits.get(0)).isBetween(250L, 500L);
            assertThat(waits.get(99)).isBetween(15_000L, 30_000L);
        });
        assertThat(fleet.stream().map(waits -> waits.get(99) / 1000).distinct()).hasSizeGreaterThanOrEqualTo(15);
    }

    @Test
    void theEmbeddedBrokerCarriesAndRetainsLargeMessages() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0);
                MqttSession session = Loopback.session(broker.port(), "demo")) {
            MqttSession.Answer answer = session.publish(BrokerMessage.of("out/health", "x".repeat(50_000), true));
            Await.until("it is confirmed", answer::arrived);

            try (Subscriber late = new Subscriber(broker.url(), "out/#", new MqttConnectOptions())) {
                assertThat(late.await("out/health").bytes()).hasSize(50_000);
            }
            assertThatThrownBy(() -> EmbeddedBroker.start(broker.port())).isInstanceOf(BindException.class);
        }
    }

    private static void awaitNoThreads(String clientId) throws Exception {
        Await.until(
                "its threads have ended",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().contains(clientId)));
    }

    private BrokerConnection subscriber(Mosquitto broker, String id) {
        return BrokerConnection.subscriber(Loopback.broker(broker.port()), id, "in/#", 200, received::add);
    }
}
