package girderwatch.signal.state;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.signal.gauge.ShuntCalibration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is stored of a channel. Stresses are in MPa.
 *
 * @param input the column or converter input for which the zero and the calibration are valid
 * @param settings the {@link ChannelSettings} for which the detectors' and filters' values are valid
 * @param values the {@link WorkingValues} of every stage
 * @param held the readings that wait for their look-ahead
 */
@SuppressWarnings("ArrayRecordComponent") // A copy, made for the caller alone.
public record ChannelState(
        @JsonProperty("id") String id,
        @JsonProperty("input") String input,
        @JsonProperty("zero_set_at") @Nullable Instant zeroSetAt,
        @JsonProperty("calibration") @Nullable ShuntCalibration calibration,
        @JsonProperty("settings") Map<String, Double> settings,
        @JsonProperty("values") Map<String, Map<String, Object>> values,
        @JsonProperty("held") double[] held) {}
