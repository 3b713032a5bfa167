package girderwatch.report;

import girderwatch.common.Sha256;
import girderwatch.monitor.status.Correction;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.store.StoreReader;
import girderwatch.store.history.LogChain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The chapter that lets a reader check the report: its corrections, the log's last hash, and its input files' hashes. */
record AuditChapter(ReportSubject subject, StoreReader store) {
    /** Reading more than this would hold the report up for long. */
    private static final int MAX_FILES = 2000;

    private static final long MAX_BYTES = 20_000_000_000L;

    void write(ReportPage page) {
        corrections(page);
        log(page);
        files(page);
    }

    private void corrections(ReportPage page) {
        page.heading("Corrections");
        List<Correction> corrections = store.corrections();
        if (corrections.isEmpty()) {
            page.paragraph(
                    subject.data() == ReportSubject.Data.STORE
                            ? "No correction has been made."
                            : "The records were counted as they are. Corrections in the gateway's store do not apply to them.");
            return;
        }
        page.table(corrections.stream().map(this::row).toList(), "No.", "Entered", "By", "What", "Why", "Standing");
    }

    private List<String> row(Correction correction) {
        Correction.Undo undo = correction.undo();
        return List.of(
                Integer.toString(correction.number()),
                ReportText.day(correction.entered(), subject.calendar()),
                correction.by(),
                correction.describe(time -> ReportText.time(time, true, subject.calendar())),
                correction.why(),
                undo == null
                        ? "In force. " + correction.basis()
                        : "Undone on " + ReportText.day(undo.entered(), subject.calendar()) + " by " + undo.by() + ": "
                                + undo.why());
    }

    private void log(ReportPage page) {
        LogChain.Check log = store.checkLog();
        if (subject.data() == ReportSubject.Data.STORE && log.lines() > 0) {
            page.heading("The log");
            log.problems().forEach(page::caution);
            page.paragraph(
                    "Every correction, inspection and change of the configuration is in the gateway's log, whose "
                            + log.lines()
                            + " permanent lines are chained by SHA-256. The last hash is " + log.lastHash()
                            + ". With it, 'girderwatch audit --hash' shows at any later time that nothing up to here has been rewritten.");
        }
    }

    private void files(ReportPage page) {
        page.heading("Input files");
        List<List<String>> rows = new ArrayList<>();
        long bytes = 0;
        for (Path file : subject.files()) {
            if (rows.size() < MAX_FILES && bytes < MAX_BYTES) {
                bytes += file.toFile().length();
                rows.add(List.of(
                        name(file),
                        String.format(Locale.ROOT, "%,d", file.toFile().length()),
                        hash(file)));
            }
        }
        page.table(rows, "File", "Bytes", "SHA-256");
        page.aside("The files are as they stood when this report was written."
                + (rows.size() < subject.files().size()
                        ? " " + (subject.files().size() - rows.size()) + " more are not listed."
                        : ""));
    }

    /** From the configuration's folder, as the configuration names it. */
    private String name(Path file) {
        Path folder = subject.files().get(0).toAbsolutePath().normalize().resolveSibling("");
        return folder.relativize(file.toAbsolutePath().normalize()).toString();
    }

    private static String hash(Path file) {
        try {
            return Sha256.of(file);
        } catch (IOException e) {
            return "cannot be read";
        }
    }
}
