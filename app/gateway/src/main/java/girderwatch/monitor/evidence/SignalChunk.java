package girderwatch.monitor.evidence;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Consecutive samples of all of a source's channels. The arrays are copies that belong to whoever gets the chunk. */
public record SignalChunk(Place place, List<Channel> channels) {
    /**
     * Where a chunk's samples stand.
     *
     * @param index of the first, counted as the source counts
     * @param file that the samples were read from, if any
     * @param row the first sample's place among that file's rows of data, from 1
     */
    public record Place(
            @JsonProperty("index") long index,
            @JsonProperty("length") int length,
            @JsonProperty("time") Instant time,
            @JsonProperty("file") @Nullable String file,
            @JsonProperty("row") long row) {
        public Instant timeOf(long sampleIndex, double rateHz) {
            return time.plusNanos(Math.round((double) (sampleIndex - index) / rateHz * 1e9));
        }
    }

    /**
     * One channel, whose stress is usually gain · y / (1 + curvature · y) with y = reading · scale − zero.
     *
     * @param readings as they came from the source
     * @param stress as it was counted, in MPa; NaN where the reading was rejected
     */
    @SuppressWarnings("ArrayRecordComponent") // Copies, never compared.
    public record Channel(double[] readings, double[] stress, double scale, double curvature, double gain) {}
}
