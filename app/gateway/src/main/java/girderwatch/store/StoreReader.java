package girderwatch.store;

import girderwatch.alarm.AlarmStatus;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.InputException;
import girderwatch.common.TimePeriod;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.correction.CorrectionLedger;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.archive.ArchiveFolder;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.ReadConnection;
import girderwatch.store.file.Schema;
import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreException;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.file.StoredState;
import girderwatch.store.file.Zlib;
import girderwatch.store.history.CorrectedPassages;
import girderwatch.store.history.DailyTotals;
import girderwatch.store.history.DetailDay;
import girderwatch.store.history.DetailRenaming;
import girderwatch.store.history.FigureTable;
import girderwatch.store.history.HistoryPoint;
import girderwatch.store.history.HistoryRow;
import girderwatch.store.history.LogChain;
import girderwatch.store.history.LogTable;
import girderwatch.store.history.RowSelection;
import girderwatch.store.history.SpectrumTables;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.store.history.TrafficDay;
import girderwatch.store.history.TrainFigures;
import girderwatch.store.recovery.SnapshotFile;
import girderwatch.store.recovery.StoreRecovery;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a site's store, whether or not the service is running, and never changes it. Each call sees the latest commit.
 * Any thread may call it, and calls take turns: give a long export a reader of its own.
 */
public final class StoreReader implements AutoCloseable {
    /** An event with its {@code seq}. */
    public record Numbered<T>(long seq, T value) {}

    private final DataDir dir;
    private final ReadConnection reads;

    private StoreReader(DataDir dir) {
        this.dir = dir;
        reads = new ReadConnection(dir);
    }

    /** Whether the service has ever run here. */
    public static boolean exists(Path dataDir) {
        DataDir dir = new DataDir(dataDir);
        return !Files.notExists(dir.store()) || !SnapshotFile.in(dir).isEmpty();
    }

    /** Refuses, with an {@link InputException}, a store that is absent, damaged or of a newer release. */
    public static StoreReader open(Path dataDir) {
        return open(dataDir, null);
    }

    /** The same, and refuses the store of another site, if a site is given. */
    public static StoreReader open(Path dataDir, @Nullable String site) {
        DataDir dir = new DataDir(dataDir);
        dir.requireUsable();
        if (!exists(dataDir)) {
            throw InputException.in(dataDir, "nothing has been stored here yet; 'girderwatch run' starts the store");
        }
        StoreReader reader = new StoreReader(dir);
        try {
            reader.visit(sql -> Schema.CURRENT.identify(sql, dir.store()));
            if (site != null) {
                StoreRecovery.ofSite(reader.read(StoredState::read), site, dir.store());
            }
            return reader;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** The status of the last commit; empty before the first. */
    public Optional<SiteStatus> status() {
        return Optional.ofNullable(read(StoredState::read).status())
                .map(json -> Checkpoint.read(json, SiteStatus.class));
    }

    /** The parts as they are now, and the spectra as they are when asked for. */
    public SavedSite saved() {
        StoredState state = read(StoredState::read);
        return new SavedState(() -> state, reads);
    }

    /** The number of events that the broker had not confirmed at the last write. */
    public long backlog() {
        StoreHeader head = read(StoredState::read).head();
        return head.seq() - head.delivered();
    }

    /** Streams passages, so that any number fits in memory. */
    public void passages(RowSelection selection, Consumer<Numbered<Passage>> action) {
        visit(sql -> {
            boolean corrected = CorrectedPassages.anyBetween(sql, 0, Long.MAX_VALUE);
            events(
                    "SELECT seq FROM passage" + selection.clauses("start", "seq", "damage"),
                    "passage",
                    Passage.class,
                    train -> action.accept(
                            corrected
                                    ? new Numbered<>(train.seq, CorrectedPassages.apply(sql, train.seq, train.value))
                                    : train));
        });
    }

    /** Streams all passages without their corrections, oldest first. */
    public void passagesAsMeasured(Consumer<Numbered<Passage>> action) {
        events("SELECT seq FROM passage ORDER BY seq", "passage", Passage.class, action);
    }

    public List<Numbered<Passage>> passages(RowSelection selection) {
        List<Numbered<Passage>> all = new ArrayList<>();
        passages(selection, all::add);
        return all;
    }

    /**
     * Streams the main figures of the trains that started in a period, which is far quicker than {@link #passages}. A UTC date
     * whose trains are no longer all kept comes first, as one sum for each source, if its noon lies in the period.
     */
    public void trainFigures(TimePeriod period, Consumer<TrainFigures> action) {
        visit(sql -> {
            Instant wholeSince = FigureTable.wholeSince(sql).orElse(null);
            if (wholeSince != null) {
                RowSelection dates = RowSelection.ALL.within(period.overlap(new TimePeriod(null, wholeSince)));
                DailyTotals.figures(sql, dates).stream()
                        .filter(day ->
                                period.contains(Instant.ofEpochMilli(day.label().startMillis())))
                        .forEach(action);
            }
            FigureTable.each(sql, period.overlap(new TimePeriod(wholeSince, null)), action);
        });
    }

    public Optional<Passage> passage(long seq) {
        return read(sql -> passageAsMeasured(seq).map(passage -> CorrectedPassages.apply(sql, seq, passage)));
    }

    /** The same without its corrections. */
    public Optional<Passage> passageAsMeasured(long seq) {
        List<Passage> found = new ArrayList<>();
        events("SELECT " + seq, "passage", Passage.class, passage -> found.add(passage.value()));
        return found.stream().findFirst();
    }

    /** The {@code seq} of each passage whose waveform is kept, oldest first. */
    public List<Long> waveforms() {
        return read(sql -> sql.list("SELECT seq FROM waveform ORDER BY seq", row -> row.getLong(1)));
    }

    public Optional<Waveform> waveform(long seq) {
        return read(sql -> sql.first("SELECT body FROM waveform WHERE seq = ?", row -> row.getBytes(1), seq))
                .flatMap(body -> Zlib.textIfSound(body, "waveform " + seq))
                .map(json -> Checkpoint.read(json, Waveform.class))
                .map(measured -> CorrectedPassages.apply(measured, corrections(), () -> passageAsMeasured(seq)));
    }

    /** The traffic of each date that the selection touches, oldest first. These sums are kept for ever. */
    public List<TrafficDay> trafficDays(RowSelection dates) {
        return read(sql -> DailyTotals.traffic(sql, dates));
    }

    /** What the passages of each date that the selection touches did to a detail, oldest first. */
    public List<DetailDay> detailDays(String detail, RowSelection dates) {
        return read(sql -> DailyTotals.ofDetail(sql, detail, dates));
    }

    /**
     * A detail's totals over time, in the order in which they were reached: one point a day, lately one an hour and one
     * after each passage, and the last commit.
     */
    public List<HistoryPoint> history(String detail) {
        return read(sql -> {
            List<HistoryPoint> points = HistoryRow.history(sql, detail);
            status().flatMap(status -> HistoryRow.of(status).stream()
                            .flatMap(row -> Stream.ofNullable(row.details().get(detail)))
                            .findFirst())
                    .filter(last -> points.isEmpty() || !last.equals(points.get(points.size() - 1)))
                    .ifPresent(points::add);
            return points;
        });
    }

    /** Streams a detail's histograms by day of monitored time, oldest first, in its latest gauges' channel stress. */
    public void spectra(String detail, Consumer<StoredSpectrum> action) {
        BiFunction<Spectrum, Long, Spectrum> converted = DetailTracker.toLatestGauges(saved(), detail);
        visit(sql -> SpectrumTables.each(
                sql,
                detail,
                0,
                Long.MAX_VALUE,
                row -> action.accept(new StoredSpectrum(
                        row.day(),
                        row.days(),
                        row.start(),
                        row.monitoredSeconds(),
                        converted.apply(row.cycles(), row.day())))));
    }

    /** Streams the rows that are stored under an id, each as its own gauges read it. */
    public void spectraAsStored(String id, Consumer<StoredSpectrum> action) {
        visit(sql -> SpectrumTables.each(sql, id, 0, Long.MAX_VALUE, action));
    }

    /** Every correction, undone ones too, in order. */
    public List<Correction> corrections() {
        return CorrectionLedger.State.in(saved()).corrections();
    }

    /** Makes several calls see one and the same commit. */
    public <T> T atOneCommit(Supplier<T> calls) {
        return read(sql -> calls.get());
    }

    /** The archive of raw samples beside the store. */
    public ArchiveFolder archive() {
        return ArchiveFolder.in(dir.path());
    }

    /** Whether the log once ended with this hash. */
    public boolean logHolds(String hash) {
        return read(sql -> LogChain.holds(sql, hash));
    }

    /** Checks the log against its chain of hashes. */
    public LogChain.Check checkLog() {
        return read(LogChain::check);
    }

    /** Streams alarm changes. */
    public void alarms(RowSelection selection, Consumer<Numbered<AlarmStatus>> action) {
        events("SELECT seq FROM alarm" + selection.clauses("time", "seq", "seq"), "alarm", AlarmStatus.class, action);
    }

    public List<Numbered<AlarmStatus>> alarms(RowSelection selection) {
        List<Numbered<AlarmStatus>> all = new ArrayList<>();
        alarms(selection, all::add);
        return all;
    }

    /** Streams the log's lines of one kind, oldest first. */
    public void logOfKind(String kind, Consumer<LogEntry> action) {
        visit(sql -> LogTable.eachOfKind(sql, kind, action));
    }

    /** Streams the log. */
    public void log(RowSelection selection, Consumer<LogEntry> action) {
        visit(sql -> LogTable.each(sql, selection, action));
    }

    public List<LogEntry> log(RowSelection selection) {
        List<LogEntry> all = new ArrayList<>();
        log(selection, all::add);
        return all;
    }

    @Override
    public void close() {
        reads.close();
    }

    /** The numbers are chosen first, so that SQLite never sorts the bodies in memory. */
    private <T> void events(String numbers, String table, Class<T> type, Consumer<Numbered<T>> action) {
        visit(sql -> {
            List<DetailRenaming> renamings = DetailRenaming.all(sql);
            sql.each(numbers, number -> {
                long seq = number.getLong(1);
                sql.first("SELECT body FROM " + table + " WHERE seq = ?", row -> row.getBytes(1), seq)
                        .flatMap(body -> Zlib.textIfSound(body, "event " + seq))
                        .map(json -> Checkpoint.read(DetailRenaming.update(renamings, seq, json), type))
                        .ifPresent(value -> action.accept(new Numbered<>(seq, value)));
            });
        });
    }

    private void visit(Consumer<Sql> query) {
        read(sql -> {
            query.accept(sql);
            return true;
        });
    }

    private <T> T read(Function<Sql, T> query) {
        try {
            return reads.read(query);
        } catch (StoreException e) {
            String remedy = e.isDamageOrBadMedium()
                    ? "'girderwatch run' recovers it from the newest good snapshot"
                    : "check its owner and permissions";
            throw new InputException(dir.store() + ": " + e.getMessage() + "; " + remedy, e);
        }
    }
}
