package girderwatch.coap;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import java.time.Instant;
import java.util.function.Function;

/**
 * The part of a status that one resource shows.
 *
 * @param name the last step of the resource's path
 * @param type its {@code rt} in discovery
 */
record ResourceView(
        String name,
        String type,
        Function<SiteStatus, Object> json,
        Function<SiteStatus, byte[]> senml,
        Function<SiteStatus, NotifiedState> state) {
    static final ResourceView SITE =
            new ResourceView("status", "girderwatch.status", status -> status, SenmlPack::of, NotifiedState::of);

    private record Timed(@JsonUnwrapped DetailStatus detail, Instant time) {}

    /** A running site's details keep their order, so one is found by its index. */
    static ResourceView ofDetail(String id, int index) {
        return new ResourceView(
                id,
                "girderwatch.detail",
                status -> new Timed(status.details().get(index), status.time()),
                status -> SenmlPack.of(status, status.details().get(index)),
                status -> NotifiedState.of(status, status.details().get(index)));
    }
}
