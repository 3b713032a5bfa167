package girderwatch.cli.design;

import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.SolverOptions;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.study.design.RivetsChart;
import girderwatch.study.design.RivetsFile;
import girderwatch.study.design.RivetsReport;
import girderwatch.study.design.SolidRivets;
import girderwatch.study.solid.Calculix;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rivets",
        description = "Find the stress at a built-up girder's rivet holes, and a detail's stress factors.",
        footer = {
            "",
            "Examples:",
            "  girderwatch rivets config/design/girder.yaml --chart rivets.svg",
            "  girderwatch rivets config/design/girder.yaml --solid",
            "  girderwatch rivets config/design/weld.yaml"
        })
final class RivetsCommand implements Runnable {
    @Parameters(paramLabel = "FILE", description = "The girder and its loads, or a partial-penetration weld, in YAML.")
    private Path file;

    @Option(
            names = "--rivet",
            paramLabel = "NUMBER",
            description = "Set the detail up for this rivet, counted from the left. Default: the governing one.")
    private @Nullable Integer rivet;

    @Option(names = "--chart", paramLabel = "FILE", description = "Draw the peak stress along the girder as SVG.")
    private @Nullable Path chart;

    @Option(
            names = "--solid",
            description = "Solve the girder as a solid model in CalculiX, and take the rivets' stiffness from it.")
    private boolean solid;

    @Mixin
    private SolverOptions solver;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        RivetsFile input = RivetsFile.read(file);
        UnitSystem units = output.units(input.units());
        if (input.member() == null && (rivet != null || chart != null || solid)) {
            throw InputException.in(file, "--solid, --rivet and --chart need a girder, and this file has only a weld");
        }
        if (chart != null) {
            OutputFile.check(chart);
        }
        RivetsFile.Member member = input.member();
        RivetsReport report = RivetsReport.of(input, solid && member != null ? solve(member) : null, rivet, units);
        report.warnings().forEach(output::warn);
        if (chart != null && report.girder() != null) {
            RivetsChart.of(report.girder(), units).write(chart);
        }
        output.print(report, () -> RivetsText.of(report, units));
    }

    private SolidRivets solve(RivetsFile.Member member) {
        Calculix calculix = solver.find();
        output.err()
                .println("solving a solid model with " + member.line().rivets().size() + " rivets in each flange");
        output.err().flush();
        return InputException.naming(file.toString(), () -> SolidRivets.of(member, calculix));
    }
}
