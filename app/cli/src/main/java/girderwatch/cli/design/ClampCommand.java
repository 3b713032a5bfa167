package girderwatch.cli.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.TEMPERATURE;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.study.design.ClampChart;
import girderwatch.study.design.ClampFile;
import girderwatch.study.design.ClampReport;
import girderwatch.study.design.ClampedJoint;
import girderwatch.study.solid.ResidualField;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "clamp",
        description = "Find the residual stress around a hot-driven rivet, for a detail's crack.",
        footer = {
            "",
            "Examples:",
            "  girderwatch clamp config/design/clamp.yaml --chart hoop.svg",
            "  girderwatch clamp config/design/clamp.yaml --cooling --plate '1/4 in' --plate '1 in'"
        })
final class ClampCommand implements Runnable {
    private static final int MAX_PLATES = 8;

    @Parameters(paramLabel = "FILE", description = "The joint, in YAML.")
    private Path file;

    @Option(
            names = "--cooling",
            description =
                    "Cool the rivet, with cold and with heated plates. Its heads then settle to the file's clamping-stress, if it has one.")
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

    @Option(
            names = "--field",
            paramLabel = "FILE",
            description = "Write the hoop stress over the whole section as CSV, for 'geometry'.")
    private @Nullable Path field;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        ClampFile input = ClampFile.read(file);
        UnitSystem units = output.units(input.units());
        int fineness = mesh != null ? OptionValues.within("--mesh", mesh, 1, 4) : cooling ? 2 : 3;
        if (chart != null) {
            OutputFile.check(chart);
        }
        if (field != null) {
            if (plates.size() > 1) {
                throw new InputException("--field: give at most one --plate");
            }
            OutputFile.check(field);
        }
        List<ClampReport.Result> results = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        for (Joint joint : joints(input)) {
            ClampedJoint solved = solve(input, joint, fineness, units);
            results.add(ClampReport.result(solved, field, units));
            warnings.addAll(solved.warnings(input));
            if (field != null) {
                ResidualField.write(field, solved.clamping());
            }
        }
        ClampReport report = new ClampReport(
                cooling ? "cooling" : "elastic",
                results,
                warnings.stream().distinct().toList());
        report.warnings().forEach(output::warn);
        if (chart != null) {
            ClampChart.of(report, units).write(chart);
        }
        output.print(report, () -> ClampText.of(report, units));
    }

    private List<Joint> joints(ClampFile input) {
        if (plates.size() > MAX_PLATES) {
            throw new InputException("--plate: give at most " + MAX_PLATES + " thicknesses");
        }
        List<Joint> joints = new ArrayList<>();
        for (String plate : plates) {
            double thickness = OptionValues.positive("--plate", plate, LENGTH);
            joints.add(InputException.naming("--plate '" + plate + "'", () -> input.joint(thickness)));
        }
        joints.sort(Comparator.comparingDouble(Joint::plateThickness));
        return joints.isEmpty() ? List.of(input.joint()) : joints;
    }

    private ClampedJoint solve(ClampFile input, Joint joint, int fineness, UnitSystem units) {
        return InputException.naming(
                file.toString(),
                () -> cooling
                        ? ClampedJoint.cooled(
                                input, joint, fineness, bound -> progress(joint, input.driving(), bound, units))
                        : ClampedJoint.elastic(input, joint, fineness));
    }

    /** Prints a line at each fifth of the way down to the ambient temperature. */
    private DoubleConsumer progress(Joint joint, Clamping.Driving driving, String bound, UnitSystem units) {
        int[] shown = {-1};
        return hottest -> {
            int fifths = (int) (5 * (driving.temperature() - hottest) / (driving.temperature() - driving.ambient()));
            if (fifths > shown[0]) {
                shown[0] = fifths;
                output.err()
                        .println("cooling a grip of " + units.format(2 * joint.plateThickness(), LENGTH) + " in "
                                + bound + " plates: " + 20 * fifths + "%, hottest point "
                                + units.format(hottest, TEMPERATURE));
                output.err().flush();
            }
        };
    }
}
