package girderwatch.study.record;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;

/** A site's simulator, written as a triggered logger would record it: one dated CSV for each run of samples without a gap. */
public record TriggeredFiles(String folder, int files, long rows, List<String> channels) {
    private static final long MAX_VALUES = 200_000_000;
    private static final int DECIMALS = 3;

    private static final DateTimeFormatter NAME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HHmmss'.csv'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    public static TriggeredFiles write(SiteConfig site, Path folder) throws IOException {
        Wiring.Feed feed = Wiring.forAnalysis(site).feeds().stream()
                .filter(each -> each.spec().type().equals("simulator"))
                .findFirst()
                .orElseThrow(() -> InputException.in(site.file(), "it has no simulator with 'sessions' to write"));
        try (Source source = feed.plan().opener().open(null)) {
            Logger logger = new Logger(source, feed);
            if (logger.block.startMillis() == SampleBlock.UNDATED) {
                throw InputException.in(
                        site.file(), "the simulator needs 'sessions', which give the files their dates");
            }
            try {
                Files.createDirectories(folder);
            } catch (IOException e) {
                throw OutputFile.failure(folder, e);
            }
            int files = 0;
            for (; logger.more; files++) {
                OutputFile.write(
                        folder.resolve(NAME.format(Instant.ofEpochMilli(logger.block.startMillis()))),
                        logger::writeRun);
            }
            return new TriggeredFiles(folder.toString(), files, logger.rows, logger.channels);
        }
    }

    private static final class Logger {
        final Source source;
        final List<String> channels;
        final SampleBlock block;
        boolean more;
        long rows;

        Logger(Source source, Wiring.Feed feed) throws IOException {
            this.source = source;
            channels = feed.spec().channelIds();
            block = new SampleBlock(channels.size(), feed.spec().blockCapacity());
            more = source.read(block);
        }

        void writeRun(Writer file) throws IOException {
            file.write("time," + String.join(" (MPa),", channels) + " (MPa)\n");
            do {
                for (int row = 0; row < block.length(); row++) {
                    file.write(TIME.format(
                            Instant.ofEpochMilli(block.startMillis() + Math.round(1000 * row / source.rateHz()))));
                    for (int channel = 0; channel < channels.size(); channel++) {
                        file.write(',' + SimulatedRecord.plain(block.values(channel)[row], DECIMALS));
                    }
                    file.write('\n');
                }
                rows += block.length();
                if (rows * channels.size() > MAX_VALUES) {
                    throw new InputException(
                            "the files would hold more than 200 million values; lower the rate or the count");
                }
                block.clear();
                more = source.read(block);
            } while (more && block.missedBefore() == 0);
        }
    }
}
