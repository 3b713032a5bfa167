package girderwatch.testing;

import girderwatch.common.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttException;

/** A remote node that sends a gauge's samples through Mosquitto in real time, under whatever load a test asks for. */
public final class LiveBridge implements AutoCloseable {
    private static final int BLOCK = 10;
    private static final double MPA_PER_SAMPLE = 10;

    public final Mosquitto broker;

    /** Has everything that the site publishes. */
    public final Subscriber subscriber;

    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor();
    private final Random noise = new Random(1);
    private volatile double target;
    private volatile double stress;
    private volatile long samples;

    public LiveBridge(Path folder) throws Exception {
        broker = Mosquitto.start(folder);
        subscriber = broker.subscribe("girderwatch/#");
        var unused = clock.scheduleAtFixedRate(this::send, 0, 100, TimeUnit.MILLISECONDS);
    }

    /** The site {@code hal}, with the channel {@code g}, and {@code spare} on the same gauge. */
    public String site() {
        return """
                site: hal
                mqtt: {url: "%1$s", commands: true}
                sources: [{id: node, type: mqtt, url: "%1$s", rate: 100 Hz}]
                channels: [{id: g, input: s, unit: MPa, zero: none, screen: off}, {id: spare, input: s, unit: MPa, zero: none, screen: off}]
                """.formatted(broker.url());
    }

    /** Takes the stress to each of these in turn, and holds it there for a moment. */
    public void load(double... levels) throws Exception {
        for (double level : levels) {
            target = level;
            Await.until("the stress is " + level, () -> stress == level);
            long reached = samples;
            Await.until("it has been held", () -> samples >= reached + 3 * BLOCK);
        }
    }

    public void silence() {
        clock.shutdown();
    }

    @Override
    public void close() {
        clock.shutdownNow();
        subscriber.close();
        broker.close();
    }

    private void send() {
        List<Map<String, Object>> records =
                new ArrayList<>(List.of(Map.of("n", "boot", "v", 1), Map.of("n", "seq", "v", samples)));
        double now = stress;
        for (int i = 0; i < BLOCK; i++) {
            now += Math.max(-MPA_PER_SAMPLE, Math.min(MPA_PER_SAMPLE, target - now));
            records.add(Map.of("n", "s", "v", now + 0.01 * noise.nextDouble()));
        }
        try {
            subscriber.publish("strain/node", Json.write(records));
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
        stress = now;
        samples = Math.addExact(samples, BLOCK);
    }
}
