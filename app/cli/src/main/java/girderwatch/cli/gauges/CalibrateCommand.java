package girderwatch.cli.gauges;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackFiles;
import girderwatch.study.record.GaugeCalibration;
import girderwatch.study.record.GaugeCalibration.Gauge;
import girderwatch.study.record.GaugeCalibration.Result;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "calibrate",
        description = {
            "Calibrate the weighing gauges from one known train.",
            "The train's gross weight gives each gauge a factor, or with tracks its share, and its axles give each its whole influence"
                    + " line. It prints the keys to put under 'traffic.gauges', and changes no configuration."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch calibrate site.yaml --seq 212 --weight '1840 t'",
            "  girderwatch calibrate test-run.yaml --train axles.csv --out lines"
        })
final class CalibrateCommand implements Callable<Integer> {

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

    @Option(
            names = "--track",
            paramLabel = "ID",
            description = "The train's track. Default: the one whose gauges felt it most.")
    private @Nullable String track;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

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
        Result result = calibrate(new GaugeCalibration(site, track, output::warn));
        output.print(result, () -> text(result, output.units(site.units())));
        return 0;
    }

    private Result calibrate(GaugeCalibration gauges) throws IOException {
        String axles = train;
        if (axles == null) {
            return seq != null ? gauges.ofLoggedTrain(seq, gross()) : gauges.ofWeight(passage, gross());
        }
        Train known =
                InputException.naming("--train", () -> TrackFiles.train(axles, Path.of(axles), reading.options()));
        Integer way = direction == null ? null : (Integer) (direction == Way.FORWARD ? 1 : -1);
        return gauges.ofAxles(passage, known, way, out);
    }

    private double gross() {
        return InputException.naming("--weight", () -> Train.parseWeight(String.valueOf(weight)));
    }

    private static String text(Result result, UnitSystem units) {
        StringBuilder text = new StringBuilder(
                "The train ran at " + units.format(result.speedKmh() * Train.KMH, Dimension.SPEED) + ". ");
        boolean lines = result.gauges().stream().anyMatch(gauge -> gauge.influenceLine() != null);
        String key = result.track() == null ? "factor" : "share";
        String under = result.track() == null ? "'traffic.gauges'" : "track " + result.track();
        text.append(
                lines
                        ? "Replace these gauges' entries under " + under + " by:\n\n"
                        : "Set these gauges' '" + key + "' under " + under + ":\n\n");
        for (Gauge gauge : result.gauges()) {
            text.append(
                    lines
                            ? "  - {channel: " + gauge.channel() + ", influence-line: "
                                    + Json.write(String.valueOf(gauge.influenceLine()))
                                    + (result.track() == null ? "" : ", share: " + UnitSystem.number(gauge.share()))
                                    + "}  # "
                                    + Math.round(100 * gauge.misfit()) + "% unexplained\n"
                            : "  " + gauge.channel() + ": " + key + ": "
                                    + UnitSystem.number(result.track() == null ? gauge.factor() : gauge.share())
                                    + "\n");
        }
        return text.toString();
    }
}
