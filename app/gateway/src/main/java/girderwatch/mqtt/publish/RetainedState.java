package girderwatch.mqtt.publish;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.common.ProductVersion;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.mqtt.MqttSettings;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Topics;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.store.outbox.Outbox;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides when one session sends {@code health} and {@code details/<id>}: all of them first, and then what has changed.
 * A message is written only as it goes, so only the newest state is ever sent.
 */
final class RetainedState {
    /** A round of details goes so many at a time, which is all that an alarm can find ahead of it on the link. */
    static final int BATCH = 8;

    private final Topics topics;
    private final MqttSettings settings;
    private final DataBudget budget;
    private final boolean reconnected;
    private final DetailPacing pacing;
    private List<List<?>> sentCondition = List.of();
    private List<Correction> sentCorrections = List.of();
    private Duration heartbeat = Duration.ZERO;
    private long healthNanos;
    private long sentBacklog;
    private long seenTrains;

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
            double heartbeatS,
            String version,
            boolean commands,
            DataBudget.Usage data,
            Outbox.@Nullable Delivered delivered) {}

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

    /** @param reconnected whether the broker has had this state before, so that sending it again can wait for the budget */
    RetainedState(Topics topics, MqttSettings settings, DataBudget budget, boolean reconnected) {
        this.topics = topics;
        this.settings = settings;
        this.budget = budget;
        this.reconnected = reconnected;
        this.pacing = new DetailPacing(settings.interval());
    }

    /** What has become of the site's events: how many passages this session has sent, what waits, and what the broker has. */
    record Progress(long trains, long backlog, Outbox.Delivered delivered) {}

    /**
     * The messages to send now, which are then taken as sent.
     *
     * @param nanos the monotonic clock
     * @param all whether to bring the broker up to date at once, whatever the intervals and the batch
     */
    List<BrokerMessage> due(SiteStatus status, Progress progress, long nanos, boolean all) {
        List<BrokerMessage> due = new ArrayList<>();
        if (progress.trains() != seenTrains) {
            pacing.trainPassed();
            seenTrains = progress.trains();
        }
        List<List<?>> condition = condition(status);
        long age = nanos - healthNanos;
        // Health tells the fleet which alarms are open, so no budget holds back a change of condition.
        boolean news = !condition.equals(sentCondition);
        boolean drained = sentBacklog > 0
                && progress.backlog() == 0
                && age >= settings.interval().toNanos();
        if (news || age >= heartbeat.toNanos() || ((all || drained) && budget.open(all))) {
            due.add(health(status, progress, news));
            sentCondition = condition;
            sentBacklog = progress.backlog();
            healthNanos = nanos;
        }
        int left = all ? Integer.MAX_VALUE : BATCH;
        for (DetailPacing.Due each : pacing.due(status.details(), nanos, all)) {
            boolean pressing = each.reason() == DetailPacing.Reason.FIRST
                    ? !reconnected
                    : all || each.reason() == DetailPacing.Reason.URGENT;
            if (left == 0 || !budget.open(pressing)) {
                break;
            }
            DetailStatus detail = each.detail();
            BrokerMessage message = BrokerMessage.of(
                    topics.detail(detail.id()), Json.write(new TimedDetail(detail, status.time())), true);
            if (!budget.take(message.payload().length, pressing)) {
                break;
            }
            pacing.sent(detail, nanos, message.payload().length);
            due.add(message);
            left--;
        }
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

    /** The heartbeat that it promises follows from its own size, so it is written twice. */
    private BrokerMessage health(SiteStatus status, Progress progress, boolean news) {
        int bytes = health(status, progress).payload().length;
        heartbeat = budget.heartbeat(settings.heartbeat(status.channels().size()), bytes);
        if (!news) {
            budget.heartbeatSent(bytes);
        }
        return health(status, progress);
    }

    private BrokerMessage health(SiteStatus status, Progress progress) {
        Health health = new Health(
                status.site(),
                status.time(),
                status.channels().stream().map(Channel::of).toList(),
                status.sources().stream().map(Source::of).toList(),
                status.storage(),
                status.clock(),
                new Waiting(progress.backlog()),
                status.activeAlarms(),
                status.openAlarms(),
                status.details().stream().map(DetailStatus::id).toList(),
                heartbeat.toMillis() / 1000.0,
                ProductVersion.TEXT,
                settings.commands(),
                budget.usage(),
                settings.resend() ? progress.delivered() : null);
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
