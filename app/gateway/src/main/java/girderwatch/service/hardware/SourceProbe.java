package girderwatch.service.hardware;

import girderwatch.bridge.DeviceReport;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.service.hardware.HardwareReport.ChannelFigures;
import girderwatch.service.hardware.HardwareReport.SourceFigures;
import girderwatch.signal.gauge.ChannelSpec;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.jspecify.annotations.Nullable;

/** Reads one live source for a while, on the calling thread, and measures how it behaves. */
final class SourceProbe {
    /** The first reads are left out, since Java is still compiling the driver and the converter's buffers are filling. */
    private static final double WARM_UP_SECONDS = 2;

    private static final double RETRY_SECONDS = 0.5;
    private static final int MAX_FAILURES = 5;
    private static final int MIN_NOISE_WINDOW = 10;

    private final SiteSpec.Feed feed;
    private final Source source;
    private final Ticker ticker;
    private final SampleBlock block;
    private final List<Channel> channels;
    private final Set<String> failures = new LinkedHashSet<>();
    private int failureCount;
    private @Nullable DeviceReport device;

    SourceProbe(SiteSpec.Feed feed, Source source, Ticker ticker) {
        this.feed = feed;
        this.source = source;
        this.ticker = ticker;
        block = new SampleBlock(feed.channels().size(), feed.blockCapacity());
        int window = (int) Math.max(MIN_NOISE_WINDOW, feed.rateHz());
        channels =
                feed.channels().stream().map(spec -> new Channel(spec, window)).toList();
    }

    /** Gives up early on a converter that keeps failing. */
    SourceFigures measure(double seconds) throws InterruptedIOException {
        if (readBlock()) {
            long warm = ticker.after(WARM_UP_SECONDS);
            while (readBlock() && !ticker.passed(warm)) {}
        }
        long start = ticker.nanos();
        long processorStart = processorNanos();
        long repeatedBefore = repeatedScans();
        long samples = 0;
        long missed = 0;
        while (ticker.secondsSince(start) < seconds && readBlock()) {
            samples += block.length();
            missed += block.missedBefore();
            for (int input = 0; input < channels.size(); input++) {
                channels.get(input).add(block.values(input), block.length());
            }
        }
        double elapsed = ticker.secondsSince(start);
        DeviceReport.Jitter jitter = device == null ? null : device.jitter();
        return new SourceFigures(
                feed.id(),
                feed.type(),
                device == null ? null : device.identity(),
                feed.rateHz(),
                samples == 0 ? null : (samples + missed - (repeatedScans() - repeatedBefore)) / elapsed,
                samples,
                missed,
                jitter == null ? null : jitter.deviationSeconds(),
                jitter == null ? null : jitter.maxSeconds(),
                device == null || device.checksumErrors().isEmpty()
                        ? null
                        : device.checksumErrors().getAsLong(),
                samples == 0 ? 0 : (processorNanos() - processorStart) / 1e9 / elapsed,
                channels.stream().map(Channel::figures).toList(),
                List.copyOf(failures));
    }

    /** Whether a block has come. */
    private boolean readBlock() throws InterruptedIOException {
        while (failureCount < MAX_FAILURES) {
            try {
                block.clear();
                if (!source.read(block)) {
                    return false;
                }
                if (block.length() > 0) {
                    DeviceReport latest = source.deviceReport();
                    device = latest == null ? device : latest;
                    return true;
                }
            } catch (IOException e) {
                failures.add(String.valueOf(e.getMessage()));
                failureCount++;
                ticker.sleep(RETRY_SECONDS);
            }
        }
        return false;
    }

    private long repeatedScans() {
        return device == null ? 0 : device.repeatedScans();
    }

    private static long processorNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    }

    /** Noise is the median of many short windows, so that neither drift nor a passing train counts as noise. */
    private static final class Channel {
        private final ChannelSpec spec;
        private final int windowLength;
        private final StandardDeviation window = new StandardDeviation();
        private final List<Double> deviations = new ArrayList<>();
        private long rejected;

        Channel(ChannelSpec spec, int windowLength) {
            this.spec = spec;
            this.windowLength = windowLength;
        }

        void add(double[] readings, int length) {
            for (int row = 0; row < length; row++) {
                if (!Double.isFinite(readings[row])) {
                    rejected++;
                    continue;
                }
                window.increment(readings[row]);
                if (window.getN() == windowLength) {
                    deviations.add(window.getResult());
                    window.clear();
                }
            }
        }

        ChannelFigures figures() {
            deviations.sort(null);
            Double noise = deviations.isEmpty() || !spec.measuresStress()
                    ? null
                    : deviations.get(deviations.size() / 2)
                            * Math.abs(spec.gauge().scale());
            return new ChannelFigures(spec.id(), noise, rejected);
        }
    }
}
