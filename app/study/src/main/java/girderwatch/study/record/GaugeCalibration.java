package girderwatch.study.record;

import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackFiles;
import girderwatch.monitor.status.Passage;
import girderwatch.query.traffic.TrainLookup;
import girderwatch.store.StoreReader;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.Track;
import girderwatch.traffic.weighing.TrackFinder;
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

    public record Result(
            double speedKmh,
            @Nullable Integer direction,
            @Nullable String track,
            List<Gauge> gauges) {}

    /** The factor replaces the configured one, or with tracks the share does. A line replaces {@code at} and the factor both. */
    public record Gauge(
            String channel,
            double factor,
            double share,
            @Nullable String influenceLine,
            double misfit) {}

    private final SiteConfig site;
    private final WeighingLayout layout;
    private final @Nullable Track chosen;
    private final Consumer<String> warnings;

    /** With tracks, {@code track} names the one that the train was on, or is null to take it from the gauges. */
    public GaugeCalibration(SiteConfig site, @Nullable String track, Consumer<String> warnings) {
        this.site = site;
        this.warnings = warnings;
        layout = site.traffic().layout();
        List<String> ids = layout.tracks().stream().map(Track::id).toList();
        if (track != null && !ids.contains(track)) {
            throw new InputException("--track: "
                    + (layout.namesTracks()
                            ? NameHints.noSuch("track", track, ids)
                            : "the site has no 'traffic.tracks'"));
        }
        chosen = track == null ? null : layout.tracks().get(ids.indexOf(track));
    }

    /** One factor for all gauges, from the gross weight in N of a train in the log. */
    public Result ofLoggedTrain(long seq, double gross) {
        if (layout.namesTracks()) {
            throw new InputException(
                    "--seq: the log does not keep what each gauge read, which the shares need; calibrate from a record, such as one from 'export raw'");
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            Passage logged = store.passage(seq)
                    .orElseThrow(() ->
                            new InputException("--seq: no train has seq " + seq + "; 'trains' lists each train's seq"));
            String name = TrainLookup.name(new StoreReader.Numbered<>(seq, logged));
            double ratio = logged.grossTonnes() * Train.NEWTONS_PER_TONNE / gross;
            if (Double.isNaN(ratio)) {
                throw new InputException(
                        "--seq: " + name + " was not weighed" + (logged.note() == null ? "" : ": " + logged.note()));
            }
            doubt("the gauges", ratio);
            warnings.accept("this holds only if " + name + " was weighed with the factors that are configured now");
            Track track = layout.tracks().get(0);
            List<Gauge> gauges = track.gauges().stream()
                    .filter(gauge -> !gauge.detector())
                    .map(gauge -> scaled(track, gauge.channel(), ratio))
                    .toList();
            return new Result(logged.speedKmh(), logged.direction(), null, gauges);
        }
    }

    /** Each gauge's factor, from the gross weight in N of a train in the configured record: this one, or the only one. */
    public Result ofWeight(@Nullable Integer passage, double gross) throws IOException {
        TrainRecording recording = RecordedTrain.find(site, layout, passage);
        Track track = trackOf(recording);
        return result(
                track,
                InputException.naming(FAILURE, () -> WeighingCalibration.ofWeight(allOn(track), recording, gross)),
                null);
    }

    /** Each gauge's influence line, from the train's axles. The lines are written to a folder, or beside the configuration. */
    public Result ofAxles(@Nullable Integer passage, Train train, @Nullable Integer direction, @Nullable Path out)
            throws IOException {
        TrainRecording recording = RecordedTrain.find(site, layout, passage);
        Track track = trackOf(recording);
        return result(
                track,
                InputException.naming(
                        FAILURE, () -> WeighingCalibration.ofAxles(allOn(track), recording, train, direction)),
                out);
    }

    /** The shares are yet to be found, so the most loaded track is taken, whatever spills over to the others. */
    private Track trackOf(TrainRecording recording) {
        return chosen != null
                ? chosen
                : TrackFinder.loaded(layout.tracks(), recording).stream()
                        .findFirst()
                        .orElseThrow(() ->
                                new InputException("the gauges do not show the train's track; give it with --track"));
    }

    private WeighingLayout allOn(Track track) {
        return WeighingLayout.of(List.of(track), layout.impact());
    }

    private Gauge scaled(Track track, String channel, double ratio) {
        double factor = site.traffic().factor(channel);
        return layout.namesTracks()
                ? new Gauge(channel, factor, ratio * track.share(channel), null, Double.NaN)
                : new Gauge(channel, ratio * factor, Double.NaN, null, Double.NaN);
    }

    private Result result(Track track, WeighingCalibration calibration, @Nullable Path out) {

        List<String> weighing = layout.on(track).channels();
        calibration.gauges().stream()
                .filter(gauge -> weighing.contains(gauge.channel()))
                .forEach(gauge -> doubt(gauge.channel(), gauge.factor()));
        List<Gauge> gauges = calibration.gauges().stream()
                .map(gauge -> save(track, gauge, out))
                .toList();
        track.gauges().stream()
                .filter(gauge -> !gauge.detector()
                        && gauges.stream().noneMatch(done -> done.channel().equals(gauge.channel())))
                .forEach(gauge -> warnings.accept(
                        gauge.channel() + " is not calibrated: it was faulty or saw too little of the train"));
        return new Result(
                calibration.speed() / Train.KMH,
                calibration.direction(),
                layout.namesTracks() ? track.id() : null,
                gauges);
    }

    private void doubt(String reader, double ratio) {
        if (ratio > MAX_RATIO || ratio < 1 / MAX_RATIO) {
            warnings.accept(reader + " read " + UnitSystem.number(ratio)
                    + " times the known train; check that it is the right train, its unit, and the girder");
        }
    }

    private Gauge save(Track track, WeighingCalibration.Gauge gauge, @Nullable Path out) {
        Gauge scaled = scaled(track, gauge.channel(), gauge.factor());
        InfluenceLine line = gauge.line();
        if (line == null) {
            return scaled;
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
        return new Gauge(
                gauge.channel(),
                scaled.factor,
                scaled.share,
                home.relativize(file).toString(),
                gauge.misfit());
    }
}
