package girderwatch.benchmarks;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.TimePeriod;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.status.Correction;
import girderwatch.service.SystemClocks;
import girderwatch.service.control.ControlClient;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How long {@code correct} takes over a year of 60 trains a day, for a gauge that all 16 details use, each with a crack.
 * Every train goes through the real monitor into the store and the archive, which takes minutes.
 *
 * <p>The argument is the number of days (default 365).
 */
public final class CorrectionBenchmark {
    private static final double TARGET_SECONDS = 60;
    private static final int DETAILS = 16;
    private static final int TRAINS_PER_DAY = 60;
    private static final int RATE_HZ = 50;
    private static final int BLOCK_SECONDS = 5;

    private CorrectionBenchmark() {}

    public static void main(String[] args) throws IOException {
        int days = args.length > 0 ? Integer.parseInt(args[0]) : 365;
        Verdicts verdicts = new Verdicts();
        try (Scratch scratch = Scratch.create()) {
            SiteConfig site = SiteConfig.load(Path.of(scratch.write("site.yaml", yaml(days))));
            record(site);
            verdicts.note(
                    "%d days, %d trains: store %.0f MB, archive %.0f MB",
                    days,
                    days * TRAINS_PER_DAY,
                    scratch.megabytes("state/girderwatch.db"),
                    scratch.megabytes("state/archive"));
            try (StoreReader store = StoreReader.open(site.dataDir())) {
                List<Long> stored = new ArrayList<>();
                store.spectra("g0", row -> stored.add(row.day()));
                verdicts.note("days of spectra: %d", stored.size());
            }
            Correction.Scope all = Correction.Scope.ofSignal("mid", 1.05, TimePeriod.ALL, false);
            time(verdicts, "correct", site, new OperatorCommand.Correct(Correction.Kind.CORRECT, all, false));
            time(verdicts, "undo", site, new OperatorCommand.UndoCorrection(1, false));
        }
        verdicts.exit();
    }

    private static void time(Verdicts verdicts, String what, SiteConfig site, OperatorCommand command)
            throws IOException {
        Duration before = processorTime();
        long start = System.nanoTime();
        CommandReply reply = ControlClient.send(site, CommandRequest.local(command, "benchmark", "benchmark"));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        verdicts.target(
                reply.ok() && seconds < TARGET_SECONDS,
                "%s: %.1f s (under %.0f), with %.1f s of processor time. %s",
                what,
                seconds,
                TARGET_SECONDS,
                (double) processorTime().minus(before).toMillis() / 1e3,
                reply.message());
    }

    private static Duration processorTime() {
        return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
    }

    /** Most of the quiet between the trains is left out, and the record's dates jump over it. */
    private static void record(SiteConfig site) throws IOException {
        Wiring wiring = Wiring.forService(site);
        Wiring.Feed feed = wiring.feeds().get(0);
        try (Store store = Store.open(site.dataDir(), site.site());
                Source source = feed.plan().opener().open(null)) {
            Monitor monitor =
                    new Monitor(wiring.spec(), store.saved(), SystemClocks.INSTANCE, Runnable::run, forecast -> {});
            SourcePipeline pipeline = monitor.pipeline(feed.spec().id());
            pipeline.recordInto(store.openArchive(site.archiveBytes()));
            SampleBlock block = new SampleBlock(1, RATE_HZ * BLOCK_SECONDS);
            long millis = SimulatedSite.START.toEpochMilli();
            for (long trains = 0; source.read(block); block.clear()) {
                // A logger prints so many digits.
                Arrays.setAll(block.values(0), i -> Math.rint(block.values(0)[i] * 1000) / 1000);
                block.setStartMillis(millis);
                pipeline.accept(block, false);
                millis += 1000L * block.length() / RATE_HZ;
                if (pipeline.status().traffic().count() > trains) {
                    trains++;
                    millis = SimulatedSite.START.toEpochMilli()
                            + trains * Duration.ofDays(1).toMillis() / TRAINS_PER_DAY;
                    if (trains % TRAINS_PER_DAY == 0) {
                        store.commit(monitor.commit()).join();
                    }
                }
            }
            pipeline.ended();
            pipeline.flushRecording();
            store.commit(monitor.commit()).join();
        }
    }

    private static String yaml(int days) {
        String details = IntStream.range(0, DETAILS)
                .mapToObj(i -> """
                  - {id: g%s, channel: mid, stress-factor: %s, dead-load: 1.24 ksi, sn: {curve: "arema:D"},
                     crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                             hole-diameter: 29/32 in, width: 5 in, cracks: 2}}
                """.formatted(i, 0.7 + 0.02 * i))
                .collect(Collectors.joining());
        return """
                site: benchmark
                sources:
                  - {id: trains, type: simulator, pace: max, rate: %s Hz, count: %s, quiet: 16 s, speed: [30 mph, 50 mph],
                     load-scatter: 0.1, ringing: 8 Hz}
                channels: [{id: mid}]
                details:
                """.formatted(RATE_HZ, days * TRAINS_PER_DAY) + details;
    }
}
