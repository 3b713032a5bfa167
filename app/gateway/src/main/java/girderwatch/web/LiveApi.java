package girderwatch.web;

import com.fasterxml.jackson.annotation.JsonIncludeProperties;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.alarm.AlarmRule;
import girderwatch.common.Json;
import girderwatch.common.SiteCalendar;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.units.UnitSystem;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The answers that come from the monitor's snapshots and the configuration. Any thread may call it. */
final class LiveApi {
    private static final ObjectMapper BRIEF =
            Json.published().copy().addMixIn(DetailStatus.LifeScatter.class, Percentiles.class);

    private final Gateway gateway;
    private final Liveness pulse;
    private final List<DetailSpec> details;
    private final List<AlarmRule> alarms;
    private final UnitSystem units;
    private final Days days;
    private final boolean acknowledging;

    /** Leaves out the bands and the yearly risks, which are most of a status. */
    @JsonIncludeProperties({"p5_years", "p50_years", "p95_years"})
    private interface Percentiles {}

    /** All that the dashboard asks for each second. */
    record Overview(
            SiteStatus status,
            List<String> worstFirst,
            List<Place> places,
            Map<String, Double> silentS,
            boolean stalled,
            UnitSystem units,
            Days calendar,
            boolean acknowledging,
            boolean reader,
            Map<String, String> channelSources) {}

    record Days(String timeZone, String dayStarts) {}

    record Place(String id, @Nullable String place, List<String> channels) {}

    record Health(boolean ok, List<String> problems) {}

    LiveApi(
            Gateway gateway,
            Liveness pulse,
            List<DetailSpec> details,
            List<AlarmRule> alarms,
            UnitSystem units,
            SiteCalendar calendar,
            boolean acknowledging) {
        this.gateway = gateway;
        this.pulse = pulse;
        this.details = List.copyOf(details);
        // Not a copy: an operator may change a limit while the service runs.
        this.alarms = alarms;
        this.units = units;
        days = new Days(calendar.zoneName(), calendar.dayStarts().toString());
        this.acknowledging = acknowledging;
    }

    SiteStatus status() {
        return gateway.status();
    }

    /** @param reader whether the caller has shown the token that only reads */
    HttpReply overview(boolean reader) {
        List<Place> places = details.stream()
                .map(spec -> new Place(
                        spec.id(), spec.place(), List.copyOf(spec.channels().keySet())))
                .toList();
        SiteStatus status = pulse.take();
        List<String> ranking =
                status.worstFirst().stream().map(DetailStatus::id).toList();
        Overview overview = new Overview(
                status,
                ranking,
                places,
                pulse.silentSeconds(),
                pulse.stalled(),
                units,
                days,
                acknowledging,
                reader,
                gateway.channelSources());
        try {
            return HttpReply.of(HttpReply.JSON, BRIEF.writeValueAsBytes(overview));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the service is doing its work, which says nothing of the bridge. It needs no token, so it names nothing. */
    HttpReply health() {
        SiteStatus status = pulse.take();
        List<String> problems = new ArrayList<>();
        if (pulse.stalled()) {
            problems.add("the monitor has stalled");
        }
        if (!status.storage().ok()) {
            problems.add("the store cannot be written");
        }
        if (status.sources().stream().anyMatch(source -> source.state() == SiteStatus.Flow.LOST)) {
            problems.add("a source is lost");
        } else if (status.sources().stream().anyMatch(source -> source.problem() != null)) {
            problems.add("a source is not being counted in full");
        }
        return HttpReply.json(new Health(problems.isEmpty(), problems)).with(problems.isEmpty() ? 200 : 503, Map.of());
    }

    DetailView detail(String id) {
        DetailStatus status = status().details().stream()
                .filter(detail -> detail.id().equals(id))
                .findFirst()
                .orElseThrow(LiveApi::noSuchDetail);
        return DetailView.of(spec(id), status, alarms);
    }

    StressTrace trace(String id) {
        return gateway.trace(spec(id).id()).orElse(new StressTrace(Double.NaN, new float[0], new float[0]));
    }

    DetailSpec spec(String id) {
        return details.stream().filter(spec -> spec.id().equals(id)).findFirst().orElseThrow(LiveApi::noSuchDetail);
    }

    private static HttpRefusal noSuchDetail() {
        return new HttpRefusal(404, "there is no such detail");
    }
}
