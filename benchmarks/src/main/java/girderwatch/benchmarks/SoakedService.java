package girderwatch.benchmarks;

import girderwatch.config.SiteConfig;
import girderwatch.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;

/**
 * The whole service in this process, with its reader, store, MQTT, HTTP and CoAP threads, on a simulator at several trains a
 * second. Its broker is a Mosquitto on loopback, which is there only during {@link #withBroker}.
 */
final class SoakedService implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 90;

    private final Scratch scratch;
    private final int brokerPort;
    private final Service service;
    private final FutureTask<Boolean> run;

    /** Starts it, or restarts it from the store that is in the folder. */
    SoakedService(Scratch scratch) throws IOException {
        this.scratch = scratch;
        brokerPort = LocalBroker.freePort();
        String site = """
                site: soak
                data-dir: service
                sources: [{id: track, type: simulator, rate: 20 Hz, pace: 500}]
                alarms: [{id: heavy, detail: g0, watch: stress, above: 50 MPa}]
                mqtt: {url: "tcp://127.0.0.1:%d", longest-retry: 1 s}
                http: {port: %d}
                coap: {port: %d}
                """.formatted(brokerPort, LocalBroker.freePort(), LocalBroker.freePort());
        String file = scratch.write("service.yaml", site + Sites.channels(1, "none", c -> "mid") + Sites.details(1));
        service = new Service(SiteConfig.load(Path.of(file)), commit -> {});
        run = new FutureTask<>(() -> {
            service.run(false);
            return true;
        });
        new Thread(run, "monitor").start();
    }

    /** Starts the broker, waits until a train has come through it, takes a measurement, and stops the broker. */
    @SuppressWarnings("try") // The broker need only be closed.
    void withBroker(Runnable measurement) throws IOException, InterruptedException, MqttException {
        try (Product broker = new Product(scratch, List.of("mosquitto", "-p", String.valueOf(brokerPort)))) {
            awaitTrain();
            measurement.run();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            service.stop();
            run.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            throw new IOException("the service failed", e);
        }
    }

    private static void connect(MqttClient client) throws InterruptedException, MqttException {
        for (int tenths = 1; !client.isConnected(); tenths++) {
            Thread.sleep(100);
            try {
                client.connect();
            } catch (MqttException stillStarting) {
                if (tenths == 10 * PATIENCE_SECONDS) {
                    throw stillStarting;
                }
            }
        }
    }

    private void awaitTrain() throws InterruptedException, MqttException {
        CountDownLatch train = new CountDownLatch(1);
        try (MqttClient client = new MqttClient("tcp://127.0.0.1:" + brokerPort, "watcher", new MemoryPersistence())) {
            connect(client);
            client.subscribe("girderwatch/soak/trains", 0, (topic, message) -> train.countDown());
            boolean came = train.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            client.disconnect();
            if (!came) {
                throw new IllegalStateException("no train came through the broker after its outage");
            }
        }
    }
}
