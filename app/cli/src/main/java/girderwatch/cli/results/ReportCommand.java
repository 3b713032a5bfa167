package girderwatch.cli.results;

import girderwatch.cli.Main;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.PeriodOptions;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.report.ReportRequest;
import girderwatch.report.ReportSubject.Data;
import girderwatch.report.SiteReport;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = {
            "Write an assessment report for the bridge's owner.",
            "It is one HTML file that prints on A4 or Letter: the findings, charts, traffic, data quality, every input, and"
                    + " the methods. It changes nothing, and works whether or not the service is running."
        },
        footer = {"", "Example:", "  girderwatch report site.yaml --out assessment.html --units us"})
final class ReportCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "The HTML file to write.")
    private Path out = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "store|records",
            description = "Read the store, or analyze the records afresh. Default: the store if there is one.")
    private @Nullable Data data;

    @Mixin
    private PeriodOptions dates;

    @Mixin
    private OutputOptions output;

    record Result(String file, Data data, List<String> findings) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        SiteConfig site = config.load();
        checkOut();
        Data chosen = data != null ? data : StoreReader.exists(site.dataDir()) ? Data.STORE : Data.RECORDS;
        ReportRequest request = new ReportRequest(
                site,
                dates.in(site.calendar()),
                output.units(site.units()),
                "Girderwatch " + Main.version(),
                output::warn);
        SiteReport report = chosen == Data.STORE ? request.fromStore() : request.fromRecords();
        OutputFile.write(out, report.html());
        output.print(
                new Result(out.toString(), chosen, report.findings()),
                () -> report.findings().stream().map(Wording::printable).collect(Collectors.joining("\n"))
                        + "\n\nWrote " + out + " from the " + Wording.word(chosen) + ".");
        return 0;
    }

    /** Before the work, which can be long. */
    private void checkOut() throws IOException {
        String name = out.toString().toLowerCase(Locale.ROOT);
        OutputFile.check(out);
        if (name.endsWith(".pdf")) {
            throw InputException.in(out, "the report is HTML; name it .html, and print it to PDF from a browser");
        }
        if (Files.isRegularFile(out) && Files.size(out) > 0 && !name.endsWith(".html") && !name.endsWith(".htm")) {
            throw InputException.in(out, "exists and is not an .html file, so it is not replaced");
        }
    }
}
