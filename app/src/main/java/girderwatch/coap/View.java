package girderwatch.coap;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.monitor.DetailStatus;
import girderwatch.monitor.Status;
import java.time.Instant;

/** The part of a status that one resource shows. */
sealed interface View {
    /** The last step of the resource's path. */
    String name(Status status);

    /** Its {@code rt} in discovery. */
    String type();

    Object json(Status status);

    byte[] senml(Status status);

    Gist gist(Status status);

    /** {@code /status}. */
    record OfSite() implements View {
        @Override
        public String name(Status status) {
            return "status";
        }

        @Override
        public String type() {
            return "girderwatch.status";
        }

        @Override
        public Object json(Status status) {
            return status;
        }

        @Override
        public byte[] senml(Status status) {
            return SenmlPack.of(status);
        }

        @Override
        public Gist gist(Status status) {
            return Gist.of(status);
        }
    }

    /** {@code /details/<id>}. A running site's details keep their order. */
    record OfDetail(int index) implements View {
        record Timed(@JsonUnwrapped DetailStatus detail, Instant time) {}

        @Override
        public String name(Status status) {
            return detail(status).id();
        }

        @Override
        public String type() {
            return "girderwatch.detail";
        }

        @Override
        public Object json(Status status) {
            return new Timed(detail(status), status.time());
        }

        @Override
        public byte[] senml(Status status) {
            return SenmlPack.of(status, detail(status));
        }

        @Override
        public Gist gist(Status status) {
            return Gist.of(status, detail(status));
        }

        private DetailStatus detail(Status status) {
            return status.details().get(index);
        }
    }
}
