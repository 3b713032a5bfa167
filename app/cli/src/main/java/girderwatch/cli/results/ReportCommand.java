package girderwatch.cli.results;

import girderwatch.cli.Main;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.common.ScratchFolder;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.WrittenSettings;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.ReportSubject;
import girderwatch.report.ReportSubject.Data;
import girderwatch.report.SiteReport;
import girderwatch.service.Analysis;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
    private OutputOptions output;

    record Result(String file, Data data, List<String> findings) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        SiteConfig site = config.load();
        checkOut();
        Data chosen = data != null ? data : StoreReader.exists(site.dataDir()) ? Data.STORE : Data.RECORDS;
        SiteReport report = chosen == Data.STORE ? fromStore(site) : fromRecords(site);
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

    private SiteReport fromStore(SiteConfig site) {
        SiteStatus status = StatusCommand.stored(site);
        Wiring wiring;
        try {
            wiring = Wiring.forService(site);
        } catch (InputException e) {
            // A store is often read away from the gateway, without its records and keys.
            output.warn("the report does not list the sources and gauges: " + e.getMessage());
            wiring = new Wiring(
                    Wiring.withoutSources(site).spec(),
                    List.of(),
                    List.of("the settings of the sources and gauges could not be read, so they are not listed"));
        }
        return report(subject(site, wiring, Data.STORE), status, site.dataDir(), site);
    }

    /** Counts the records into a store of their own, which is then removed. */
    private SiteReport fromRecords(SiteConfig site) throws IOException, InterruptedException {
        Wiring wiring = Wiring.forAnalysis(site);
        wiring.warnings().forEach(output::warn);
        try (ScratchFolder scratch = ScratchFolder.create("report")) {
            Store store = Store.open(scratch.path(), site.site());
            SiteStatus status;
            try (store) {
                status = Analysis.run(wiring, commit -> store.commit(commit).join());
            }
            if (!store.health().ok()) {
                throw new IOException("the temporary folder " + scratch.path() + " cannot hold the results: "
                        + store.health().problem());
            }
            return report(subject(site, wiring, Data.RECORDS), status, scratch.path(), site);
        }
    }

    private SiteReport report(ReportSubject subject, SiteStatus status, Path dataDir, SiteConfig site) {
        try (StoreReader store = StoreReader.open(dataDir, site.site())) {
            return SiteReport.of(subject, status, store, output.units(site.units()));
        }
    }

    private ReportSubject subject(SiteConfig site, Wiring wiring, Data from) {
        return new ReportSubject(
                wiring.spec(),
                site.details(),
                wiring.feeds().stream()
                        .collect(Collectors.toMap(
                                feed -> feed.spec().id(), feed -> feed.plan().description())),
                wiring.feeds().isEmpty() ? Map.of() : WrittenSettings.of(site),
                wiring.warnings(),
                String.valueOf(site.file().getFileName()),
                from,
                Instant.now(),
                "Girderwatch " + Main.version());
    }
}
