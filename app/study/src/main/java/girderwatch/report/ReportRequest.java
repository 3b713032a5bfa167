package girderwatch.report;

import girderwatch.common.InputException;
import girderwatch.common.ScratchFolder;
import girderwatch.common.TimePeriod;
import girderwatch.config.InputFiles;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.WrittenSettings;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.query.StoredStatus;
import girderwatch.report.ReportSubject.Data;
import girderwatch.service.Analysis;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Gathers what a site's report is made of, from its store or from its records.
 *
 * @param program the name and version of the program
 */
public record ReportRequest(
        SiteConfig site, TimePeriod period, UnitSystem units, String program, Consumer<String> warnings) {
    public SiteReport fromStore() {
        SiteStatus status = StoredStatus.read(site.dataDir(), site.site());
        Wiring wiring;
        try {
            wiring = Wiring.forService(site);
        } catch (InputException e) {
            // A store is often read away from the gateway, without its records and keys.
            warnings.accept("the report does not list the sources and gauges: " + e.getMessage());
            wiring = new Wiring(
                    Wiring.withoutSources(site).spec(),
                    List.of(),
                    List.of("the settings of the sources and gauges could not be read, so they are not listed"));
        }
        return report(subject(wiring, Data.STORE), status, site.dataDir());
    }

    /** Counts the records into a store of their own, which is then removed. */
    public SiteReport fromRecords() throws IOException, InterruptedException {
        Wiring wiring = Wiring.forAnalysis(site);
        wiring.warnings().forEach(warnings);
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
            return report(subject(wiring, Data.RECORDS), status, scratch.path());
        }
    }

    private SiteReport report(ReportSubject subject, SiteStatus status, Path dataDir) {
        try (StoreReader store = StoreReader.open(dataDir, site.site())) {
            return SiteReport.of(subject, status, store, units);
        }
    }

    private List<DetailStatus> atGateway() {
        if (!StoreReader.exists(site.dataDir())) {
            return List.of();
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            return store.status().map(SiteStatus::details).orElse(List.of());
        }
    }

    private ReportSubject subject(Wiring wiring, Data from) {
        return new ReportSubject(
                wiring.spec(),
                site.details(),
                wiring.feeds().stream()
                        .collect(Collectors.toMap(
                                feed -> feed.spec().id(), feed -> feed.plan().description())),
                wiring.feeds().isEmpty() ? Map.of() : WrittenSettings.of(site),
                wiring.warnings(),
                String.valueOf(site.file().getFileName()),
                InputFiles.of(site),
                from,
                site.calendar(),
                period,
                from == Data.RECORDS ? atGateway() : List.of(),
                Instant.now(),
                program);
    }
}
