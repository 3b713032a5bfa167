package girderwatch.cli.design;

import static girderwatch.units.Dimension.STRESS;

import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.fatigue.design.SnFit;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.records.table.SmallTable;
import girderwatch.study.design.FitReport;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fit",
        description = "Fit an S-N curve to fatigue tests, for a detail to use.",
        footer = {
            "",
            "Example:",
            "  girderwatch fit config/design/tests.csv --stress range --cycles cycles --runout runout"
        })
final class FitCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "A table with one test in each row.")
    private Path file;

    @Option(names = "--stress", required = true, paramLabel = "COLUMN", description = "The stress ranges.")
    private String stress = "";

    @Option(names = "--cycles", required = true, paramLabel = "COLUMN", description = "The cycles endured.")
    private String cycles = "";

    @Option(
            names = "--runout",
            paramLabel = "COLUMN",
            description =
                    "Marks the tests that were stopped unbroken: yes, true or 1, against no, false, 0 or nothing.")
    private @Nullable String runout;

    @Option(names = "--slope", paramLabel = "M", description = "Fix the slope, as the codes do at 3.")
    private @Nullable Double slope;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The unit of the stresses, where the file names none.")
    private @Nullable String unit;

    @Option(
            names = "--survival",
            paramLabel = "SHARE",
            description = "The share of details that outlive the tolerance bound. Default: 0.95.")
    private double survival = 0.95;

    @Option(names = "--confidence", paramLabel = "SHARE", description = "The confidence in that bound. Default: 0.75.")
    private double confidence = 0.75;

    @Option(
            names = "--curve",
            paramLabel = "ID",
            description = "A code's curve to compare with; repeatable. Default: arema:C, arema:D and en1993:71.")
    private List<String> curves = new ArrayList<>();

    @Option(names = "--chart", paramLabel = "FILE", description = "Draw the tests and the curves as SVG.")
    private @Nullable Path chart;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (slope != null && !(slope >= 0.5 && slope <= 50)) {
            throw new InputException("--slope: must be from 0.5 to 50; a falling line has a positive slope");
        }
        List<SnCurve> codes = (curves.isEmpty() ? List.of("arema:C", "arema:D", "en1993:71") : curves)
                .stream()
                        .map(id -> InputException.naming("--curve", () -> SnCurve.of(id)))
                        .toList();
        List<String> warnings = new ArrayList<>();
        List<Specimen> tests = tests(SmallTable.read(file, reading.options()), warnings);
        SnFit fit = InputException.naming(
                file.toString(), () -> slope == null ? SnFit.freeSlope(tests) : SnFit.fixedSlope(tests, slope));
        double deviations =
                InputException.naming("--survival, --confidence", () -> fit.toleranceDeviations(survival, confidence));
        warnings.addAll(fit.warnings());
        FitReport report = FitReport.of(
                tests, fit, slope != null, new FitReport.Bound(survival, confidence, deviations), codes, warnings);
        report.warnings().forEach(output::warn);
        if (chart != null) {
            FitText.chart(report, tests, codes, output.units()).write(chart);
        }
        output.print(report, () -> FitText.of(report, output.units()));
    }

    private List<Specimen> tests(SmallTable table, List<String> warnings) {
        SmallTable.Column ranges = table.column(stress);
        SmallTable.Column lives = table.column(cycles);
        SmallTable.Column marks = runout == null ? null : table.column(runout);
        if (ranges.equals(lives)) {
            throw table.error("--stress and --cycles name the same column");
        }
        if (marks == null) {
            table.find("runout", "run-out", "run out")
                    .ifPresent(column -> warnings.add("every test is taken as a failure; to heed the column '"
                            + column.name() + "', name it with --runout"));
        }
        String spelling = unit;
        Unit given = spelling == null ? null : InputException.naming("--unit", () -> Units.unit(spelling, STRESS));
        if (given != null && ranges.unit().filter(own -> !own.equals(given)).isPresent()) {
            throw table.error(
                    "the column '" + ranges.name() + "' is in " + ranges.unitText() + ", but --unit says " + given);
        }
        List<Specimen> tests = new ArrayList<>();
        for (SmallTable.Row row : table.rows()) {
            double range = given == null ? row.quantity(ranges, STRESS) : row.quantity(ranges, given);
            try {
                tests.add(new Specimen(range, row.number(lives), marks != null && ranOut(row, marks)));
            } catch (IllegalArgumentException e) {
                throw row.error(String.valueOf(e.getMessage()));
            }
        }
        return tests;
    }

    private static boolean ranOut(SmallTable.Row row, SmallTable.Column marks) {
        return switch (row.text(marks).toLowerCase(Locale.ROOT).replaceAll("[.,]0+$|[ -]", "")) {
            case "1", "yes", "y", "true", "x", "runout" -> true;
            case "0", "no", "n", "false", "", "failed", "failure" -> false;
            default ->
                throw row.error(marks.name() + ": write yes or 1 for a run-out, and no, 0 or nothing for a failure");
        };
    }
}
