package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A period without readings, in nanoseconds on a record's clock.
 *
 * @param seconds the time that is booked for it: its length, unless it stands for several old gaps
 * @param segment how many segments had ended when it was found
 * @param triggered whether the logger was triggered then, as far as the segments around it show
 * @param merged whether it stands for several old gaps and the counted time between them
 */
record Gap(
        @JsonProperty("from") long from,
        @JsonProperty("to") long to,
        @JsonProperty("kind") Kind kind,
        @JsonProperty("seconds") double seconds,
        @JsonProperty("segment") long segment,
        @JsonProperty("triggered") boolean triggered,
        @JsonProperty("merged") boolean merged) {
    enum Kind {
        QUIET,
        MISSED,
        /** Whatever was booked here is no longer known in detail, so nothing can be taken back. */
        UNKNOWN
    }

    static Gap missed(long from, long to, long segment) {
        return new Gap(from, to, Kind.MISSED, (to - from) / 1e9, segment, false, false);
    }

    static Gap unknown(long from, long to) {
        return new Gap(from, to, Kind.UNKNOWN, 0, 0, false, true);
    }

    long length() {
        return to - from;
    }

    Gap part(long start, long end) {
        return new Gap(start, end, kind, seconds * (end - start) / length(), segment, triggered, merged);
    }

    Gap judged(Kind verdict, boolean whileTriggered) {
        return new Gap(from, to, verdict, seconds, segment, whileTriggered, merged);
    }

    Gap mergedWith(Gap next) {
        return kind == next.kind
                ? new Gap(from, next.to, kind, seconds + next.seconds, segment, triggered, true)
                : unknown(from, next.to);
    }
}
