package girderwatch.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    record Sample(double maxRangeMpa, DayOfWeek day, Instant time) {}

    @Test
    void keysAreInSnakeCaseAndTimesInIso8601() {
        assertThat(Json.write(new Sample(1.5, DayOfWeek.MONDAY, Instant.EPOCH)))
                .isEqualTo("{\"max_range_mpa\":1.5,\"day\":\"monday\",\"time\":\"1970-01-01T00:00:00Z\"}");
    }

    @Test
    void whatIsNotFiniteIsNullWhereverItStands() {
        Object[] values = {
            Double.NaN, new double[] {Double.POSITIVE_INFINITY}, new float[] {Float.NaN}, Map.of("a", Double.NaN)
        };
        assertThat(Json.write(values)).isEqualTo("[null,[null],[null],{\"a\":null}]");
    }
}
