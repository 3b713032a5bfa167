package girderwatch.cli;

import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.units.UnitSystem;
import java.io.PrintWriter;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reports, and where its results and warnings go. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", order = 900, description = "Print one JSON value, in SI units, and nothing else.")
    private boolean json;

    @Option(
            names = "--units",
            order = 901,
            paramLabel = "si|us",
            description = "The units of text. Default: the configuration's, or si.")
    private @Nullable UnitSystem units;

    boolean json() {
        return json;
    }

    /** The units asked for, or else the configuration's. */
    UnitSystem units(UnitSystem otherwise) {
        return units != null ? units : otherwise;
    }

    /** The units asked for, or null. */
    @Nullable
    UnitSystem askedUnits() {
        return units;
    }

    UnitSystem units() {
        return units(UnitSystem.SI);
    }

    /** Prints the value under {@code --json}, and otherwise the text. */
    void print(Object value, Supplier<String> text) {
        out().println(json ? Json.write(value) : text.get().stripTrailing());
        out().flush();
    }

    void warn(String message) {
        err().println("warning: " + Wording.printable(message));
        err().flush();
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }
}
