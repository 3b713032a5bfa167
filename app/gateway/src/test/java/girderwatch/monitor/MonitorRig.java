package girderwatch.monitor;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.alarm.AlarmStatus;
import girderwatch.bridge.SampleBlock;
import girderwatch.common.Json;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A monitor in virtual time, with one source of 100 Hz that the test feeds, and its commits kept in memory. */
public final class MonitorRig implements Clocks, SavedSite {
    static final int RATE = 100;
    private static final ObjectMapper JSON = Json.mapper(new JsonFactory());

    public final List<Commit> commits = new ArrayList<>();
    public Monitor monitor;

    /** Those of channel {@code a} at the next start. */
    String channelKeys = "zero: none";

    public Instant wall = Instant.parse("2026-03-01T00:00:00Z");

    public boolean awaitsTimeServer;

    private final Path folder;
    private final boolean live;
    private final Map<String, byte[]> parts = new HashMap<>();
    private final List<SpectrumSlice> slices = new ArrayList<>();
    private SiteSpec.Feed feed;
    private long nanos;

    public MonitorRig(Path folder, boolean live) {
        this.folder = folder;
        this.live = live;
    }

    /** Starts, or restarts from the last commit, with channels {@code a} and {@code b} and the rest of a configuration. */
    public MonitorRig start(String details) throws IOException {
        SiteSpec spec = Wiring.forService(load(details)).spec();
        SiteSpec.Feed read = spec.sources().get(0);
        feed = new SiteSpec.Feed(read.id(), read.type(), read.rateHz(), live, read.blockCapacity(), read.channels());
        monitor = new Monitor(spec.withSources(List.of(feed)), this, this, Runnable::run, Runnable::run);
        pass(0);
        return this;
    }

    /** Starts with no source, as a command does while the service is stopped. */
    MonitorRig startWithoutSources(String details) throws IOException {
        SiteSpec spec = Wiring.withoutSources(load(details)).spec();
        monitor = new Monitor(spec, this, this, Runnable::run, Runnable::run);
        pass(0);
        return this;
    }

    /** Feeds channel a, and half of it to b, while the clocks run on. */
    public void feed(double[] values, int from, int to, int blockSize) {
        SampleBlock block = new SampleBlock(2, feed.blockCapacity());
        for (int at = from; at < to; at += block.length()) {
            block.setLength(Math.min(blockSize, to - at));
            for (int i = 0; i < block.length(); i++) {
                block.values(0)[i] = values[at + i];
                block.values(1)[i] = values[at + i] / 2;
            }
            advance(block.length() / (double) RATE);
            lane().accept(block, false);
            pass(0);
        }
    }

    public void feed(double[] values) {
        feed(values, 0, values.length, 25);
    }

    /** Lets time pass, as the service's loop does. */
    public void pass(double seconds) {
        advance(seconds);
        monitor.housekeep(SiteStatus.Storage.NONE);
        if (monitor.commitDue()) {
            commit();
        }
    }

    /** Drops the source's saved state, so that its channels are new to it, as they are when they come from another. */
    void forgetSource() {
        parts.remove("source/src");
    }

    SourcePipeline lane() {
        return monitor.pipeline("src");
    }

    public SiteStatus end() {
        lane().ended();
        monitor.settle();
        return commit();
    }

    public SiteStatus commit() {
        Commit commit = monitor.commit();
        commits.add(commit);
        commit.renamed().forEach((old, id) -> {
            parts.put("detail/" + id, parts.remove("detail/" + old));
            slices.replaceAll(s -> s.detail().equals(old)
                    ? new SpectrumSlice(id, s.day(), s.stamp(), s.monitoredSeconds(), s.cycles())
                    : s);
        });
        slices.addAll(commit.spectra());
        try {
            for (var part : commit.parts().entrySet()) {
                parts.put(part.getKey(), JSON.writeValueAsBytes(part.getValue()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return commit.status();
    }

    List<AlarmStatus> alarmChanges() {
        return commits.stream()
                .flatMap(commit -> commit.events().stream())
                .filter(SiteEvent.AlarmChanged.class::isInstance)
                .map(event -> ((SiteEvent.AlarmChanged) event).alarm())
                .toList();
    }

    public List<String> log() {
        return commits.stream()
                .flatMap(commit -> commit.log().stream())
                .map(entry -> entry.subject() + ": " + entry.message())
                .toList();
    }

    /** Quiet, then trains of twenty cars that peak at these stresses, 40 s apart, with a little noise. */
    public static double[] trains(double... peaks) {
        Random noise = new Random(1);
        double[] values = new double[(20 + 60 * peaks.length) * RATE];
        for (int i = 0; i < values.length; i++) {
            double t = (double) i / RATE - 20;
            double within = t % 60;
            double envelope = t < 0 || within > 20 ? 0 : Math.min(1, Math.min(within, 20 - within) * 2);
            double cars = 0.7 - 0.3 * Math.cos(2 * Math.PI * within);
            values[i] = (envelope == 0 ? 0 : peaks[(int) (t / 60)] * envelope * cars) + 0.05 * noise.nextGaussian();
        }
        return values;
    }

    private SiteConfig load(String details) throws IOException {
        Path file = Files.writeString(folder.resolve("site.yaml"), """
                site: test
                sources: [{id: src, type: simulator, rate: 100 Hz, pace: max}]
                channels: [{id: a, %s}, {id: b, zero: none}]
                http: {port: 8080}
                """.formatted(channelKeys) + details);
        return SiteConfig.load(file);
    }

    private void advance(double seconds) {
        nanos += Math.round(seconds * 1e9);
        wall = wall.plusNanos(Math.round(seconds * 1e9));
    }

    @Override
    public Instant now() {
        return wall;
    }

    @Override
    public boolean awaitsTimeServer() {
        return awaitsTimeServer;
    }

    @Override
    public long nanos() {
        return nanos;
    }

    @Override
    public Set<String> keys() {
        return parts.keySet();
    }

    @Override
    public <T> Optional<T> part(String key, Class<T> type) {
        try {
            return parts.containsKey(key) ? Optional.of(JSON.readValue(parts.get(key), type)) : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        return slices.stream()
                .filter(slice -> slice.detail().equals(detail) && slice.day() >= fromDay && slice.day() < toDay)
                .map(SpectrumSlice::cycles)
                .reduce(Spectrum.EMPTY, Spectrum::plus);
    }
}
