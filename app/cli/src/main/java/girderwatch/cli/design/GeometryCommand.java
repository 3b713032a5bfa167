package girderwatch.cli.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.SolverOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.OutputFile;
import girderwatch.study.design.GeometryJob;
import girderwatch.study.design.GeometryReport;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "geometry",
        description = {
            "Solve a detail's cracked plate in CalculiX, and write its table of geometry factors.",
            "It takes a minute or two. The detail reads the file as 'crack.table', and the gateway needs no solver."
        },
        footer = {"", "Example:", "  girderwatch geometry site.yaml --detail flange --out flange-table.yaml"})
final class GeometryCommand implements Runnable {
    private static final int BAR_WIDTH = 25;
    private static final int MAX_JOBS = 16;

    /** Each run of the solver takes a few hundred MB. */
    private static final int USUAL_JOBS = 4;

    @Parameters(paramLabel = "CONFIG", description = "The site's configuration. Only the detail's 'crack' is read.")
    private Path config;

    @Option(names = "--detail", paramLabel = "ID", description = "The detail. Default: the only one.")
    private @Nullable String detail;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The table to write.")
    private Path out = Path.of("");

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many cracks to solve at a time. Default: the cores, up to 4.")
    private int jobs = Math.min(USUAL_JOBS, Runtime.getRuntime().availableProcessors());

    @Mixin
    private SolverOptions solver;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        GeometryJob job = new GeometryJob(config, detail);
        OptionValues.within("--jobs", jobs, 1, MAX_JOBS);
        OutputFile.check(out);
        GeometryReport report = job.run(solver.find(), jobs, out, this::bar);
        UnitSystem units = output.units(job.units());
        output.print(report, () -> text(report, units));
    }

    /** A terminal redraws one line; a log gets a line for each step. */
    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
    private IntConsumer bar(int total) {
        return done -> {
            int filled = BAR_WIDTH * done / total;
            output.err()
                    .print("[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + 100 * done / total + "%, "
                            + done + " of " + total + " cracks solved"
                            + (done < total && System.console() != null ? "\r" : "\n"));
            output.err().flush();
        };
    }

    private static String text(GeometryReport report, UnitSystem units) {
        TextTable table =
                new TextTable("Depth", "Length", "F at depth", "F at length", "Residual at depth", "At length");
        for (GeometryReport.Crack crack : report.cracks()) {
            GeometryReport.Tip depth = crack.atDepth();
            table.row(
                    depth == null ? "through" : units.format(crack.depthMm(), LENGTH),
                    units.format(crack.lengthMm(), LENGTH),
                    depth == null ? "" : factor(depth),
                    factor(crack.atLength()),
                    depth == null ? "" : units.format(depth.residualMpa(), STRESS),
                    units.format(crack.atLength().residualMpa(), STRESS));
        }
        return "Geometry factors F, and how far each lies from the handbook's.\n\n" + table
                + "\nUnder the detail's 'crack:':\n\n" + report.detailYaml();
    }

    private static String factor(GeometryReport.Tip tip) {
        return String.format(
                Locale.ROOT, "%.3f (%+.0f%%)", tip.factor(), 100 * (tip.factor() / tip.handbookFactor() - 1));
    }
}
