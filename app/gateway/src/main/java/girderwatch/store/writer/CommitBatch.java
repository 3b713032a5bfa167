package girderwatch.store.writer;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoredState;
import girderwatch.store.history.CorrectedPassages;
import girderwatch.store.history.DailyTotals;
import girderwatch.store.history.DetailRenaming;
import girderwatch.store.history.HistoryRow;
import girderwatch.store.history.LogTable;
import girderwatch.store.history.SpectrumTables;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.store.history.WaveformTable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Commits that wait for the disk, merged into one transaction. However long they wait, the newest state and the sums
 * are exact, and the rest is thinned to a bounded size. {@link CommitQueue} guards it; once sealed it no longer changes.
 */
final class CommitBatch {
    private static final int MAX_HISTORY_ROWS = 256;
    private static final int MAX_LOG_LINES = 2000;
    private static final int MAX_SLICES = 1024;
    private static final long MAX_WAVEFORM_BYTES = 6 << 20;

    private final CompletableFuture<Void> done = new CompletableFuture<>();
    private final DetailRenaming renaming;
    private final @Nullable HistoryRewrite rewrite;
    private final Map<String, Object> parts = new HashMap<>();
    private final Map<String, NavigableMap<Long, StoredSpectrum>> spectra = new TreeMap<>();
    private final Map<WaveformTable.Candidate, Waveform> waveforms = new HashMap<>();
    private final DailyTotals totals = new DailyTotals();
    private final List<HistoryRow> historyRows = new ArrayList<>();
    private final List<LogEntry> log = new ArrayList<>();
    private SiteStatus status;
    private long lastSeq;
    private long linesLeftOut;
    private boolean sealed;

    CommitBatch(Commit first, long seqBefore) {
        renaming = new DetailRenaming(seqBefore, Map.copyOf(first.renamed()));
        rewrite = first.rewrite();
        status = first.status();
        lastSeq = seqBefore;
    }

    /** Merges in a commit, whose events have the next numbers. */
    void add(Commit commit, boolean newHour) {
        status = commit.status();
        parts.putAll(commit.parts());
        commit.spectra().forEach(this::addSlice);
        commit.log().forEach(this::addLine);
        boolean passed = false;
        for (SiteEvent event : commit.events()) {
            lastSeq++;
            if (event instanceof SiteEvent.TrainPassed train) {
                addTrain(train);
                passed = true;
            }
        }
        if (passed || newHour || commit.rewrite() != null) {
            addHistoryRow();
        }
    }

    void seal() {
        sealed = true;
    }

    boolean accepts(Commit commit) {
        return !sealed && commit.renamed().isEmpty() && commit.rewrite() == null;
    }

    CompletableFuture<Void> done() {
        return done;
    }

    long lastSeq() {
        return lastSeq;
    }

    Instant time() {
        return status.time();
    }

    /** About how many rows it adds to the histories that are pruned. */
    long rows() {
        return lastSeq - renaming.lastSeq() + historyRows.size() + log.size();
    }

    /** The state after it, still with the old head. */
    StoredState applyTo(StoredState before) {
        Map<String, String> all = renaming.applyTo(before.parts());
        parts.forEach((key, part) -> all.put(key, Checkpoint.write(part)));
        return new StoredState(before.head(), Checkpoint.write(status), all);
    }

    /** Writes all but the events and the state, and tells whether older rows were merged or moved. */
    boolean write(Sql sql, long revision, StoreLimits limits) {
        boolean renames = !renaming.ids().isEmpty();
        if (renames) {
            renaming.applyTo(sql);
        }
        if (rewrite != null) {
            rewrite.details().forEach(detail -> SpectrumTables.rewrite(sql, detail, revision));
        }
        spectra.forEach((detail, days) -> days.values().forEach(day -> SpectrumTables.append(sql, detail, day)));
        totals.addTo(sql, revision);
        if (rewrite != null) {
            CorrectedPassages.replace(sql, rewrite, revision);
        }
        historyRows.forEach(moment -> moment.insert(sql, revision));
        log.forEach(entry -> LogTable.add(sql, entry, revision));
        if (linesLeftOut > 0) {
            String message = linesLeftOut + " log lines were left out while the store could not be written.";
            LogTable.add(sql, LogTable.aboutStore(status, message), revision);
        }
        if (!waveforms.isEmpty()) {
            waveforms.forEach((candidate, waveform) -> WaveformTable.insert(sql, candidate, waveform));
            WaveformTable.trim(sql, limits.waveformBytes());
        }
        return SpectrumTables.foldIfDue(sql, revision) || renames || rewrite != null;
    }

    private void addTrain(SiteEvent.TrainPassed train) {
        totals.add(train.passage());
        Waveform waveform = train.waveform();
        if (waveform != null) {
            long bytes = waveform.channels().values().stream()
                    .mapToLong(points -> (long) points.length * Float.BYTES)
                    .sum();
            waveforms.put(new WaveformTable.Candidate(lastSeq, train.passage().worstDamage(), bytes), waveform);
            waveforms.keySet().retainAll(WaveformTable.choose(waveforms.keySet(), MAX_WAVEFORM_BYTES));
        }
    }

    private void addSlice(SpectrumSlice slice) {
        NavigableMap<Long, StoredSpectrum> days = spectra.computeIfAbsent(slice.detail(), id -> new TreeMap<>());
        days.merge(
                slice.day(),
                new StoredSpectrum(slice.day(), 1, slice.stamp(), slice.monitoredSeconds(), slice.cycles()),
                StoredSpectrum::plus);
        if (days.size() > Math.max(2, MAX_SLICES / spectra.size())) {
            StoredSpectrum oldest = days.pollFirstEntry().getValue();
            days.merge(days.firstKey(), oldest, StoredSpectrum::plus);
        }
    }

    void addLine(LogEntry entry) {
        log.add(entry);
        if (log.size() > MAX_LOG_LINES) {
            log.remove(IntStream.range(0, log.size())
                    .filter(i -> LogTable.isRoutine(log.get(i)))
                    .findFirst()
                    .orElse(0));
            linesLeftOut++;
        }
    }

    private void addHistoryRow() {
        if (historyRows.size() >= MAX_HISTORY_ROWS) {
            for (int i = historyRows.size() - 2; i > 0; i -= 2) {
                historyRows.remove(i);
            }
        }
        historyRows.addAll(HistoryRow.of(status));
    }
}
