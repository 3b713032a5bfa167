package girderwatch.mqtt.publish;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.Topics;
import girderwatch.signal.output.ChannelStatus;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one session sends {@code health} and {@code details/<id>}: all of them first, and then what has changed.
 * A message is written only as it goes, so only the newest state is ever sent.
 */
final class RetainedState {
    /** A round of details goes so many at a time, which is all that an alarm can find ahead of it on the link. */
    static final int BATCH = 8;

    private final Topics topics;
    private final double heartbeatS;
    private final Cooldown interval;
    private final Cooldown heartbeat;
    private final DetailPacing pacing;
    private final Set<String> detailsDue = new LinkedHashSet<>();
    private List<List<?>> sentCondition = List.of();
    private List<Correction> sentCorrections = List.of();
    private long sentBacklog;
    private long seenSeq;

    record Health(
            String site,
            Instant time,
            List<Channel> channels,
            List<Source> sources,
            SiteStatus.Storage storage,
            SiteStatus.Clock clock,
            Waiting outbox,
            List<AlarmStatus> alarms,
            List<AlarmStatus> openAlarms,
            List<String> details,
            double heartbeatS) {}

    /** Without the readings, which would make up most of a month's mobile data. */
    record Channel(String id, long samples, String health, long rejected, double coverage, List<String> warnings) {
        static Channel of(ChannelStatus of) {
            return new Channel(of.id(), of.samples(), of.health(), of.rejected(), of.coverage(), of.warnings());
        }
    }

    record Source(String id, SiteStatus.Flow state, double monitoredS, double missedS, double coverage, long overruns) {
        static Source of(SiteStatus.Feed of) {
            return new Source(of.id(), of.state(), of.monitoredS(), of.missedS(), of.coverage(), of.overruns());
        }
    }

    record Waiting(long backlog) {}

    record TimedDetail(@JsonUnwrapped DetailStatus detail, Instant time) {}

    RetainedState(Topics topics, MqttSettings settings) {
        this.topics = topics;
        this.heartbeatS = settings.heartbeat().toMillis() / 1000.0;
        this.interval = new Cooldown(settings.interval());
        this.pacing = new DetailPacing(settings.interval());
        this.heartbeat = new Cooldown(settings.heartbeat());
    }

    /**
     * The messages to send now, which are then taken as sent.
     *
     * @param seq the number of the newest event
     * @param all whether to bring the broker up to date at once, whatever the intervals and the batch
     */
    List<BrokerMessage> due(SiteStatus status, long backlog, long seq, boolean all) {
        List<BrokerMessage> due = new ArrayList<>();
        List<List<?>> condition = condition(status);
        if (seq != seenSeq || !condition.equals(sentCondition)) {
            pacing.news();
            seenSeq = seq;
        }
        boolean drained = sentBacklog > 0 && backlog == 0 && interval.over();
        if (all || drained || heartbeat.over() || !condition.equals(sentCondition)) {
            due.add(health(status, backlog));
            sentCondition = condition;
            sentBacklog = backlog;
            heartbeat.restart();
            interval.restart();
        }
        pacing.due(status.details(), System.nanoTime(), all).forEach(detail -> detailsDue.add(detail.id()));
        List<String> batch =
                detailsDue.stream().limit(all ? detailsDue.size() : BATCH).toList();
        for (DetailStatus detail : status.details()) {
            if (batch.contains(detail.id())) {
                due.add(BrokerMessage.of(
                        topics.detail(detail.id()), Json.write(new TimedDetail(detail, status.time())), true));
            }
        }
        batch.forEach(detailsDue::remove);
        return due;
    }

    /** Each correction that this session has not sent as it now stands. They are retained, so none needs the outbox. */
    List<BrokerMessage> dueCorrections(List<Correction> corrections) {
        List<Correction> sent = sentCorrections;
        sentCorrections = corrections;
        return corrections.stream()
                .filter(each -> each.number() > sent.size()
                        || !sent.get(each.number() - 1).equals(each))
                .map(each -> BrokerMessage.of(topics.of("corrections/" + each.number()), Json.write(each), true))
                .toList();
    }

    private BrokerMessage health(SiteStatus status, long backlog) {
        Health health = new Health(
                status.site(),
                status.time(),
                status.channels().stream().map(Channel::of).toList(),
                status.sources().stream().map(Source::of).toList(),
                status.storage(),
                status.clock(),
                new Waiting(backlog),
                status.activeAlarms(),
                status.openAlarms(),
                status.details().stream().map(DetailStatus::id).toList(),
                heartbeatS);
        return BrokerMessage.of(topics.of("health"), Json.write(health), true);
    }

    /** What in {@code health} is worth a message of its own; the counters wait for the heartbeat. */
    private static List<List<?>> condition(SiteStatus status) {
        List<List<?>> parts = new ArrayList<>();
        parts.add(part(status.storage().ok(), status.storage().problem() == null, status.clock()));
        status.channels().forEach(channel -> parts.add(part(channel.id(), channel.health())));
        status.sources().forEach(source -> parts.add(part(source.id(), source.state())));
        for (AlarmStatus alarm : status.alarms()) {
            parts.add(part(
                    alarm.id(),
                    alarm.active(),
                    alarm.revision(),
                    alarm.since(),
                    alarm.acknowledged(),
                    alarm.shelvedUntil()));
        }
        return parts;
    }

    private static List<?> part(@Nullable Object... values) {
        return Arrays.asList(values);
    }
}
