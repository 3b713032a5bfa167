package girderwatch.config.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SimulatorSectionTest {
    private static final String BUSY = """
            trains: en1991-standard, count: 4, direction: both, speed: [30 mph, 70 mph], load-scatter: 0.2,
            ringing: 8 Hz, drift: 10 MPa, lead-in: 1 s, quiet: 1 s""";

    @Test
    void needsNoKeysAndHasNoEnd() throws IOException {
        SourcePlan plan = plan("", "");
        assertThat(plan.rateHz()).isEqualTo(200);
        assertThat(plan.description()).contains("hal-263", "hal-315", "without end");
        SampleBlock block = new SampleBlock(1, 100_000);
        try (Source source = plan.opener().open(null)) {
            assertThat(source.read(block)).isTrue();
        }
        assertThat(block.length()).isEqualTo(100_000);
        assertThat(Math.sqrt(StatUtils.variance(block.values(0), 0, 3000))).isCloseTo(0.2, withinPercentage(5));
        assertThat(StatUtils.max(block.values(0))).isCloseTo(53.5, within(1.0));
    }

    @Test
    void resumingAtEveryBlockChangesNothing() throws IOException {
        SourcePlan plan = plan(BUSY, "input: q1");
        DoubleStream.Builder resumed = DoubleStream.builder();
        byte[] position = null;
        SampleBlock block = new SampleBlock(1, 97);
        for (; plan.opener().open(position).read(block); block.clear()) {
            Arrays.stream(block.values(0), 0, block.length()).forEach(resumed);
            position = block.position().get();
        }
        assertThat(resumed.build().toArray()).hasSizeGreaterThan(4000).isEqualTo(read(plan));
        assertThat(read(plan(BUSY + ", seed: 2", "input: q1"))).isNotEqualTo(read(plan));
    }

    @Test
    void aConsistOfOneAxleTracesTheInfluenceLineFromEitherSide() throws IOException {
        String keys = """
                trains: {consist: [{length: 1 m, weight: 100 kN, axles: [0 m]}]}, count: 1, speed: 1 m/s, rate: 1 Hz,
                span: 4 m, girders: 1, section-modulus: 1000 cm3, noise: 0 MPa, lead-in: 0 s, quiet: 0 s""";
        assertThat(read(plan(keys, "input: 1 m"))).containsExactly(new double[] {0, 75, 50, 25, 0}, within(1e-9));
        assertThat(read(plan(keys + ", direction: backward", "input: 1 m")))
                .containsExactly(new double[] {0, 25, 50, 75, 0}, within(1e-9));
    }

    @Test
    void faultsHoldForTheirTime() throws IOException {
        String keys = """
                count: 1, rate: 1 Hz, noise: 0 MPa, gauges: [{id: a, at: 5 m, faults: [
                {kind: dropout, after: 1 s, for: 1 s}, {kind: open, after: 2 s, for: 1 s},
                {kind: stuck, after: 3 s, for: 1 s, size: 7 MPa}, {kind: offset, after: 5 s, size: 2 MPa}]}]""";
        assertThat(read(plan(keys, ""))).startsWith(0, Double.NaN, Double.POSITIVE_INFINITY, 7, 0, 2, 2);
    }

    @Test
    void mistakesNameTheirKey() {
        assertThatThrownBy(() -> plan("trains: hal-300", ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("source.trains");
        assertThatThrownBy(() -> plan("", "input: mdi")).hasMessageContaining("did you mean 'mid'");
        assertThatThrownBy(() -> plan("", "input: 30 m")).hasMessageContaining("between the ends");
        assertThatThrownBy(() -> plan("speed: [70 mph, 15 mph]", "")).hasMessageContaining("source.speed");
    }

    private static SourcePlan plan(String sourceKeys, String channelKeys) {
        ConfigNode root = YamlReader.parse(
                Path.of("site.yaml"),
                "{source: {type: simulator, " + sourceKeys + "}, channel: {id: c, " + channelKeys + "}}");
        return SimulatorSection.parse(root.get("source"), List.of(root.get("channel")), UnitSystem.SI);
    }

    private static double[] read(SourcePlan plan) throws IOException {
        DoubleStream.Builder values = DoubleStream.builder();
        try (Source source = plan.opener().open(null)) {
            for (SampleBlock block = new SampleBlock(1, 1000); source.read(block); block.clear()) {
                Arrays.stream(block.values(0), 0, block.length()).forEach(values);
            }
        }
        return values.build().toArray();
    }
}
