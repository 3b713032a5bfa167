package girderwatch.cli;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.Dimension.TEMPERATURE;

import girderwatch.common.InputException;
import girderwatch.config.ClampFile;
import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.report.Axis;
import girderwatch.report.Chart;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Find the residual stress around a hot-driven rivet, for a detail's crack.",
        footer = {
            "",
            "Examples:",
            "  girderwatch clamp config/design/clamp.yaml --chart hoop.svg",
            "  girderwatch clamp config/design/clamp.yaml --cooling --plate '1/4 in' --plate '1 in'"
        })
final class ClampCommand implements Runnable {
    private static final int MOST_PLATES = 8;

    record Point(double atMm, double stressMpa) {}

    record Result(
            double plateThicknessMm,
            double gripMm,
            double clampingForceKn,
            double clampingStressMpa,
            double contactRadiusMm,
            List<Point> depth,
            List<Point> length,
            String detailYaml) {}

    record Report(String model, List<Result> joints, List<String> warnings) {}

    @Parameters(paramLabel = "FILE", description = "The joint, in YAML.")
    private Path file;

    @Option(
            names = "--cooling",
            description = "Predict the clamping by cooling the rivet, in place of the file's value.")
    private boolean cooling;

    @Option(
            names = "--plate",
            paramLabel = "THICKNESS",
            description =
                    "The thickness of each of the two plates, in place of the file's. Repeat it to compare grips.")
    private List<String> plates = new ArrayList<>();

    @Option(names = "--mesh", paramLabel = "1..4", description = "The mesh's fineness. Default: 3, or 2 for cooling.")
    private @Nullable Integer mesh;

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description = "Draw the hoop stress as SVG; when cooling several grips, the clamping against the grip.")
    private @Nullable Path chart;

    @Mixin
    private Output output;

    @Override
    public void run() {
        ClampFile input = ClampFile.read(file);
        UnitSystem units = output.units(input.units());
        int fineness = mesh != null ? mesh : cooling ? 2 : 3;
        if (fineness < 1 || fineness > 4) {
            throw new InputException("--mesh: " + fineness + " is not from 1 to 4");
        }
        List<Result> results = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Joint joint : joints(input)) {
            Clamping clamping = solve(input, joint, fineness, units);
            results.add(result(joint, clamping, units));
            warnings.addAll(clamping.warnings());
        }
        Report report = new Report(
                cooling ? "cooling" : "elastic",
                results,
                warnings.stream().distinct().toList());
        report.warnings.forEach(output::warn);
        if (chart != null) {
            (cooling && results.size() > 1 ? gripChart(results, units) : hoopChart(results, units)).write(chart);
        }
        output.print(report, () -> text(results, units));
    }

    private List<Joint> joints(ClampFile input) {
        if (plates.size() > MOST_PLATES) {
            throw new InputException("--plate: give at most " + MOST_PLATES + " thicknesses");
        }
        List<Joint> joints = new ArrayList<>();
        for (String plate : plates) {
            try {
                joints.add(input.joint(Quantity.positive("--plate", plate, LENGTH)));
            } catch (IllegalArgumentException e) {
                throw new InputException("--plate: '" + plate + "': " + e.getMessage(), e);
            }
        }
        joints.sort(Comparator.comparingDouble(Joint::plateThickness));
        return joints.isEmpty() ? List.of(input.joint()) : joints;
    }

    private Clamping solve(ClampFile input, Joint joint, int fineness, UnitSystem units) {
        try {
            return cooling
                    ? Clamping.cooled(joint, input.driving(), fineness, progress(joint, input.driving(), units))
                    : Clamping.elastic(joint, input.clampingStress(), fineness);
        } catch (IllegalArgumentException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        }
    }

    /** Prints a line at each fifth of the way down to the ambient temperature. */
    private DoubleConsumer progress(Joint joint, Clamping.Driving driving, UnitSystem units) {
        int[] shown = {-1};
        return hottest -> {
            int fifths = (int) (5 * (driving.temperature() - hottest) / (driving.temperature() - driving.ambient()));
            if (fifths > shown[0]) {
                shown[0] = fifths;
                output.err()
                        .println("cooling a grip of " + units.format(2 * joint.plateThickness(), LENGTH) + ": "
                                + 20 * fifths + "%, hottest point " + units.format(hottest, TEMPERATURE));
                output.err().flush();
            }
        };
    }

    private static Result result(Joint joint, Clamping clamping, UnitSystem units) {
        List<Point> depth = points(clamping.alongDepth());
        List<Point> length = points(clamping.alongLength());
        return new Result(
                joint.plateThickness(),
                2 * joint.plateThickness(),
                clamping.force() / 1000,
                clamping.stress(),
                clamping.contactRadius(),
                depth,
                length,
                "residual-stress:\n  depth:\n" + yaml(depth, units) + "  length:\n" + yaml(length, units));
    }

    private static List<Point> points(List<Clamping.Stress> profile) {
        return profile.stream().map(at -> new Point(at.distance(), at.hoop())).toList();
    }

    private static String yaml(List<Point> profile, UnitSystem units) {
        return profile.stream()
                .map(point -> "    - {at: " + units.format(point.atMm, LENGTH) + ", stress: "
                        + units.format(point.stressMpa, STRESS) + "}\n")
                .collect(Collectors.joining());
    }

    private String text(List<Result> results, UnitSystem units) {
        TextTable table =
                new TextTable("Plate", "Grip", "Clamping", "Force", "Hoop at bore: faying", "1/4 t", "1/2 t", "3/4 t");
        for (Result result : results) {
            List<String> cells = new ArrayList<>(List.of(
                    units.format(result.plateThicknessMm, LENGTH),
                    units.format(result.gripMm, LENGTH),
                    units.format(result.clampingStressMpa, STRESS),
                    units.format(result.clampingForceKn * 1000, FORCE)));
            for (int quarter = 0; quarter < 4; quarter++) {
                cells.add(units.format(result.depth.get(quarter * (result.depth.size() - 1) / 4).stressMpa, STRESS));
            }
            table.row(cells.toArray(String[]::new));
        }
        return (cooling ? "Predicted by cooling the rivet." : "Elastic, from the given clamping stress.")
                + " Tension is positive.\n\n" + table + "\nMeasured in old bridges: clamping of "
                + units.format(5 * Units.KSI, STRESS) + " to " + units.format(24 * Units.KSI, STRESS) + ", "
                + units.format(Clamping.MEASURED_MEAN, STRESS) + " on average.\n"
                + (cooling
                        ? "The cooled hoop stress depends greatly on the heat that enters the plates: see docs/clamp.md.\n"
                        : "")
                + (results.size() > 1
                        ? "Give one --plate to get the lines for a detail."
                        : "\nUnder the detail's 'crack:', for a corner crack that starts between the plates:\n\n"
                                + results.get(0).detailYaml);
    }

    private static Chart hoopChart(List<Result> results, UnitSystem units) {
        Unit length = units.unit(LENGTH);
        Unit stress = units.unit(STRESS);
        boolean one = results.size() == 1;
        Chart drawn = new Chart(
                "Residual hoop stress at the rivet hole",
                Axis.linear("Distance from the " + (one ? "corner between the plates (" : "faying surface (") + length
                        + ")"),
                Axis.linear("Hoop stress, tension positive (" + stress + ")").including(0));
        for (Result result : results) {
            for (List<Point> profile : one ? List.of(result.depth, result.length) : List.of(result.depth)) {
                drawn.line(
                        profile.equals(result.depth)
                                ? "Along the bore, " + units.format(result.plateThicknessMm, LENGTH) + " plate"
                                : "Along the faying surface",
                        profile.stream()
                                .mapToDouble(point -> length.fromBase(point.atMm))
                                .toArray(),
                        profile.stream()
                                .mapToDouble(point -> stress.fromBase(point.stressMpa))
                                .toArray());
            }
        }
        return drawn;
    }

    private static Chart gripChart(List<Result> results, UnitSystem units) {
        Unit length = units.unit(LENGTH);
        Unit stress = units.unit(STRESS);
        double[] grips = results.stream()
                .mapToDouble(result -> length.fromBase(result.gripMm))
                .toArray();
        double[] clamping = results.stream()
                .mapToDouble(result -> stress.fromBase(result.clampingStressMpa))
                .toArray();
        double[] ends = {0, grips[grips.length - 1]};
        double least = stress.fromBase(5 * Units.KSI);
        double most = stress.fromBase(24 * Units.KSI);
        double mean = stress.fromBase(Clamping.MEASURED_MEAN);
        return new Chart(
                        "Clamping stress against grip",
                        Axis.linear("Grip (" + length + ")"),
                        Axis.linear("Clamping stress (" + stress + ")").including(0))
                .band("Measured in old bridges", ends, new double[] {least, least}, new double[] {most, most})
                .line("Their mean", ends, new double[] {mean, mean})
                .line("", grips, clamping)
                .points("Predicted by cooling", grips, clamping);
    }
}
