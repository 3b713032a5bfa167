package girderwatch.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.SiteCalendar;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class HealthTest implements Gateway {
    private long seconds;
    private SiteStatus status = snapshot(SiteStatus.Flow.RUNNING, 0, true);
    private final Liveness pulse = new Liveness(this, () -> seconds * 1_000_000_000);
    private final LiveApi api = new LiveApi(this, pulse, List.of(), List.of(), UnitSystem.SI, SiteCalendar.UTC, false);

    @Test
    void silenceIsTimedBySamplesAndNotByTheTimeOfDay() {
        pulse.take();
        seconds = 30;
        status = snapshot(SiteStatus.Flow.RUNNING, 0, true);
        pulse.take();
        assertThat(pulse.silentSeconds()).containsEntry("track", 30.0);
        assertThat(pulse.stalled()).isFalse();

        status = snapshot(SiteStatus.Flow.RUNNING, 0.01, true);
        pulse.take();
        assertThat(pulse.silentSeconds()).containsEntry("track", 0.0);
    }

    @Test
    void aStalledMonitorALostSourceAndAFailedStoreAreUnhealthy() {
        seconds = 5;
        assertThat(health()).startsWith("200");
        seconds = 6;
        assertThat(health()).startsWith("503").contains("stalled");
        status = snapshot(SiteStatus.Flow.ENDED, 0, true);
        assertThat(health()).isEqualTo("200 {\"ok\":true,\"problems\":[]}");
        status = snapshot(SiteStatus.Flow.LOST, 0, true);
        assertThat(health()).startsWith("503").contains("a source is lost").doesNotContain("track");
        status = snapshot(SiteStatus.Flow.RUNNING, 0, false);
        assertThat(health()).startsWith("503").contains("store");
    }

    private String health() {
        HttpReply response = api.health();
        return response.status() + " " + new String(response.body(), UTF_8);
    }

    private static SiteStatus snapshot(SiteStatus.Flow flow, double monitored, boolean stored) {
        SiteStatus.Feed feed = new SiteStatus.Feed(
                "track",
                flow,
                100,
                monitored,
                0,
                1,
                0,
                new PassageTotals(0, 0, 0, 0, false, List.of()),
                0,
                false,
                null,
                null);
        return new SiteStatus(
                "yard",
                Instant.EPOCH,
                List.of(),
                List.of(),
                List.of(),
                List.of(feed),
                new SiteStatus.Storage(stored, null, 0, 0, null),
                new SiteStatus.Clock(true, 0));
    }

    @Override
    public SiteStatus status() {
        return status;
    }

    @Override
    public Optional<StressTrace> trace(String detail) {
        return Optional.empty();
    }

    @Override
    public CompletableFuture<CommandReply> submit(CommandRequest request) {
        throw new UnsupportedOperationException();
    }
}
