package girderwatch.benchmarks;

import com.sun.management.ThreadMXBean;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.service.SystemClocks;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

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
            sources: [{id: track, type: simulator, rate: %s, %s, noise: 0.3 MPa, ringing: 8 Hz, pace: max}]
            channels: [{id: mid, zero: track}]
            details:
              - id: flange
                channel: mid
                dead-load: 1.24 ksi
                sn: {curve: "arema:D"}
                crack: {geometry: corner-at-hole, depth: 0.05 in, length: 0.05 in, thickness: 5/8 in, hole-diameter: 29/32 in, width: 5 in}
            alarms:
              - {id: overload, detail: flange, watch: stress, above: 120 MPa}
            """;

    /** These are judged once a second, on a small record of the totals that is made for it. */
    private static final String SLOW_ALARMS = """
              - {id: worn, detail: flange, watch: miner.damage, above: 0.8}
              - {id: deep, detail: flange, watch: crack.depth, above: 10 mm}
            """;

    @Param({"200 Hz", "2 kHz"})
    public String rate;

    private final List<SampleBlock> blocks = new ArrayList<>();
    private Wiring wiring;
    private Monitor monitor;

    public static void main(String[] args) throws IOException, RunnerException {
        Verdicts verdicts = new Verdicts();
        Options options = new OptionsBuilder()
                .include(PipelineBenchmark.class.getName())
                .addProfiler(GCProfiler.class)
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build();
        for (RunResult run : new Runner(options).run()) {
            double millions = run.getPrimaryResult().getScore() / 1e6;
            double bytes = Objects.requireNonNull(run.getSecondaryResults().get("gc.alloc.rate.norm"))
                    .getScore();
            verdicts.target(
                    millions >= 20,
                    "pipeline at %s: %.1f ± %.1f million samples/s (at least 20), %.2f bytes a sample for slow alarms, passages and commits",
                    run.getParams().getParam("rate"),
                    millions,
                    run.getPrimaryResult().getScoreError() / 1e6,
                    bytes);
        }
        judgeAllocation(verdicts);
        verdicts.exit();
    }

    /** Under trains that follow too closely to end a passage, whatever is allocated is for samples, cycles or blocks. */
    private static void judgeAllocation(Verdicts verdicts) throws IOException {
        PipelineBenchmark pipeline = new PipelineBenchmark();
        pipeline.simulate(SITE.formatted("200 Hz", "lead-in: 1 s, quiet: 1 s"));
        pipeline.start();
        pipeline.count();
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double cycles = -pipeline.monitor.status().details().get(0).cycles();
        long bytes = -threads.getCurrentThreadAllocatedBytes();
        pipeline.count();
        bytes += threads.getCurrentThreadAllocatedBytes();
        cycles += pipeline.monitor.status().details().get(0).cycles();
        verdicts.target(
                bytes < 16 * cycles / 2,
                "pipeline within a passage: %d bytes allocated for %d blocks, %.0f cycles and %d samples (an object takes 16)",
                bytes,
                BLOCKS,
                cycles,
                BLOCKS * BLOCK);
    }

    @Setup
    public void simulate() throws IOException {
        simulate(SITE.formatted(rate, "quiet: 30 s") + SLOW_ALARMS);
    }

    private void simulate(String site) throws IOException {
        try (Scratch scratch = Scratch.create()) {
            wiring = scratch.wire(site);
        }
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
        monitor = new Monitor(wiring.spec(), SavedSite.NOTHING, SystemClocks.INSTANCE, Runnable::run, Runnable::run);
    }

    @Benchmark
    @OperationsPerInvocation(BLOCK * BLOCKS)
    public Object samples() {
        count();
        return monitor.commit();
    }

    private void count() {
        SourcePipeline lane = monitor.pipeline("track");
        for (SampleBlock block : blocks) {
            lane.accept(block, false);
        }
    }
}
