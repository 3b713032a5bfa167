package girderwatch.benchmarks;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The real monitor on 16 details with cracks and 60 trains a day, under a clock that follows the samples. */
final class SimulatedSite implements Clocks {
    static final String NAME = "benchmark";
    static final int DETAILS = 16;
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    /** Forecasts are held back, since they would take longer than all the rest. */
    private static final long NANOS_BETWEEN_FORECASTS = Duration.ofHours(8).toNanos();

    private final List<Runnable> forecasts = new ArrayList<>();
    private long nanos;
    private long forecastDue = Duration.ofHours(1).toNanos();

    @Override
    public Instant now() {
        return START.plusNanos(nanos);
    }

    @Override
    public long nanos() {
        return nanos;
    }

    /** Runs for so long, and hands over each commit when the service would. */
    void run(Path folder, Duration length, Consumer<Commit> commits) throws IOException {
        Wiring wiring = Wiring.forService(SiteConfig.load(Files.writeString(folder.resolve("site.yaml"), yaml())));
        Wiring.Feed feed = wiring.feeds().get(0);
        Monitor monitor = new Monitor(wiring.spec(), SavedSite.NOTHING, this, Runnable::run, forecasts::add);
        SourcePipeline lane = monitor.pipeline(feed.spec().id());
        SampleBlock block = new SampleBlock(DETAILS, feed.spec().blockCapacity());
        try (Source preview = feed.plan().opener().open(null)) {
            lane.conditioner().findZeros(preview);
        }
        try (Source source = feed.plan().opener().open(null)) {
            for (; nanos < length.toNanos() && source.read(block); block.clear()) {
                nanos += (long) (block.length() / feed.spec().rateHz() * 1e9);
                lane.accept(block, false);
                if (nanos >= forecastDue) {
                    forecasts.forEach(Runnable::run);
                    forecasts.clear();
                    forecastDue += NANOS_BETWEEN_FORECASTS;
                }
                monitor.housekeep(SiteStatus.Storage.NONE);
                if (monitor.commitDue()) {
                    commits.accept(monitor.commit());
                }
            }
        }
    }

    private static String yaml() {
        StringBuilder channels = new StringBuilder("channels:\n");
        StringBuilder details = new StringBuilder("details:\n");
        for (int i = 0; i < DETAILS; i++) {
            channels.append("  - {id: c%s, source: trains, input: %s ft}\n".formatted(i, 12 + 2 * i));
            details.append("""
                      - id: g%s
                        channel: c%s
                        dead-load: 1.24 ksi
                        sn: {curve: "arema:D"}
                        crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                                hole-diameter: 29/32 in, width: 5 in, cracks: 2}
                    """.formatted(i, i));
        }
        return """
                site: %s
                sources:
                  - {id: trains, type: simulator, pace: 20, rate: 50 Hz, quiet: 1336 s, speed: [30 mph, 50 mph],
                     load-scatter: 0.1, ringing: 8 Hz}
                traffic:
                  span: 55.5 ft
                  girders: 2
                  section-modulus: 2641.04 in3
                  gauges: [{channel: c1, at: 14 ft}, {channel: c8, at: 28 ft}, {channel: c15, at: 42 ft}]
                alarms: [{id: overload, detail: g8, watch: stress, above: 120 MPa, severity: critical}]
                """.formatted(NAME) + channels + details;
    }
}
