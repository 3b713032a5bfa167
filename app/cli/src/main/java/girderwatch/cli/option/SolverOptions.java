package girderwatch.cli.option;

import girderwatch.study.solid.Calculix;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that run CalculiX. */
public final class SolverOptions {
    @Option(
            names = "--solver",
            order = 60,
            paramLabel = "FILE",
            description = "The CalculiX program. Default: ccx on the PATH.")
    private @Nullable Path program;

    public Calculix find() {
        return Calculix.find(program);
    }
}
