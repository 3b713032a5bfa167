package girderwatch.benchmarks;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.service.SystemClocks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;

/** The time that one heavy-axle train takes at 200 places without a gauge: on the weighing thread, and on the counting one. */
public final class PlacesBenchmark {
    private static final String SITE = """
            site: places
            sources: [{id: track, type: simulator, count: 9, ringing: 8 Hz}]
            channels: [{id: q1}, {id: mid}, {id: q3}]
            details: [{id: flange, along: {every: 84.2 mm}, sn: {curve: "arema:D"}}]
            traffic:
              span: 55.5 ft
              section-modulus: 2641.04 in3
              gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]
            """;

    private PlacesBenchmark() {}

    public static void main(String[] args) throws IOException {
        Path file = Files.writeString(Files.createTempFile("places", ".yaml"), SITE);
        Wiring wiring = Wiring.forAnalysis(SiteConfig.load(file));
        Wiring.Feed feed = wiring.feeds().get(0);
        Deque<Runnable> jobs = new ArrayDeque<>();
        SourcePipeline pipeline = new Monitor(
                        wiring.spec(), SavedSite.NOTHING, SystemClocks.INSTANCE, jobs::add, job -> {})
                .pipeline("track");
        List<Double> weighing = new ArrayList<>();
        List<Double> counting = new ArrayList<>();
        try (Source source = feed.plan().opener().open(null)) {
            for (SampleBlock block = new SampleBlock(3, feed.spec().blockCapacity());
                    source.read(block);
                    block.clear()) {
                pipeline.accept(block, false);
                while (!jobs.isEmpty()) {
                    weighing.add(seconds(jobs.remove()));
                    counting.add(seconds(pipeline.passages()::poll));
                }
            }
        }
        Verdicts verdicts = new Verdicts();
        verdicts.target(
                Collections.max(weighing) < 2,
                "200 places, %d trains: at most %.2f s a train, beside the counting (target 2 s)",
                weighing.size(),
                Collections.max(weighing));
        verdicts.note("on the counting thread: at most %.0f ms a train", 1000 * Collections.max(counting));
        verdicts.exit();
    }

    private static double seconds(Runnable job) {
        long start = System.nanoTime();
        job.run();
        return (System.nanoTime() - start) / 1e9;
    }
}
