package girderwatch.monitor.passage;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.common.Json;
import girderwatch.common.Stamp;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.status.Passage;
import girderwatch.signal.output.StressBlock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/** A passage log with one detail on its first channel, fed as a lane feeds it. Sample 0 is at the epoch. */
final class PassageRig {
    private static final ObjectMapper EXACT = Json.mapper(new JsonFactory());
    private static final String DETAIL = """
            {id: d, channel: c0, dead-load: 10 MPa, sn: {curve: "en1993:36", prior-damage: 0.1}, crack: {geometry: corner-at-hole,
             depth: 0.09 in, length: 0.09 in, thickness: 5/8 in, hole-diameter: 29/32 in, width: 5 in, cracks: 2}}""";

    final Journal journal = new Journal();
    final DetailTracker tracker =
            new DetailTracker(DetailSection.parse(YamlReader.parse(Path.of("detail.yaml"), DETAIL)));
    final List<SiteEvent> events = new ArrayList<>();
    PassageTracker log;
    int blockSize = 1000;
    boolean restartEachBlock;

    private final PassageSettings settings;
    private final List<String> ids;
    private final double rateHz;
    private final Executor executor;
    private long index;

    PassageRig(int channels, double rateHz) {
        this(PassageSettings.DEFAULT, channels, rateHz, Runnable::run);
    }

    PassageRig(PassageSettings settings, int channels, double rateHz, Executor executor) {
        this.settings = settings;
        this.ids = IntStream.range(0, channels).mapToObj(i -> "c" + i).toList();
        this.rateHz = rateHz;
        this.executor = executor;
        log = new PassageTracker(settings, "s", ids, rateHz, List.of(tracker), journal, executor);
    }

    static List<Passage> passagesIn(double rateHz, double[]... stress) {
        return new PassageRig(stress.length, rateHz).feed(stress).finish().passages();
    }

    static double seconds(Instant time) {
        return time.toEpochMilli() / 1000.0;
    }

    PassageRig feed(double[]... stress) {
        StressBlock block = new StressBlock(stress.length, blockSize);
        for (int first = 0; first < stress[0].length; first += blockSize) {
            block.reset(index, Math.min(blockSize, stress[0].length - first));
            for (int channel = 0; channel < stress.length; channel++) {
                System.arraycopy(stress[channel], first, block.stress(channel), 0, block.length());
            }
            for (int from = 0; from < block.length(); ) {
                int to = log.scan(block, from, block.length());
                tracker.accept(block.stress(0), from, to, 1 / rateHz);
                log.settle(this::stamp);
                from = to;
            }
            index += block.length();
            if (restartEachBlock) {
                restart();
            }
        }
        return this;
    }

    PassageRig gap(double seconds) {
        log.gap(Math.round(seconds * rateHz), this::stamp);
        index += Math.round(seconds * rateHz);
        return this;
    }

    PassageRig restart() {
        try {
            PassageTracker.State state =
                    EXACT.readValue(EXACT.writeValueAsBytes(log.state()), PassageTracker.State.class);
            log = new PassageTracker(settings, "s", ids, rateHz, List.of(tracker), journal, executor);
            log.restore(state);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    PassageRig finish() {
        log.finish(this::stamp);
        return this;
    }

    List<Passage> passages() {
        return trains().stream().map(SiteEvent.TrainPassed::passage).toList();
    }

    List<SiteEvent.TrainPassed> trains() {
        log.poll();
        events.addAll(journal.takeEvents());
        return events.stream()
                .filter(SiteEvent.TrainPassed.class::isInstance)
                .map(SiteEvent.TrainPassed.class::cast)
                .toList();
    }

    private Stamp stamp(long sample) {
        return new Stamp(Instant.EPOCH, true).plusSeconds(sample / rateHz);
    }
}
