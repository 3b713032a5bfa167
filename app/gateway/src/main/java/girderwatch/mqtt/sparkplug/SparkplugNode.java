package girderwatch.mqtt.sparkplug;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.DaemonThreads;
import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.BrokerConnection;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import girderwatch.mqtt.publish.RemoteCommandParser;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The site as an edge node of Sparkplug 3.0 (Eclipse Foundation, 2022), with no devices. It has a connection of its own,
 * because its will must be the death certificate, and a thread that notes changes whether or not it is connected. The
 * only command that it obeys is a request for rebirth.
 */
public final class SparkplugNode implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SparkplugNode.class);
    private static final String NAMESPACE = "spBv1.0";
    private static final String REBIRTH = "Node Control/Rebirth";
    private static final int SEQUENCE_NUMBERS = 256;
    private static final int MAX_METRICS = 500;
    private static final Duration TICK = Duration.ofSeconds(1);

    private final String group;
    private final String node;
    private final @Nullable String hostTopic;
    private final Duration interval;
    private final Gateway gateway;
    private final SparkplugChanges changes;
    private final BrokerConnection connection;
    private final Semaphore sample = new Semaphore(0);
    private final Thread sampler = DaemonThreads.named("sparkplug-sampler").newThread(this::sample);
    private long bdSeq = -1;
    private long hostOnlineSince = Long.MIN_VALUE;

    public SparkplugNode(
            MqttSettings settings, MqttSettings.Sparkplug names, String site, Gateway gateway, LongAdder traffic) {
        this.group = names.group();
        this.node = Objects.requireNonNullElse(names.edgeNode(), site);
        this.hostTopic =
                names.primaryHost() == null ? null : Topics.escape(NAMESPACE + "/STATE/" + names.primaryHost());
        this.interval = settings.interval();
        this.gateway = gateway;
        this.changes = new SparkplugChanges(Objects.requireNonNullElse(settings.heartbeat(), MqttSettings.HEARTBEAT));
        MqttSession.Options options = new MqttSession.Options(
                settings.clientId(site) + "-sparkplug", false, this::nextWill, RemoteCommandParser.MAX_BYTES, traffic);
        this.connection = new BrokerConnection(
                "Sparkplug", settings.broker(), options, (session, closing) -> new Life(session).serve(closing));
    }

    public void start() {
        note();

        sampler.start();
        connection.start();
    }

    /** Has the status looked at without waiting for the interval. Never blocks. */
    public void sampleNow() {
        sample.release();
    }

    @Override
    public void close() {
        sampler.interrupt();
        note();
        connection.close();
    }

    private void sample() {
        try {
            while (true) {
                if (sample.tryAcquire(interval.toMillis(), TimeUnit.MILLISECONDS)) {
                    sample.drainPermits();
                }
                note();
                connection.wake();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Under the lock, so that an older status is never noted after a newer one. */
    private synchronized void note() {
        changes.note(gateway.status());
    }

    private synchronized SparkplugChanges.Birth noteBirth() {
        return changes.birth(gateway.status());
    }

    private BrokerMessage nextWill() {
        bdSeq = (bdSeq + 1) % SEQUENCE_NUMBERS;
        return death();
    }

    private BrokerMessage death() {
        Payload.Builder payload = now();
        payload.addMetrics(bdSeq().declared(payload.getTimestamp()));
        return new BrokerMessage(topic("NDEATH"), payload.build().toByteArray(), 1, false);
    }

    private SparkplugMetric bdSeq() {
        return new SparkplugMetric("bdSeq", DataType.Int64, "", bdSeq);
    }

    private String topic(String verb) {
        return Topics.escape(String.join("/", NAMESPACE, group, verb, node));
    }

    private static Payload.Builder now() {
        return Payload.newBuilder().setTimestamp(System.currentTimeMillis());
    }

    private static boolean asksForRebirth(BrokerMessage message) throws IOException {
        return !message.retained()
                && Payload.parseFrom(message.payload()).getMetricsList().stream()
                        .anyMatch(metric -> metric.getName().equals(REBIRTH) && metric.getBooleanValue());
    }

    /** From one connection to its death. */
    private final class Life {
        private final MqttSession session;
        private final Cooldown betweenBirths = new Cooldown(TICK);
        private boolean hostOnline = hostTopic == null;
        private boolean birthDue = true;
        private Set<String> declared = Set.of();
        private long lastHistorical;
        private int seq;
        private long lastSent;
        private MqttSession.@Nullable Answer taken;

        Life(MqttSession session) {
            this.session = session;
        }

        void serve(BooleanSupplier closing) throws IOException, InterruptedException {
            session.subscribe(topic("NCMD"), 1);
            if (hostTopic != null) {
                session.subscribe(hostTopic, 1);
            }
            try {
                while (true) {
                    boolean last = closing.getAsBoolean();
                    BrokerMessage message = session.poll();
                    if (message != null) {
                        read(message);
                        session.acknowledge(message);
                    }
                    boolean hostLeft = !hostOnline && !declared.isEmpty();
                    boolean idle = !hostOnline || advance();
                    if (hostLeft || (idle && last)) {
                        break;
                    }
                    session.await(TICK);
                }
                session.publishLast(death());
            } finally {
                changes.death();
            }
        }

        private void read(BrokerMessage message) {
            try {
                if (message.topic().equals(hostTopic)) {
                    readHostState(Json.published().readTree(message.payload()));
                } else {
                    birthDue |= asksForRebirth(message);
                }
            } catch (IOException e) {
                LOG.debug("Sparkplug: ignored a malformed message on {}", message.topic(), e);
            }
        }

        /** A host's will can arrive after its next birth; the timestamps tell them apart. */
        private void readHostState(JsonNode state) {
            JsonNode timestamp = state.path("timestamp");
            if (state.path("online").isBoolean() && timestamp.isNumber() && timestamp.asLong() >= hostOnlineSince) {
                hostOnline = state.path("online").asBoolean();
                hostOnlineSince = timestamp.asLong();
            }
        }

        /** Sends a birth if one is due, then the next changes; true if nothing is left. */
        private boolean advance() throws IOException {
            if (taken != null) {
                if (!taken.arrived()) {
                    return false;
                }
                changes.taken(lastSent);
                taken = null;
            }
            List<SparkplugChanges.Change> next = changes.oldest(MAX_METRICS);
            birthDue |= next.stream()
                    .anyMatch(change -> change.number() > lastHistorical
                            && !declared.contains(change.metric().name()));
            if (birthDue) {
                if (!betweenBirths.over()) {
                    return false;
                }
                sendBirth();
                next = changes.oldest(MAX_METRICS);
            }
            if (!next.isEmpty()) {
                sendData(next);
            }
            return next.isEmpty();
        }

        private void sendBirth() throws IOException {
            SparkplugChanges.Birth birth = noteBirth();
            Payload.Builder payload = now();
            long millis = payload.getTimestamp();
            payload.addMetrics(bdSeq().declared(millis));
            payload.addMetrics(SparkplugMetric.flag(REBIRTH, false).declared(millis));
            birth.metrics().forEach(metric -> payload.addMetrics(metric.declared(millis)));
            seq = 0;
            send("NBIRTH", payload);
            declared = birth.metrics().stream().map(SparkplugMetric::name).collect(Collectors.toSet());
            lastHistorical = birth.lastHistorical();
            birthDue = false;
            betweenBirths.restart();
        }

        /** Data goes at QoS 0, so it is kept until a round trip shows that the broker has read it. */
        private void sendData(List<SparkplugChanges.Change> next) throws IOException {
            Payload.Builder payload = now();
            for (SparkplugChanges.Change change : next) {
                if (declared.contains(change.metric().name())) {
                    Payload.Metric.Builder metric = change.metric().reported(change.millis());
                    payload.addMetrics(change.number() <= lastHistorical ? metric.setIsHistorical(true) : metric);
                }
                lastSent = change.number();
            }
            if (payload.getMetricsCount() > 0) {
                send("NDATA", payload);
            }
            taken = session.roundTrip();
        }

        private void send(String verb, Payload.Builder payload) throws IOException {
            session.publish(
                    new BrokerMessage(topic(verb), payload.setSeq(seq).build().toByteArray(), 0, false));
            seq = (seq + 1) % SEQUENCE_NUMBERS;
        }
    }
}
