package girderwatch.coap;

import com.fasterxml.jackson.core.JsonProcessingException;
import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.signal.ChannelStatuses;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** A monitor whose time, samples and cycles of noise move at every look, and whose first detail the test damages. */
final class PlayedGateway implements Gateway {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    final AtomicLong looks = new AtomicLong();
    volatile double damage = 0.25;
    volatile String health = "ok";
    private final List<String> ids;

    PlayedGateway(List<String> ids) {
        this.ids = ids;
    }

    @Override
    public SiteStatus status() {
        long look = looks.incrementAndGet();
        List<DetailStatus> details = IntStream.range(0, ids.size())
                .mapToObj(i -> detail(ids.get(i), look + 0.5, (i == 0 ? damage : 0) + look * 1e-15))
                .toList();
        return new SiteStatus(
                "east",
                START.plusNanos(look),
                List.of(ChannelStatuses.of("c1", look, health)),
                details,
                List.of(),
                List.of(),
                SiteStatus.Storage.NONE,
                new SiteStatus.Clock(true, 0));
    }

    private static DetailStatus detail(String id, double cycles, double damage) {
        try {
            return Json.published().readValue("""
                    {"id": "%s", "cycles": %s, "max_range_mpa": 50, "effective_range_mpa": "NaN",
                     "miner": {"curve": "arema:D", "damage": %s, "outlook": "finite", "remaining_years": 2},
                     "crack": {"depth_mm": 2.5, "length_mm": 4, "outlook": "unlimited", "remaining_years": "Infinity"},
                     "basis": {}, "inspections": [], "notes": []}""".formatted(id, cycles, damage), DetailStatus.class);
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public Optional<StressTrace> trace(String detail) {
        return Optional.empty();
    }

    @Override
    public CompletableFuture<CommandReply> submit(CommandRequest request) {
        throw new AssertionError("CoAP changes nothing");
    }
}
