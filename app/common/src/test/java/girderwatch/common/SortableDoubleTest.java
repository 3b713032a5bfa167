package girderwatch.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class SortableDoubleTest {
    @Test
    void ranksSortAsTheirValuesDoAndGiveThemBack() {
        DoubleStream edges = DoubleStream.of(
                0, Double.MIN_VALUE, 1, Math.nextUp(1.0), 2, Double.MAX_VALUE, Double.POSITIVE_INFINITY);
        double[] values = DoubleStream.concat(edges, new Random(1).doubles(500, 0, 300))
                .flatMap(value -> DoubleStream.of(value, -value))
                .toArray();

        assertThat(Arrays.stream(values)
                        .mapToLong(SortableDouble::toLong)
                        .sorted()
                        .mapToDouble(SortableDouble::fromLong)
                        .toArray())
                .isEqualTo(Arrays.stream(values).sorted().toArray());
    }
}
