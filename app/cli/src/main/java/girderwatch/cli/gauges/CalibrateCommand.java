package girderwatch.cli.gauges;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.OutputFile;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackFiles;
import girderwatch.config.traffic.TrafficSection;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.study.record.RecordedTrain;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.Train;
import girderwatch.traffic.weighing.TrainRecording;
import girderwatch.traffic.weighing.WeighingCalibration;
import girderwatch.traffic.weighing.WeighingLayout;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = {
            "Calibrate the weighing gauges from one known train.",
            "The train's gross weight gives each gauge a factor, and its axles give each its whole influence"
                    + " line. It prints the keys to put under 'traffic.gauges', and changes no configuration."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch calibrate site.yaml --seq 212 --weight '1840 t'",
            "  girderwatch calibrate test-run.yaml --train axles.csv --out lines"
        })
final class CalibrateCommand implements Callable<Integer> {

    /** A girder is hardly twice or half as stiff as its drawings say. */
    private static final double MAX_RATIO = 2;

    /** The two ways along the track. */
    enum Way {
        FORWARD,
        BACKWARD
    }

    @Mixin
    private ConfigArgument config;

    @Option(names = "--weight", paramLabel = "WEIGHT", description = "The train's gross weight, as a mass or a force.")
    private @Nullable String weight;

    @Option(
            names = "--train",
            paramLabel = "NAME",
            description = "Its axles: a CSV of 'position' and 'load', or a built-in train.")
    private @Nullable String train;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Where --train writes the lines. Default: the configuration's folder.")
    private @Nullable Path out;

    @Option(
            names = "--passage",
            paramLabel = "N",
            description = "Which train of the configured record it is, where there are several.")
    private @Nullable Integer passage;

    @Option(
            names = "--seq",
            paramLabel = "SEQ",
            description = "With --weight: take it from the log, as 'trains' numbers it, and not from a record.")
    private @Nullable Long seq;

    @Option(
            names = "--direction",
            paramLabel = "forward|backward",
            description = "With --train, where the gauges cannot show it.")
    private @Nullable Way direction;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

    record Result(double speedKmh, @Nullable Integer direction, List<Gauge> gauges) {}

    /** The factor replaces the configured one. A line replaces {@code at} and the factor both. */
    record Gauge(String channel, double factor, @Nullable String influenceLine, double misfit) {}

    @Override
    public Integer call() throws IOException {
        if ((weight == null) == (train == null)) {
            throw new InputException("give either --weight, with the train's gross weight, or --train, with its axles");
        }
        if (seq != null && (train != null || passage != null)) {
            throw new InputException(
                    "--seq goes with --weight alone: the log does not keep the samples that a line needs");
        }
        if (train == null && (out != null || direction != null)) {
            output.warn("--out and --direction have no effect without --train");
        }
        SiteConfig site = config.load();
        WeighingLayout layout = TrafficSection.layout(site);
        Result result = seq != null ? fromLog(site, layout, seq) : fromRecord(site, layout);
        output.print(result, () -> text(result, output.units(site.units())));
        return 0;
    }

    private double gross() {
        return InputException.naming("--weight", () -> Train.parseWeight(String.valueOf(weight)));
    }

    private Result fromLog(SiteConfig site, WeighingLayout layout, long number) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            Passage logged = store.passage(number)
                    .orElseThrow(() -> new InputException("--seq: the log has no train " + number));
            double ratio = logged.grossTonnes() * Train.NEWTONS_PER_TONNE / gross();
            if (Double.isNaN(ratio)) {
                throw new InputException("--seq: train " + number + " was not weighed"
                        + (logged.note() == null ? "" : ": " + logged.note()));
            }
            doubt("the gauges", ratio);
            output.warn("this holds only if train " + number + " was weighed with the factors that are configured now");
            List<Gauge> gauges = layout.gauges().stream()
                    .filter(gauge -> !gauge.detector())
                    .map(gauge -> new Gauge(
                            gauge.channel(), ratio * TrafficSection.factor(site, gauge.channel()), null, Double.NaN))
                    .toList();
            return new Result(logged.speedKmh(), logged.direction(), gauges);
        }
    }

    private Result fromRecord(SiteConfig site, WeighingLayout layout) throws IOException {
        WeighingCalibration calibration = calibration(site, layout);
        calibration.gauges().forEach(gauge -> doubt(gauge.channel(), gauge.factor()));
        List<Gauge> gauges =
                calibration.gauges().stream().map(gauge -> save(site, gauge)).toList();
        layout.gauges().stream()
                .filter(gauge -> !gauge.detector()
                        && gauges.stream().noneMatch(done -> done.channel().equals(gauge.channel())))
                .forEach(gauge -> output.warn(
                        gauge.channel() + " is not calibrated: it was faulty or saw too little of the train"));
        return new Result(calibration.speed() / Train.KMH, calibration.direction(), gauges);
    }

    private WeighingCalibration calibration(SiteConfig site, WeighingLayout layout) throws IOException {
        String failure = "this train cannot calibrate the gauges";
        String axles = train;
        if (axles == null) {
            double known = gross();
            TrainRecording recording = RecordedTrain.find(site, layout, passage);
            return InputException.naming(failure, () -> WeighingCalibration.ofWeight(layout, recording, known));
        }
        Train known =
                InputException.naming("--train", () -> TrackFiles.train(axles, Path.of(axles), reading.options()));
        Integer way = direction == null ? null : (Integer) (direction == Way.FORWARD ? 1 : -1);
        TrainRecording recording = RecordedTrain.find(site, layout, passage);
        return InputException.naming(failure, () -> WeighingCalibration.ofAxles(layout, recording, known, way));
    }

    private void doubt(String reader, double ratio) {
        if (ratio > MAX_RATIO || ratio < 1 / MAX_RATIO) {
            output.warn(reader + " read " + UnitSystem.number(ratio)
                    + " times the known train; check that it is the right train, its unit, and the girder");
        }
    }

    private Gauge save(SiteConfig site, WeighingCalibration.Gauge gauge) {
        double factor = gauge.factor() * TrafficSection.factor(site, gauge.channel());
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

    private static String text(Result result, UnitSystem units) {
        StringBuilder text = new StringBuilder(
                "The train ran at " + units.format(result.speedKmh() * Train.KMH, Dimension.SPEED) + ". ");
        boolean lines = result.gauges().stream().anyMatch(gauge -> gauge.influenceLine() != null);
        text.append(
                lines
                        ? "Replace these gauges' entries under 'traffic.gauges' by:\n\n"
                        : "Set these gauges' 'factor' under 'traffic.gauges':\n\n");
        for (Gauge gauge : result.gauges()) {
            text.append(
                    lines
                            ? "  - {channel: " + gauge.channel() + ", influence-line: "
                                    + Json.write(String.valueOf(gauge.influenceLine())) + "}  # "
                                    + Math.round(100 * gauge.misfit()) + "% unexplained\n"
                            : "  " + gauge.channel() + ": factor: " + UnitSystem.number(gauge.factor()) + "\n");
        }
        return text.toString();
    }
}
