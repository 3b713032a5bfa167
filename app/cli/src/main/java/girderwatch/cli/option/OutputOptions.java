package girderwatch.cli.option;

import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.records.export.DataTable;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reports, and where its results and warnings go. */
public final class OutputOptions {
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

    public boolean json() {
        return json;
    }

    /** The units asked for, or else the configuration's. */
    public UnitSystem units(UnitSystem otherwise) {
        return units != null ? units : otherwise;
    }

    /** The units asked for, or null. */
    public @Nullable UnitSystem askedUnits() {
        return units;
    }

    public UnitSystem units() {
        return units(UnitSystem.SI);
    }

    /** Prints the value under {@code --json}, and otherwise the text. */
    public void print(Object value, Supplier<String> text) {
        out().println(json ? Json.write(value) : text.get().stripTrailing());
        out().flush();
    }

    /** Prints a table of SI values as CSV. It is in US units only where the call itself asks for them, since scripts read it. */
    public void printCsv(DataTable table) {
        try {
            table.in(units()).writeCsv(out());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void warn(String message) {
        err().println("warning: " + Wording.printable(message));
        err().flush();
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    public PrintWriter err() {
        return command.commandLine().getErr();
    }
}
