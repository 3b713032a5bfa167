package girderwatch.cli.setup;

import girderwatch.cli.option.LayoutOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.config.ExampleConfigs;
import girderwatch.records.ReadProgress;
import girderwatch.records.RecordDescription;
import girderwatch.records.column.ReadOptions;
import girderwatch.study.setup.StarterConfig;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = {
            "Write a commented starting configuration for a board or a record.",
            "It never overwrites a file."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch init --board ads1263 --out site.yaml",
            "  girderwatch init --record train.csv --trains-per-day 40 --out site.yaml"
        })
final class InitCommand implements Runnable {
    private static final Map<String, String> EXAMPLES = new TreeMap<>(Map.of(
            "ads1263", "pi-ads1263",
            "ads131m04", "pi-ads131m04",
            "ads1256", "pi-ads1256",
            "nau7802", "pi-nau7802",
            "iio", "iio",
            "serial", "front-end",
            "nodes", "nodes",
            "simulator", "demo"));

    @Spec
    private CommandSpec command;

    @Option(
            names = "--board",
            paramLabel = "NAME",
            description = "ads1263, ads131m04, ads1256, nau7802, iio, serial, nodes or simulator.")
    private @Nullable String board;

    @Option(
            names = "--record",
            paramLabel = "FILE",
            description = "A record or a folder of them; each gauge becomes a channel and a detail.")
    private @Nullable Path record;

    @Option(
            names = "--trains-per-day",
            paramLabel = "N",
            description = "With --record: the line's traffic, of which the record's trains are then a sample.")
    private @Nullable Double trainsPerDay;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write. Default: standard output.")
    private @Nullable Path out;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private LayoutOptions layout;

    @Override
    public void run() {
        String text = text();
        PrintWriter printer = command.commandLine().getOut();
        if (out == null) {
            printer.print(text);
            return;
        }
        try {
            Files.writeString(out, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException e) {
            throw new InputException(out + ": exists already, and is left as it is", e);
        } catch (IOException e) {
            throw OutputFile.failure(out, e);
        }
        printer.println("Wrote " + out + ". Edit it, then run: girderwatch check " + out);
    }

    private String text() {
        if (trainsPerDay != null && (record == null || !(trainsPerDay > 0 && Double.isFinite(trainsPerDay)))) {
            throw new InputException("--trains-per-day: give a number above 0, together with --record");
        }
        if (record != null && board == null) {
            return forRecord(record);
        }
        if (board == null || record != null) {
            throw new InputException("give either --board or --record");
        }
        String example = EXAMPLES.get(board);
        if (example == null) {
            throw new InputException("--board: " + NameHints.noSuch("board", board, EXAMPLES.keySet()));
        }
        return ExampleConfigs.text(example);
    }

    private String forRecord(Path path) {
        ReadOptions options = reading.options().with(layout.hints());
        RecordDescription description = RecordDescription.of(List.of(path), options, ReadProgress.NONE);
        Path whole = path.toAbsolutePath().normalize();
        Path folder = out == null ? null : out.toAbsolutePath().normalize().getParent();
        Path written =
                folder != null && whole.startsWith(folder) && !whole.equals(folder) ? folder.relativize(whole) : whole;
        return InputException.naming(
                path.toString(), () -> StarterConfig.text(written, options, description, trainsPerDay));
    }
}
