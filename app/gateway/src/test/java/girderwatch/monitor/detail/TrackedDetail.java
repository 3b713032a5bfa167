package girderwatch.monitor.detail;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.common.Json;
import girderwatch.common.Stamp;
import girderwatch.config.detail.DetailSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.forecast.Histogram;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;

/** A tracker fed by hand, with a store in memory that keeps what a real one does, in the same forms. */
public final class TrackedDetail implements SavedSite {
    static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");
    static final String CRACK = "crack: {geometry: corner-at-hole, depth: 2 mm, length: 2 mm, thickness: 16 mm,"
            + " hole-diameter: 23 mm, width: 127 mm, final-size: 12 mm}";

    private static final ObjectMapper MAPPER = Json.mapper(new JsonFactory());

    public DetailTracker tracker;
    private final List<SpectrumSlice> slices = new ArrayList<>();
    private byte[] state;

    /** A detail with these keys, and by default few samples. */
    public TrackedDetail(String keys) {
        tracker = new DetailTracker(spec(keys));
    }

    static DetailSpec spec(String keys) {
        String usual = (keys.contains("channel") ? "" : "channel: g, ")
                + (keys.contains("forecast") ? "" : "forecast: {uncertainty: {samples: 50}}, ");
        return DetailSection.parse(YamlReader.parse(Path.of("detail.yaml"), "{id: d, " + usual + keys + "}"));
    }

    /** So many cycles from zero, of two samples each. */
    public static double[] square(int cycles, double range) {
        double[] values = new double[2 * cycles];
        Arrays.setAll(values, i -> i % 2 == 0 ? 0 : range);
        return values;
    }

    /** Trains of scattered weight, with noise on them and between them. */
    static double[] trains(long seed, int count) {
        Random random = new Random(seed);
        double[] values = new double[count * 200];
        for (int train = 0; train < count; train++) {
            double weight = 50 * Math.exp(0.2 * random.nextGaussian());
            for (int i = 0; i < 200; i++) {
                double load = i % 4 < 2 ? 1 + 0.1 * random.nextGaussian() : 0.15 + 0.2 * random.nextGaussian();
                values[train * 200 + i] = (i < 120 ? weight * load : 0) + 0.5 * random.nextGaussian();
            }
        }
        return values;
    }

    public TrackedDetail feed(double[] values, double interval) {
        tracker.accept(values, 0, values.length, interval);
        return this;
    }

    DetailStatus status() {
        tracker.apply(tracker.forecastJob(NOW).get());
        return tracker.status();
    }

    /** Commits, and starts again with these keys. */
    List<String> restart(String keys) {
        tracker.drainSpectra(new Stamp(NOW, true), slices::add);
        try {
            state = MAPPER.writeValueAsBytes(tracker.state());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        DetailTracker next = new DetailTracker(spec(keys));
        List<String> notes = next.restore(this);
        tracker = next;
        return notes;
    }

    List<SpectrumSlice> slices() {
        return slices;
    }

    @Override
    public Set<String> keys() {
        return Set.of("detail/d");
    }

    @Override
    public <T> Optional<T> part(String key, Class<T> type) {
        try {
            return Optional.of(MAPPER.readValue(state, type));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Spectrum spectrum(String detail, long fromDay, long toDay) {
        Histogram sum = new Histogram();
        slices.stream()
                .filter(slice -> slice.day() >= fromDay && slice.day() < toDay)
                .forEach(slice -> sum.add(Spectrum.fromBytes(slice.cycles().toBytes())));
        return sum.spectrum();
    }
}
