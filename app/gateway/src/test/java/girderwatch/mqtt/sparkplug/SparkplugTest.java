package girderwatch.mqtt.sparkplug;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.mqtt.Relay;
import girderwatch.mqtt.ScriptedSite;
import girderwatch.mqtt.SiteAndBroker;
import girderwatch.mqtt.publish.SitePublisher;
import girderwatch.testing.Await;
import girderwatch.testing.Subscriber;
import girderwatch.testing.Subscriber.Received;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.tahu.message.SparkplugBPayloadDecoder;
import org.eclipse.tahu.message.SparkplugBPayloadEncoder;
import org.eclipse.tahu.message.model.Metric;
import org.eclipse.tahu.message.model.MetricDataType;
import org.eclipse.tahu.message.model.SparkplugBPayload;
import org.eclipse.tahu.model.MetricDataTypeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The test plays the SCADA host, and reads payloads with Tahu's decoder as a host would. */
class SparkplugTest extends SiteAndBroker {
    private static final String SETTINGS = "sparkplug: {group: line-7}";
    private static final String BIRTH = "spBv1.0/line-7/NBIRTH/bridge";
    private static final String DATA = "spBv1.0/line-7/NDATA/bridge";
    private static final String DEATH = "spBv1.0/line-7/NDEATH/bridge";
    private static final String COMMAND = "spBv1.0/line-7/NCMD/bridge";
    private static final String DAMAGE = "Details/g1/Miner/Damage";
    private static final String ACTIVE = "Alarms/worn/Active";
    private static final String REBIRTH = "Node Control/Rebirth";

    private Subscriber host;

    @BeforeEach
    void subscribe() throws Exception {
        host = broker.subscribe("spBv1.0/line-7/#");

        site.alarm("worn", false);
    }

    @Test
    void isBornReportsWhatChangesAndDies() throws Exception {
        SitePublisher publisher = site.publish(broker.url(), SETTINGS);
        SparkplugBPayload birth = decode(host.await(BIRTH));
        site.trains(1);
        SparkplugBPayload data = decode(host.await(DATA));
        publisher.close();
        SparkplugBPayload death = decode(host.await(DEATH));

        assertThat(birth.getSeq()).isZero();
        assertThat(birth.getMetrics()).allMatch(metric -> metric.getTimestamp() != null);
        assertThat(metric(birth, "bdSeq").getDataType()).isEqualTo(MetricDataType.Int64);
        assertThat(metric(birth, "bdSeq").getValue()).isEqualTo(0L);
        assertThat(metric(birth, REBIRTH).getValue()).isEqualTo(false);
        assertThat(metric(birth, DAMAGE).getValue()).isEqualTo(0.0);
        Metric life = metric(birth, "Details/g1/Miner/Remaining");
        assertThat(life.isNull()).isTrue();
        assertThat(life.getProperties().getPropertyValue("engUnit").getValue()).isEqualTo("years");
        assertThat(data.getSeq()).isEqualTo(1);
        assertThat(data.getMetrics())
                .map(Metric::getName)
                .containsExactly("Details/g1/Verdict/Damage", "Details/g1/Cycles", DAMAGE);
        assertThat(metric(data, DAMAGE).getValue()).isEqualTo(1 / 1024.0);
        assertThat(metric(data, DAMAGE).isHistorical()).isNotEqualTo(true);
        assertThat(death.getSeq()).isNull();
        assertThat(death.getMetrics()).map(Metric::getValue).containsExactly(0L);
        assertThat(host.all()).map(Received::qos).containsExactly(0, 0, 1);
        assertThat(broker.retained("spBv1.0/#")).isEmpty();
    }

    @Test
    void numbersItsMessagesRoundFrom255ToZero() throws Exception {
        site.publish(broker.url(), SETTINGS);
        host.await(BIRTH);

        Await.until("the numbers have gone round", () -> {
            for (int i = 0; i < 10; i++) {
                site.trains(1);
            }
            return host.all().size() > 260;
        });

        List<Received> all = host.all();
        for (int i = 0; i < all.size(); i++) {
            assertThat(decode(all.get(i)).getSeq()).isEqualTo(i % 256);
        }
    }

    @Test
    void isBornAgainWhenAskedOrWhenAMetricIsNewAndObeysNothingElse() throws Exception {
        site.publish(broker.url(), SETTINGS);
        host.await(BIRTH);

        broker.publish(COMMAND, "not protobuf");
        broker.publish(COMMAND, command(DAMAGE, MetricDataType.Double, 0.5), false);
        broker.publish(COMMAND, command(REBIRTH, MetricDataType.Boolean, true), false);
        SparkplugBPayload asked = decode(host.await(BIRTH, 2).get(1));
        site.alarm("sensor-c1", true);
        SparkplugBPayload grown = decode(host.await(BIRTH, 3).get(2));

        assertThat(asked.getSeq()).isZero();
        assertThat(metric(asked, "bdSeq").getValue()).isEqualTo(0L);
        assertThat(metric(asked, DAMAGE).getValue()).isEqualTo(0.0);
        assertThat(metric(grown, "Alarms/sensor-c1/Active").getValue()).isEqualTo(true);
        assertThat(site.requests).isEmpty();
        assertThat(host.on(DEATH)).isEmpty();
    }

    @Test
    void whatADeadLinkSwallowedComesAsHistoryAfterTheNextBirth() throws Exception {
        try (Relay link = new Relay(broker.port(), () -> Integer.MAX_VALUE)) {
            site.publish(link.url(), SETTINGS, "keep-alive: 2 s");
            host.await(BIRTH);
            link.dead(true);
            site.trains(1);
            site.alarm("worn", true);
            SparkplugBPayload will = decode(host.await(DEATH));
            link.dead(false);

            SparkplugBPayload birth = decode(host.await(BIRTH, 2).get(1));
            Await.until("the history came", () -> !reported(ACTIVE).isEmpty());

            assertThat(metric(will, "bdSeq").getValue()).isEqualTo(0L);
            assertThat((Long) metric(birth, "bdSeq").getValue()).isPositive();
            assertThat(metric(birth, ACTIVE).getValue()).isEqualTo(true);
            Metric past = reported(ACTIVE).get(0);
            assertThat(past.isHistorical()).isTrue();
            assertThat(past.getTimestamp().toInstant()).isEqualTo(ScriptedSite.START.plus(ScriptedSite.HEADWAY));
        }
    }

    @Test
    void followsItsPrimaryHostAndIgnoresAStaleWill() throws Exception {
        hostState(false, 100);
        site.publish(broker.url(), "sparkplug: {group: line-7, primary-host: scada}");
        Await.until("it has connected", () -> broker.log().contains("girderwatch-bridge-sparkplug"));
        site.alarm("worn", true);
        host.catchUp();
        assertThat(host.all()).isEmpty();

        hostState(true, 200);
        host.await(BIRTH);
        hostState(false, 100);
        broker.publish(COMMAND, command(REBIRTH, MetricDataType.Boolean, true), false);
        host.await(BIRTH, 2);
        assertThat(host.on(DEATH)).isEmpty();

        hostState(false, 200);
        host.await(DEATH);
        hostState(true, 300);
        assertThat(metric(decode(host.await(BIRTH, 3).get(2)), "bdSeq").getValue())
                .isEqualTo(1L);
    }

    @Test
    void whileNobodyListensNumbersAreThinnedButAlarmsAreNot() {
        SparkplugChanges changes = new SparkplugChanges(Duration.ofHours(1));
        changes.note(site.status());

        for (int i = 0; i < 4; i++) {
            site.trains(1);
            site.alarm("worn", i % 2 == 0);
            changes.note(site.status());
        }

        assertThat(changes.oldest(100))
                .map(SparkplugChanges.Change::metric)
                .noneMatch(metric -> metric.name().equals(DAMAGE))
                .filteredOn(metric -> metric.name().equals(ACTIVE))
                .map(SparkplugMetric::value)
                .containsExactly(true, false, true, false);
    }

    private void hostState(boolean online, long timestamp) throws Exception {
        String state = "{\"online\": %s, \"timestamp\": %d}".formatted(online, timestamp);
        broker.publish("spBv1.0/STATE/scada", state.getBytes(UTF_8), true);
    }

    private List<Metric> reported(String name) throws Exception {
        List<Metric> values = new ArrayList<>();
        for (Received message : host.on(DATA)) {
            decode(message).getMetrics().stream()
                    .filter(metric -> metric.getName().equals(name))
                    .forEach(values::add);
        }
        return values;
    }

    /** Data names no types, so they are taken from the birth. */
    private SparkplugBPayload decode(Received message) throws Exception {
        SparkplugBPayloadDecoder decoder = new SparkplugBPayloadDecoder();
        MetricDataTypeMap types = new MetricDataTypeMap();
        for (Received birth : host.on(BIRTH)) {
            decoder.buildFromByteArray(birth.bytes(), null)
                    .getMetrics()
                    .forEach(metric -> types.addMetricDataType(metric.getName(), metric.getDataType()));
        }
        return decoder.buildFromByteArray(message.bytes(), types);
    }

    private static byte[] command(String name, MetricDataType type, Object value) throws Exception {
        SparkplugBPayload payload = new SparkplugBPayload.SparkplugBPayloadBuilder()
                .addMetric(new Metric.MetricBuilder(name, type, value).createMetric())
                .createPayload();
        return new SparkplugBPayloadEncoder().getBytes(payload, false);
    }

    private static Metric metric(SparkplugBPayload payload, String name) {
        return payload.getMetrics().stream()
                .filter(metric -> metric.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
