package girderwatch.benchmarks;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Clocks;
import girderwatch.monitor.Lane;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.Saved;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Samples a second through the whole pipeline on one thread: screening, zero tracking, passages, counting, Miner's sum, a
 * crack, histograms, three alarms, and the making of commits. The traffic is heavy-axle trains 30 s apart, with noise.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 2, jvmArgs = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class PipelineBenchmark {
    private static final int BLOCK = 8192;
    private static final int BLOCKS = 128;
    private static final String SITE = """
            site: benchmark
            sources: [{id: track, type: simulator, rate: %s, noise: 0.3 MPa, ringing: 8 Hz, pace: max}]
            channels: [{id: mid, zero: track}]
            details:
              - id: flange
                channel: mid
                dead-load: 1.24 ksi
                sn: {curve: "arema:D"}
                crack: {geometry: corner-at-hole, depth: 0.05 in, length: 0.05 in, thickness: 5/8 in, hole-diameter: 29/32 in, width: 5 in}
            alarms:
              - {id: overload, detail: flange, watch: stress, above: 120 MPa}
              - {id: worn, detail: flange, watch: miner.damage, above: 0.8}
              - {id: deep, detail: flange, watch: crack.depth, above: 10 mm}
            """;

    @Param({"200 Hz", "2 kHz"})
    public String rate;

    private final List<SampleBlock> blocks = new ArrayList<>();
    private Wiring wiring;
    private Monitor monitor;

    @Setup
    public void simulate() throws IOException {
        Path file = Files.writeString(Files.createTempFile("benchmark", ".yaml"), SITE.formatted(rate));
        wiring = Wiring.forService(SiteConfig.load(file));
        Files.delete(file);
        try (Source source = wiring.feeds().get(0).plan().opener().open(null)) {
            for (int i = 0; i < BLOCKS; i++) {
                SampleBlock block = new SampleBlock(1, BLOCK);
                if (!source.read(block) || block.length() != BLOCK) {
                    throw new IllegalStateException("the simulator gave a short block");
                }
                blocks.add(block);
            }
        }
    }

    /** A fresh detail for each second, so that its crack is always growing and never through. */
    @Setup(Level.Iteration)
    public void start() {
        monitor = new Monitor(wiring.spec(), Saved.NOTHING, Clocks.SYSTEM, Runnable::run, Runnable::run);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK * BLOCKS)
    public Object samples() {
        Lane lane = monitor.lane("track");
        for (SampleBlock block : blocks) {
            lane.accept(block, false);
        }
        return monitor.commit();
    }
}
