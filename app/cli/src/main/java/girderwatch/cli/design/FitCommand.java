package girderwatch.cli.design;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.fatigue.design.SnFit;
import girderwatch.fatigue.design.SnFit.Specimen;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.records.table.SmallTable;
import girderwatch.study.design.FatigueTestColumns;
import girderwatch.study.design.FitChart;
import girderwatch.study.design.FitReport;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
                .stream().map(OptionValues::curve).toList();
        List<String> warnings = new ArrayList<>();
        List<Specimen> tests = new FatigueTestColumns(stress, cycles, runout, unit)
                .read(SmallTable.read(file, reading.options()), warnings);
        SnFit fit = InputException.naming(
                file.toString(), () -> slope == null ? SnFit.freeSlope(tests) : SnFit.fixedSlope(tests, slope));
        double deviations =
                InputException.naming("--survival, --confidence", () -> fit.toleranceDeviations(survival, confidence));
        warnings.addAll(fit.warnings());
        FitReport report = FitReport.of(
                tests, fit, slope != null, new FitReport.Bound(survival, confidence, deviations), codes, warnings);
        report.warnings().forEach(output::warn);
        if (chart != null) {
            FitChart.of(report, tests, codes, output.units()).write(chart);
        }
        output.print(report, () -> FitText.of(report, output.units()));
    }
}
