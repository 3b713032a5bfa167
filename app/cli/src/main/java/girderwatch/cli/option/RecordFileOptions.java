package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.records.ReadProgress;
import girderwatch.records.column.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The files of a command that reads records, and how to read them. */
public final class RecordFileOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "A record in any known format, or a folder or glob of them, read as one history.")
    private List<Path> paths;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private LayoutOptions layout;

    @Option(
            names = "--dates",
            order = 810,
            paramLabel = "dmy|mdy",
            description = "Whether the day or the month comes first, where 05/03/2024 could mean either.")
    private ReadOptions.@Nullable DateOrder dates;

    @Option(
            names = "--time-zone",
            order = 811,
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as Europe/Oslo. Default: UTC.")
    private @Nullable String zone;

    public List<Path> paths() {
        return paths;
    }

    public ReadOptions options() {
        try {
            return reading.options(dates, zone == null ? ZoneOffset.UTC : ZoneId.of(zone))
                    .with(layout.hints());
        } catch (DateTimeException e) {
            throw new InputException(
                    "--time-zone: '" + zone + "' is not a time zone, such as Europe/Oslo or +01:00", e);
        }
    }

    /** Runs a long reading, with a line of progress if a person is watching. */
    public static <T> T withProgress(PrintWriter err, Function<ReadProgress, T> job) {
        if (!errorsGoToTerminal()) {
            return job.apply(ReadProgress.NONE);
        }
        try (ProgressLine line = new ProgressLine(err, System::nanoTime)) {
            return job.apply(line);
        }
    }

    /** Linux says where standard error leads, even while the result goes to a file. Java knows only of its console. */
    @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17, which this is built for.
    public static boolean errorsGoToTerminal() {
        try {
            String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
        } catch (IOException e) {
            return System.console() != null;
        }
    }
}
