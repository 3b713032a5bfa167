package girderwatch.web;

import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.Level;
import girderwatch.assessment.Verdict;
import girderwatch.common.PrometheusText;
import girderwatch.common.Wording;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A site for Prometheus, in its base units but for lives. What is unknown is NaN, and an unlimited life is +Inf. */
final class SiteMetrics {
    private static final double METRES_PER_MM = 1e-3;
    private static final double PASCALS_PER_MPA = 1e6;

    private final Liveness pulse;
    private final LongSupplier outboxBacklog;

    /** Things of one kind by their ids, each of which gives one sample of a family. */
    private record Group<T>(PrometheusText page, String label, Map<String, T> members) {
        static <S, T> Group<T> of(
                PrometheusText page, String label, List<S> all, Function<S, String> id, Function<S, @Nullable T> part) {
            Map<String, T> members = new LinkedHashMap<>();
            for (S one : all) {
                T member = part.apply(one);
                if (member != null) {
                    members.put(id.apply(one), member);
                }
            }
            return new Group<>(page, label, members);
        }

        void gauge(String name, String help, ToDoubleFunction<T> value) {
            page.gauge(name, help);
            samples(value);
        }

        void counter(String name, String help, ToDoubleFunction<T> value) {
            page.counter(name, help);
            samples(value);
        }

        private void samples(ToDoubleFunction<T> value) {
            members.forEach((id, member) -> page.add(value.applyAsDouble(member), label, id));
        }
    }

    SiteMetrics(Liveness pulse, LongSupplier outboxBacklog) {
        this.pulse = pulse;
        this.outboxBacklog = outboxBacklog;
    }

    HttpReply response() {
        SiteStatus status = pulse.take();
        PrometheusText page = new PrometheusText();
        site(page, status);
        verdicts(Group.of(page, "detail", status.details(), DetailStatus::id, DetailStatus::verdict));
        details(Group.of(page, "detail", status.details(), DetailStatus::id, detail -> detail));
        miners(Group.of(
                page, "detail", status.details(), DetailStatus::id, detail -> detail.miner() == null ? null : detail));
        cracks(Group.of(page, "detail", status.details(), DetailStatus::id, DetailStatus::crack));
        alarms(Group.of(page, "alarm", status.alarms(), AlarmStatus::id, alarm -> alarm));
        channels(Group.of(page, "channel", status.channels(), ChannelStatus::id, channel -> channel));
        sources(Group.of(page, "source", status.sources(), SiteStatus.Feed::id, source -> source));
        return HttpReply.of(PrometheusText.CONTENT_TYPE, page.text());
    }

    private void site(PrometheusText page, SiteStatus status) {
        page.gauge("site_info", "The site that this gateway monitors.");
        page.add(1, "site", status.site());
        page.gauge("monitor_stalled", "Whether the monitor has stopped renewing these figures.");
        page.add(flag(pulse.stalled()));
        page.gauge("outbox_backlog", "Events that the broker has not confirmed.");
        page.add((double) outboxBacklog.getAsLong());
        page.gauge("store_writable", "Whether the state reaches the disk.");
        page.add(flag(status.storage().ok()));
        page.gauge("store_size_bytes", "The size of the store.");
        page.add((double) status.storage().sizeBytes());
        page.gauge("store_free_bytes", "The free space on the store's disk.");
        page.add((double) status.storage().freeBytes());
        page.gauge("clock_set", "Whether the gateway's clock is believed.");
        page.add(flag(status.clock().set()));
    }

    private static void details(Group<DetailStatus> details) {
        details.gauge("detail_cycles", "Rainflow cycles, the open half cycles too.", DetailStatus::cycles);
        details.gauge(
                "detail_max_range_pascals",
                "The largest stress range.",
                detail -> detail.maxRangeMpa() * PASCALS_PER_MPA);
        details.gauge(
                "detail_coverage_ratio",
                "The share of the time that was monitored.",
                detail -> detail.basis().coverage());
    }

    private static void verdicts(Group<Verdict> verdicts) {
        PrometheusText page = verdicts.page();
        page.gauge("verdict_level", "1 for the detail's level, and 0 for the other three.");
        verdicts.members().forEach((id, verdict) -> {
            for (Level level : Level.values()) {
                page.add(flag(verdict.level() == level), "detail", id, "level", Wording.word(level));
            }
        });
        page.gauge("verdict_finding", "A finding of the detail's verdict.");
        verdicts.members()
                .forEach((id, verdict) -> verdict.findings().stream()
                        .map(finding -> List.of(finding.code().word(), Wording.word(finding.level())))
                        .distinct()
                        .forEach(
                                finding -> page.add(1, "detail", id, "code", finding.get(0), "level", finding.get(1))));
        verdicts.gauge(
                "verdict_remaining_years",
                "The one life to act on.",
                verdict -> verdict.life().years());
        verdicts.gauge(
                "verdict_at_most", "Whether that life is only an upper bound.", verdict -> flag(verdict.atMost()));
        verdicts.gauge(
                "verdict_damage",
                "Miner's sum: prior, measured and estimated.",
                verdict -> Objects.requireNonNullElse(verdict.damage(), Double.NaN));
    }

    private static void miners(Group<DetailStatus> details) {
        Function<DetailStatus, DetailStatus.Miner> miner = detail -> Objects.requireNonNull(detail.miner());
        details.gauge(
                "miner_damage",
                "Miner's sum, prior plus measured.",
                detail -> miner.apply(detail).damage());
        details.gauge(
                "miner_estimated_damage",
                "Further damage, estimated for the time not monitored.",
                detail -> miner.apply(detail).estimatedDamage());
        details.gauge(
                "miner_remaining_years",
                "The remaining life on the S-N curve, for as long as that applies.",
                detail -> detail.verdict().governedBy() == null
                        ? Double.NaN
                        : miner.apply(detail).remainingYears());
    }

    private static void cracks(Group<DetailStatus.Crack> cracks) {
        cracks.gauge("crack_depth_meters", "The modelled crack's depth.", crack -> crack.depthMm() * METRES_PER_MM);
        cracks.gauge("crack_length_meters", "The modelled crack's length.", crack -> crack.lengthMm() * METRES_PER_MM);
        cracks.gauge(
                "crack_remaining_years",
                "The remaining life of the cracked element.",
                DetailStatus.Crack::remainingYears);
        cracks.gauge(
                "crack_inspection_due_seconds", "The time to the next inspection; negative when overdue.", crack -> {
                    DetailStatus.NextInspection next = crack.nextInspection();
                    return next == null ? Double.NaN : next.dueInYears() * Units.YEAR;
                });
    }

    private static void alarms(Group<AlarmStatus> alarms) {
        alarms.page().gauge("alarm_active", "Whether the alarm is active.");
        alarms.members()
                .forEach((id, alarm) -> alarms.page()
                        .add(flag(alarm.active()), "alarm", id, "severity", Wording.word(alarm.severity())));
        alarms.gauge(
                "alarm_acknowledged",
                "Whether someone has acknowledged the alarm.",
                alarm -> flag(alarm.acknowledged()));
        alarms.page().gauge("alarm_open", "Whether the alarm waits for an answer, active or not.");
        alarms.members()
                .forEach((id, alarm) -> alarms.page()
                        .add(
                                flag(alarm.unanswered() != null),
                                "alarm",
                                id,
                                "severity",
                                Wording.word(alarm.asUnanswered().severity())));
        alarms.gauge(
                "alarm_unanswered_raisings",
                "How often the condition has come since the last acknowledgement.",
                alarm -> alarm.unanswered() == null ? 0 : alarm.unanswered().count());
        alarms.gauge("alarm_shelved", "Whether the alarm is shelved.", alarm -> flag(alarm.shelvedUntil() != null));
    }

    private static void channels(Group<ChannelStatus> channels) {
        channels.gauge(
                "channel_healthy",
                "Whether the gauge is sound and its source is heard.",
                channel -> flag(channel.healthy()));
        channels.counter(
                "channel_samples_total", "Samples read, rejected ones too.", channel -> (double) channel.samples());
        channels.counter("channel_rejected_samples_total", "Samples kept out of the count.", channel ->
                (double) channel.rejected());
    }

    private static void sources(Group<SiteStatus.Feed> sources) {
        sources.gauge(
                "source_running",
                "Whether the source is giving samples.",
                source -> flag(source.state() == SiteStatus.Flow.RUNNING));
        sources.counter("source_overruns_total", "Times that samples were lost before they were read.", source ->
                (double) source.overruns());
        sources.counter("trains_total", "Passages found.", source ->
                (double) source.traffic().count());
    }

    private static int flag(boolean value) {
        return value ? 1 : 0;
    }
}
