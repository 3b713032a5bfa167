package girderwatch.coap;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import java.time.Instant;

/** The part of a status that one resource shows. */
sealed interface ResourceView {
    /** The last step of the resource's path. */
    String name(SiteStatus status);

    /** Its {@code rt} in discovery. */
    String type();

    Object json(SiteStatus status);

    byte[] senml(SiteStatus status);

    NotifiedState notifiedState(SiteStatus status);

    /** {@code /status}. */
    record OfSite() implements ResourceView {
        @Override
        public String name(SiteStatus status) {
            return "status";
        }

        @Override
        public String type() {
            return "girderwatch.status";
        }

        @Override
        public Object json(SiteStatus status) {
            return status;
        }

        @Override
        public byte[] senml(SiteStatus status) {
            return SenmlPack.of(status);
        }

        @Override
        public NotifiedState notifiedState(SiteStatus status) {
            return NotifiedState.of(status);
        }
    }

    /** {@code /details/<id>}. A running site's details keep their order. */
    record OfDetail(int index) implements ResourceView {
        record Timed(@JsonUnwrapped DetailStatus detail, Instant time) {}

        @Override
        public String name(SiteStatus status) {
            return detail(status).id();
        }

        @Override
        public String type() {
            return "girderwatch.detail";
        }

        @Override
        public Object json(SiteStatus status) {
            return new Timed(detail(status), status.time());
        }

        @Override
        public byte[] senml(SiteStatus status) {
            return SenmlPack.of(status, detail(status));
        }

        @Override
        public NotifiedState notifiedState(SiteStatus status) {
            return NotifiedState.of(status, detail(status));
        }

        private DetailStatus detail(SiteStatus status) {
            return status.details().get(index);
        }
    }
}
