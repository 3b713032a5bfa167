package girderwatch.study.record;

import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackFiles;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.WeighingCalibration;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calibrates a site's weighing gauges from one known train. It changes no configuration. */
public final class GaugeCalibration {
    private static final String FAILURE = "this train cannot calibrate the gauges";

    /** A girder is hardly twice or half as stiff as its drawings say. */
    private static final double MAX_RATIO = 2;

    public record Result(double speedKmh, @Nullable Integer direction, List<Gauge> gauges) {}

    /** The factor replaces the configured one. A line replaces {@code at} and the factor both. */
    public record Gauge(
            String channel, double factor, @Nullable String influenceLine, double misfit) {}

    private final SiteConfig site;
    private final WeighingLayout layout;
    private final Consumer<String> warnings;

    public GaugeCalibration(SiteConfig site, Consumer<String> warnings) {
        this.site = site;
        this.warnings = warnings;
        layout = site.traffic().layout();
    }

    /** One factor for all gauges, from the gross weight in N of a train in the log. */
    public Result ofLoggedTrain(long seq, double gross) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            Passage logged =
                    store.passage(seq).orElseThrow(() -> new InputException("--seq: the log has no train " + seq));
            double ratio = logged.grossTonnes() * Train.NEWTONS_PER_TONNE / gross;
            if (Double.isNaN(ratio)) {
                throw new InputException("--seq: train " + seq + " was not weighed"
                        + (logged.note() == null ? "" : ": " + logged.note()));
            }
            doubt("the gauges", ratio);
            warnings.accept(
                    "this holds only if train " + seq + " was weighed with the factors that are configured now");
            List<Gauge> gauges = layout.gauges().stream()
                    .filter(gauge -> !gauge.detector())
                    .map(gauge -> new Gauge(
                            gauge.channel(), ratio * site.traffic().factor(gauge.channel()), null, Double.NaN))
                    .toList();
            return new Result(logged.speedKmh(), logged.direction(), gauges);
        }
    }

    /** Each gauge's factor, from the gross weight in N of a train in the configured record: this one, or the only one. */
    public Result ofWeight(@Nullable Integer passage, double gross) throws IOException {
        TrainRecording recording = RecordedTrain.find(site, layout, passage);
        return result(
                InputException.naming(FAILURE, () -> WeighingCalibration.ofWeight(layout, recording, gross)), null);
    }

    /** Each gauge's influence line, from the train's axles. The lines are written to a folder, or beside the configuration. */
    public Result ofAxles(@Nullable Integer passage, Train train, @Nullable Integer direction, @Nullable Path out)
            throws IOException {
        TrainRecording recording = RecordedTrain.find(site, layout, passage);
        return result(
                InputException.naming(FAILURE, () -> WeighingCalibration.ofAxles(layout, recording, train, direction)),
                out);
    }

    private Result result(WeighingCalibration calibration, @Nullable Path out) {

        calibration.gauges().forEach(gauge -> doubt(gauge.channel(), gauge.factor()));
        List<Gauge> gauges =
                calibration.gauges().stream().map(gauge -> save(gauge, out)).toList();
        layout.gauges().stream()
                .filter(gauge -> !gauge.detector()
                        && gauges.stream().noneMatch(done -> done.channel().equals(gauge.channel())))
                .forEach(gauge -> warnings.accept(
                        gauge.channel() + " is not calibrated: it was faulty or saw too little of the train"));
        return new Result(calibration.speed() / Train.KMH, calibration.direction(), gauges);
    }

    private void doubt(String reader, double ratio) {
        if (ratio > MAX_RATIO || ratio < 1 / MAX_RATIO) {
            warnings.accept(reader + " read " + UnitSystem.number(ratio)
                    + " times the known train; check that it is the right train, its unit, and the girder");
        }
    }

    private Gauge save(WeighingCalibration.Gauge gauge, @Nullable Path out) {
        double factor = gauge.factor() * site.traffic().factor(gauge.channel());
        InfluenceLine line = gauge.line();
        if (line == null) {
            return new Gauge(gauge.channel(), factor, null, Double.NaN);
        }
        Path home = site.file().toAbsolutePath().resolveSibling("").normalize();
        Path folder = out == null ? home : out.toAbsolutePath().normalize();
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw OutputFile.failure(folder, e);
        }
        Path file = folder.resolve(gauge.channel() + "-line.csv");
        for (int copy = 2; Files.exists(file); copy++) {
            file = folder.resolve(gauge.channel() + "-line-" + copy + ".csv");
        }
        TrackFiles.write(file, line);
        return new Gauge(gauge.channel(), factor, home.relativize(file).toString(), gauge.misfit());
    }
}
