package girderwatch.cli.record;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.config.traffic.TrackFiles;
import girderwatch.study.record.SimulatedRecord;
import girderwatch.study.record.TriggeredFiles;
import girderwatch.traffic.GirderModel;
import girderwatch.traffic.Impact;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.traffic.simulation.SimulatedFault;
import girderwatch.traffic.simulation.Simulation;
import girderwatch.traffic.simulation.Timetable;
import girderwatch.traffic.simulation.WheelFlat;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "simulate",
        description = {
            "Write the stress record of a train crossing a girder.",
            "The file is a CSV of time and of one live stress in MPa for each gauge. The default girder is the"
                    + " riveted span of Kafie-Martinez (2017)."
        },
        footer = {
            "",
            "Example:",
            "  girderwatch simulate --train hal-286 --at '13.875 ft' --at '27.75 ft' --out train.csv"
        })
final class SimulateCommand implements Callable<Integer> {

    @Option(
            names = "--train",
            paramLabel = "NAME",
            description = "hal-263, hal-286, hal-315, cooper-e80, en1991-1 to en1991-12; a mix (en1991-standard,"
                    + " en1991-heavy, en1991-light); or a CSV with the columns 'position' and 'load'.")
    private String train = "";

    @Option(
            names = "--site",
            paramLabel = "CONFIG",
            description =
                    "In place of --train and the girder's options: a configuration whose simulator is written to the folder --out, one file for each of its sessions, as a triggered logger would.")
    private @Nullable Path site;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The record to write.")
    private Path out = Path.of("");

    @Option(
            names = "--span",
            paramLabel = "LENGTH",
            description = "The span; repeat it for a continuous beam. Default: 55.5 ft.")
    private List<String> spans = List.of();

    @Option(
            names = "--section-modulus",
            paramLabel = "MODULUS",
            description = "The section modulus of one girder. Default: 2641.04 in3.")
    private @Nullable String sectionModulus;

    @Option(names = "--girders", paramLabel = "N", description = "How many girders share each axle. Default: 2.")
    private int girders = GirderModel.EXAMPLE.girders();

    @Option(
            names = "--at",
            paramLabel = "LENGTH",
            description = "A gauge's distance from the first support; repeatable. Default: midspan.")
    private List<String> stations = List.of();

    @Option(
            names = "--influence-line",
            paramLabel = "FILE",
            description = "A gauge with this tabulated line, after those of --at; repeatable.")
    private List<Path> tables = List.of();

    @Option(names = "--speed", paramLabel = "SPEED", description = "The trains' speed. Default: 40 mph.")
    private String speed = "40 mph";

    @Option(
            names = "--direction",
            paramLabel = "forward|backward|both",
            description = "Forward is toward a greater --at. Default: forward.")
    private Timetable.Direction direction = Timetable.Direction.FORWARD;

    @Option(names = "--count", paramLabel = "N", description = "How many trains. Default: 1.")
    private int count = 1;

    @Option(
            names = "--quiet",
            paramLabel = "TIME",
            description = "The time before and after each train. Default: 12 s.")
    private String quiet = "12 s";

    @Option(names = "--rate", paramLabel = "RATE", description = "The rate of sampling. Default: 200 Hz.")
    private String rate = "200 Hz";

    @Option(
            names = "--impact",
            paramLabel = "none|arema|en1991",
            description = "The code whose impact factor scales the stress. Default: none.")
    private Impact.Code impact = Impact.Code.NONE;

    @Option(names = "--ringing", paramLabel = "RATE", description = "Let the girder vibrate at this frequency.")
    private @Nullable String ringing;

    @Option(
            names = "--noise",
            paramLabel = "STRESS",
            description = "The standard deviation of white noise. Default: none.")
    private String noise = "0 MPa";

    @Option(names = "--drift", paramLabel = "STRESS", description = "The drift of the zero in an hour. Default: none.")
    private String drift = "0 MPa";

    @Option(
            names = "--fault",
            paramLabel = "KIND",
            description = "Let the first gauge fail: stuck, open, dropout, spikes, offset or gain.")
    private SimulatedFault.@Nullable Kind fault;

    @Option(names = "--fault-after", paramLabel = "TIME", description = "When it fails. Default: 30 s.")
    private String faultAfter = "30 s";

    @Option(
            names = "--flat",
            paramLabel = "AXLE",
            description = "Give this axle, counted from the front, a flat wheel; repeatable.")
    private List<Integer> flatAxles = List.of();

    @Option(names = "--blow", paramLabel = "FORCE", description = "What a flat adds as it strikes. Default: 300 kN.")
    private String blow = "300 kN";

    @Option(names = "--seed", paramLabel = "N", description = "For the noise and a mix's order. Default: 1.")
    private long seed = 1;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

    record Written(String file, long rows, double rateHz, double impactFactor, List<SimulatedRecord.Column> channels) {}

    @Override
    public Integer call() throws IOException {
        if (train.isEmpty() == (site == null)) {
            throw new InputException("give either --train, such as hal-286, or --site");
        }
        if (site != null) {
            TriggeredFiles files = TriggeredFiles.write(SiteConfig.load(site), out);
            output.print(
                    files,
                    () -> "Wrote " + Wording.count(files.files(), "file") + " of "
                            + Wording.count(files.channels().size(), "channel") + " to " + files.folder() + ".");
            return 0;
        }
        refuseToReplaceAnInput();
        Simulation simulation =
                InputException.naming(ringing == null ? "--rate" : "--rate, --ringing", this::simulation);
        SimulatedRecord record = SimulatedRecord.write(simulation, out);
        double factor = simulation.impact().factor(OptionValues.of("--speed", speed, Dimension.SPEED));
        Written written = new Written(out.toString(), record.rows(), simulation.rateHz(), factor, record.columns());
        output.print(written, () -> text(written));
        return 0;
    }

    private void refuseToReplaceAnInput() {
        Path written = out.toAbsolutePath().normalize();
        if (Files.exists(out)
                && Stream.concat(Stream.of(Path.of(train)), tables.stream())
                        .anyMatch(input -> input.toAbsolutePath().normalize().equals(written))) {
            throw new InputException("--out: " + out + " is an input too, so it is not replaced");
        }
    }

    private Simulation simulation() {
        GirderModel girder = girder();
        double pace = OptionValues.positive("--speed", speed, Dimension.SPEED);
        double pause = OptionValues.notNegative("--quiet", quiet, Dimension.TIME);
        if (count < 1) {
            throw new InputException("--count: must be 1 or more");
        }
        Timetable.Speeds speeds = InputException.naming("--speed", () -> new Timetable.Speeds(pace, pace));
        return new Simulation(
                gauges(girder),
                new Timetable(trains(), count, speeds, direction, 0, pause, pause, flats(), List.of()),
                new Impact(impact, girder.meanSpan()),
                OptionValues.positive("--rate", rate, Dimension.FREQUENCY),
                ringing == null
                        ? null
                        : new Simulation.Ringing(
                                OptionValues.positive("--ringing", ringing, Dimension.FREQUENCY),
                                Simulation.Ringing.DEFAULT_DAMPING,
                                Simulation.Ringing.DEFAULT_SIZE),
                OptionValues.notNegative("--noise", noise, Dimension.STRESS),
                OptionValues.of("--drift", drift, Dimension.STRESS) / 3600,
                seed);
    }

    private List<StandardTrains.DailyTrain> trains() {
        return StandardTrains.findMix(train).orElseGet(() -> {
            Train one =
                    InputException.naming("--train", () -> TrackFiles.train(train, Path.of(train), reading.options()));
            return List.of(new StandardTrains.DailyTrain(one, 1));
        });
    }

    private List<WheelFlat> flats() {
        double force = OptionValues.positive("--blow", blow, Dimension.FORCE);
        return flatAxles.stream()
                .map(axle -> new WheelFlat(OptionValues.within("--flat", axle, 1, Train.MAX_AXLES), force, null))
                .toList();
    }

    private GirderModel girder() {
        List<Double> lengths = spans.stream()
                .map(span -> OptionValues.positive("--span", span, Dimension.LENGTH))
                .toList();
        double modulus = sectionModulus == null
                ? GirderModel.EXAMPLE.sectionModulus()
                : OptionValues.positive("--section-modulus", sectionModulus, Dimension.SECTION_MODULUS);
        if (girders < 1) {
            throw new InputException("--girders: must be 1 or more");
        }
        return InputException.naming(
                "--span",
                () -> new GirderModel(lengths.isEmpty() ? GirderModel.EXAMPLE.spans() : lengths, girders, modulus));
    }

    private List<Simulation.Gauge> gauges(GirderModel girder) {
        List<InfluenceLine> lines = new ArrayList<>();
        for (String station : stations) {
            lines.add(InputException.naming(
                    "--at '" + station + "'", () -> girder.line(OptionValues.of("--at", station, Dimension.LENGTH))));
        }
        tables.forEach(table -> lines.add(TrackFiles.influenceLine(table)));
        if (lines.isEmpty()) {
            lines.add(girder.line(girder.midspan()));
        }
        List<Simulation.Gauge> gauges = new ArrayList<>();
        lines.forEach(line ->
                gauges.add(new Simulation.Gauge(gauges.size() + 1, line, gauges.isEmpty() ? faults() : List.of())));
        return gauges;
    }

    private List<SimulatedFault> faults() {
        double after = OptionValues.notNegative("--fault-after", faultAfter, Dimension.TIME);
        return fault == null
                ? List.of()
                : List.of(new SimulatedFault(fault, after, Double.POSITIVE_INFINITY, fault.usualSize()));
    }

    private String text(Written written) {
        UnitSystem units = output.units();
        TextTable table = new TextTable("Column", "Min", "Max");
        written.channels()
                .forEach(column -> table.row(
                        column.name(),
                        FigureText.quantity(column.minMpa(), Dimension.STRESS, units),
                        FigureText.quantity(column.maxMpa(), Dimension.STRESS, units)));
        return "Wrote " + written.rows() + " rows (" + units.format(written.rows() / written.rateHz(), Dimension.TIME)
                + ") to " + written.file() + ", with an impact factor of " + UnitSystem.number(written.impactFactor())
                + ".\n" + table;
    }
}
