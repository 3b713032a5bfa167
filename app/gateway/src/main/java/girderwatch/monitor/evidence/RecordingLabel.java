package girderwatch.monitor.evidence;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.spec.DetailSpec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a recording, apart from its samples. Each accounts for the source's samples from where the one before
 * ended, so an unbroken series of them holds every large cycle.
 *
 * @param units of each channel's readings
 * @param quiet the time before its first sample
 * @param train the passage that ends with it, if any
 * @param alarm whether an alarm was raised or a gauge failed in it
 * @param details by id, as they stood when the passage, or else the recording, began
 */
public record RecordingLabel(
        @JsonProperty("source") String source,
        @JsonProperty("rate_hz") double rateHz,
        @JsonProperty("channels") List<String> channels,
        @JsonProperty("units") List<String> units,
        @JsonProperty("span") Span span,
        @JsonProperty("quiet") List<Extreme> quiet,
        @JsonProperty("shifts") List<ZeroShift> shifts,
        @JsonProperty("train") @Nullable Train train,
        @JsonProperty("alarm") boolean alarm,
        @JsonProperty("details") Map<String, DetailAtStart> details) {

    /** The samples that it accounts for, by index and by time. */
    public record Span(
            @JsonProperty("from") long from,
            @JsonProperty("to") long to,
            @JsonProperty("start") Instant start,
            @JsonProperty("end") Instant end) {}

    /** A sample that was not recorded, at which a channel had its least or greatest stress, with that of all channels. */
    @SuppressWarnings("ArrayRecordComponent") // A copy, never compared.
    public record Extreme(
            @JsonProperty("index") long index,
            @JsonProperty("time") Instant time,
            @JsonProperty("stress") double[] stress) {}

    /** A channel's zero changed before this sample, so that earlier stresses now read so much more. */
    public record ZeroShift(
            @JsonProperty("index") long index,
            @JsonProperty("channel") int channel,
            @JsonProperty("mpa") double mpa) {}

    /**
     * A passage, whose figures are those of the samples from {@code opened} to the recording's end.
     *
     * @param damage at the detail that it hurt most
     * @param undisturbed false if a restart or a command came under it, which leaves its start in an earlier recording
     */
    public record Train(
            @JsonProperty("number") long number,
            @JsonProperty("start") Instant start,
            @JsonProperty("opened") long opened,
            @JsonProperty("damage") double damage,
            @JsonProperty("undisturbed") boolean undisturbed) {}

    /**
     * What it takes to count a detail again as it was counted then.
     *
     * @param day of its spectra
     * @param gate in channel stress
     * @param assessment stands for all else that its damage depends on
     * @param residue its open reversals
     */
    @SuppressWarnings("ArrayRecordComponent") // A copy, never compared.
    public record DetailAtStart(
            @JsonProperty("day") long day,
            @JsonProperty("weights") Map<String, Double> weights,
            @JsonProperty("stress_factor") double stressFactor,
            @JsonProperty("gate") double gate,
            @JsonProperty("assessment") String assessment,
            @JsonProperty("residue") double[] residue) {}

    /** Under its present id or its former one; null if the detail was not counted then, or was no weighted sum of channels. */
    public @Nullable DetailAtStart of(DetailSpec detail) {
        String former = detail.renamedFrom();
        DetailAtStart found = details.getOrDefault(detail.id(), former == null ? null : details.get(former));
        return found == null || found.weights.isEmpty() ? null : found;
    }
}
