package girderwatch.study.record;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.signal.Conditioner;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.output.StressBlock;
import girderwatch.traffic.passage.PassageDetector;
import girderwatch.traffic.weighing.RecordSplitter;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.WeighingLayout;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks one train out of a site's configured record, conditioned as the service would. */
public final class RecordedTrain {
    private final int wanted;
    private int seen;
    private @Nullable TrainRecording found;

    private RecordedTrain(int wanted) {
        this.wanted = wanted;
    }

    /** The train with this number, or with null the only one. */
    public static TrainRecording find(SiteConfig site, WeighingLayout layout, @Nullable Integer number)
            throws IOException {
        Wiring wiring = Wiring.forAnalysis(site);
        Wiring.Feed feed = wiring.feeds().stream()
                .filter(each -> ids(each).containsAll(layout.channels()))
                .findFirst()
                .orElseThrow(() -> InputException.in(
                        site.file(), "the weighing gauges are on no record; for a live source, use --seq"));
        RecordedTrain train = new RecordedTrain(number == null ? 1 : number);
        PassageSettings settings = wiring.spec().passages();
        double rateHz = feed.spec().rateHz();
        PassageDetector detector =
                new PassageDetector(ids(feed), rateHz, settings.quietSeconds(), settings.thresholdMpa());
        play(feed, new RecordSplitter(layout, ids(feed), rateHz, detector, train::offer));
        if (train.found == null || (number == null && train.seen > 1)) {
            throw new InputException(
                    train.seen == 0
                            ? "the record holds no train"
                            : "the record holds " + Wording.count(train.seen, "train")
                                    + "; choose one with --passage, counting from 1");
        }
        return train.found;
    }

    private void offer(TrainRecording recording) {
        found = ++seen == wanted ? recording : found;
    }

    private static List<String> ids(Wiring.Feed feed) {
        return feed.spec().channels().stream().map(ChannelSpec::id).toList();
    }

    private static void play(Wiring.Feed feed, RecordSplitter recordings) throws IOException {
        int channels = feed.spec().channels().size();
        Conditioner conditioner = new Conditioner(
                feed.spec().channels(), feed.spec().rateHz(), feed.spec().blockCapacity());
        try (Source preview = feed.plan().opener().open(null)) {
            conditioner.findZeros(preview);
        }
        try (Source source = feed.plan().opener().open(null)) {
            for (SampleBlock block = new SampleBlock(channels, feed.spec().blockCapacity());
                    source.read(block);
                    block.clear()) {
                if (block.missedBefore() > 0) {
                    give(conditioner.flush(), channels, recordings);
                    conditioner.skip(block.missedBefore());
                    recordings.gap(block.missedBefore());
                }
                give(conditioner.process(block), channels, recordings);
            }
        }
        give(conditioner.flush(), channels, recordings);
        recordings.finish();
    }

    private static void give(StressBlock block, int channels, RecordSplitter recordings) {
        double[][] stress = new double[channels][];
        Arrays.setAll(stress, block::stress);
        recordings.accept(stress, block.length(), block.firstIndex());
    }
}
