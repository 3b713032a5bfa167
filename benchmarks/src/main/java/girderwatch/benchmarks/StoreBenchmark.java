package girderwatch.benchmarks;

import girderwatch.fatigue.forecast.Histogram;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the store costs a site of 16 details and 60 trains a day: the bytes that the process writes in a day, and after
 * many years the size on the disk and the time of each query. Linux only.
 *
 * <p>Arguments: a new folder on a real disk, and the years (default 20). The first day is the real monitor's. The years
 * repeat its passages and spectra in bulk, and the last days repeat its commits one by one. Each day that is measured
 * holds a start and a stop.
 */
public final class StoreBenchmark {
    private static final int QUERY_RUNS = 15;
    private static final double TARGET_MEGABYTES = 100;

    /** Days in bulk leave months of spectra unsummed and the snapshots years old. So many real days make that good. */
    private static final int SETTLING_DAYS = 6;

    /** By the last of them, the first one's changes have reached both full snapshots. */
    private static final int LAST_DAYS = 4;

    /** The store keeps the passages of fewer days than this, so of earlier days one passage will do. */
    private static final int DAYS_OF_PASSAGES = 2600;

    private static final int DAYS_IN_A_TRANSACTION = 10;

    private final Verdicts verdicts = new Verdicts();
    private final Path state;
    private final List<Commit> day;
    private final Collection<SpectrumSlice> spectra;
    private final AtomicLong nanos = new AtomicLong();

    private StoreBenchmark(Path state, List<Commit> day) {
        this.state = state;
        this.day = day;
        spectra = day.stream()
                .flatMap(commit -> commit.spectra().stream())
                .collect(Collectors.toMap(SpectrumSlice::detail, slice -> slice, StoreBenchmark::sum, TreeMap::new))
                .values();
    }

    public static void main(String[] args) throws IOException {
        if (args.length == 0 || Files.exists(Path.of(args[0], "state"))) {
            System.err.println("usage: benchmarks/run Store FOLDER [YEARS], where FOLDER holds no store yet");
            System.exit(2);
        }
        Path folder = Files.createDirectories(Path.of(args[0]));
        int days = nextMerge(
                Math.max(1 + SETTLING_DAYS, (int) (365.25 * (args.length > 1 ? Double.parseDouble(args[1]) : 20))));
        List<Commit> day = new ArrayList<>();
        new SimulatedSite().run(folder, Duration.ofDays(1), day::add);
        new StoreBenchmark(folder.resolve("state"), day).run(days);
    }

    private void run(int days) throws IOException {
        verdicts.note("commits in a day: %d", day.size());
        measureDay(0);
        fill(days - SETTLING_DAYS);
        for (int n = days - SETTLING_DAYS; n < days; n++) {
            playDay(n);
        }
        for (int n = days; n < days + LAST_DAYS; n++) {
            measureDay(n);
        }
        long start = System.nanoTime();
        try (Store store = open()) {
            verdicts.note(
                    "check of %.0f MB at the start: %.0f ms",
                    (double) store.health().sizeBytes() / 1e6, (double) (System.nanoTime() - start) / 1e6);
        }
        measureSize(days + LAST_DAYS);
        measureQueries();
        verdicts.exit();
    }

    private Store open() {
        return Store.open(state, SimulatedSite.NAME, nanos::get);
    }

    private void fill(int days) {
        try (Store store = open()) {
            for (int n = 1; n < days; n++) {
                CompletableFuture<Void> written =
                        store.commit(wholeDay(n, n < days - DAYS_OF_PASSAGES ? 1 : Integer.MAX_VALUE));
                if (n % DAYS_IN_A_TRANSACTION == 0) {
                    written.join();
                    store.outbox().delivered(Long.MAX_VALUE);
                }
            }
        }
    }

    /** The store merges its old spectra every 90 days, when 400 later days have ended. That is its most costly day. */
    private static int nextMerge(int n) {
        long ended = Duration.between(Instant.EPOCH, SimulatedSite.START).toDays() + n - 1;
        return n < 400 ? n : n + Math.floorMod(400 - ended, 90);
    }

    private void measureDay(int n) throws IOException {
        long before = written();
        playDay(n);
        double megabytes = (double) (written() - before) / 1e6;
        verdicts.target(
                megabytes < TARGET_MEGABYTES,
                "written on day %d: %.1f MB (under %.0f)",
                n + 1,
                megabytes,
                TARGET_MEGABYTES);
    }

    private void playDay(int n) {
        long midnight = nanos.get();
        try (Store store = open()) {
            for (Commit commit : day) {
                nanos.set(midnight
                        + Duration.between(SimulatedSite.START, commit.status().time())
                                .toNanos());
                Commit dated = later(commit, n);
                store.commit(dated).join();
                if (!dated.events().isEmpty()) {
                    // The service notes the broker's acknowledgement 2 s later, in a transaction of its own.
                    store.outbox().delivered(Long.MAX_VALUE);
                    store.commit(new Commit(dated.status(), Map.of(), List.of(), List.of(), List.of(), Map.of()))
                            .join();
                }
            }
        }
    }

    private void measureSize(int days) throws IOException {
        try (Stream<Path> files = Files.walk(state)) {
            long all = files.filter(Files::isRegularFile)
                    .mapToLong(file -> file.toFile().length())
                    .sum();
            verdicts.note(
                    "after %d days: store %.0f MB, with its snapshots %.0f MB",
                    days, Files.size(state.resolve("girderwatch.db")) / 1e6, all / 1e6);
        }
    }

    private void measureQueries() {
        try (StoreReader reader = StoreReader.open(state)) {
            Instant last =
                    reader.passages(RowSelection.newest(1)).get(0).value().start();
            RowSelection week =
                    RowSelection.newest(50).between(last.minus(Duration.ofDays(372)), last.minus(Duration.ofDays(365)));
            time("status", reader::status);
            time("newest 50 passages", () -> reader.passages(RowSelection.newest(50)));
            time("worst 50 passages", () -> reader.passages(RowSelection.worst(50)));
            time("50 passages of a week", () -> reader.passages(week));
            time("a waveform", () -> reader.waveform(reader.waveforms().get(0)));
            time("traffic of every day", () -> reader.trafficDays(RowSelection.ALL));
            time("a detail's damage of every day", () -> reader.detailDays("g8", RowSelection.ALL));
            time("a detail's history", () -> reader.history("g8"));
            time("a detail's spectrum for life", () -> reader.saved().spectrum("g8", 0, Long.MAX_VALUE));
        }
    }

    /**
     * The day in one commit, with only its first waveform. Its stresses are up to a third higher or lower than on the
     * first day, so that the spectra for life grow as large as real ones.
     */
    private Commit wholeDay(int n, int mostPassages) {
        List<SiteEvent> events = new ArrayList<>();
        for (Commit commit : day) {
            for (SiteEvent event : commit.events()) {
                if (event instanceof SiteEvent.TrainPassed train && events.size() < mostPassages) {
                    events.add(new SiteEvent.TrainPassed(train.passage(), events.isEmpty() ? train.waveform() : null));
                }
            }
        }
        double factor = 1 + Math.sin(n) / 3;
        List<SpectrumSlice> slices =
                spectra.stream().map(slice -> scaled(slice, factor)).toList();
        Commit last = day.get(day.size() - 1);
        return later(new Commit(last.status(), last.parts(), events, slices, List.of(), Map.of()), n);
    }

    private static SpectrumSlice sum(SpectrumSlice a, SpectrumSlice b) {
        return new SpectrumSlice(
                a.detail(),
                0,
                a.stamp(),
                a.monitoredSeconds() + b.monitoredSeconds(),
                a.cycles().plus(b.cycles()));
    }

    private static SpectrumSlice scaled(SpectrumSlice slice, double factor) {
        Histogram cycles = new Histogram();
        slice.cycles().forEach((min, max, count) -> cycles.accept(factor * min, factor * max, count));
        return new SpectrumSlice(slice.detail(), 0, slice.stamp(), Units.DAY, cycles.spectrum());
    }

    private static Commit later(Commit commit, int days) {
        Duration shift = Duration.ofDays(days);
        SiteStatus s = commit.status();
        return new Commit(
                new SiteStatus(
                        s.site(),
                        s.time().plus(shift),
                        s.channels(),
                        s.details(),
                        s.alarms(),
                        s.sources(),
                        s.storage(),
                        s.clock()),
                commit.parts(),
                commit.events().stream()
                        .map(event -> event instanceof SiteEvent.TrainPassed train
                                ? new SiteEvent.TrainPassed(later(train.passage(), shift), train.waveform())
                                : event)
                        .toList(),
                commit.spectra().stream()
                        .map(slice -> new SpectrumSlice(
                                slice.detail(), days, slice.stamp(), slice.monitoredSeconds(), slice.cycles()))
                        .toList(),
                commit.log(),
                Map.of());
    }

    private static Passage later(Passage p, Duration shift) {
        return new Passage(
                p.source(),
                p.number(),
                p.start().plus(shift),
                p.end().plus(shift),
                p.clockSet(),
                p.speedKmh(),
                p.direction(),
                p.track(),
                p.grossTonnes(),
                p.impactFactor(),
                p.codeImpactFactor(),
                p.axles(),
                p.cars(),
                p.note(),
                p.details());
    }

    private void time(String what, Supplier<?> query) {
        double[] millis = new double[QUERY_RUNS];
        for (int i = 0; i < QUERY_RUNS; i++) {
            long start = System.nanoTime();
            Objects.requireNonNull(query.get());
            millis[i] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(millis);
        verdicts.note("%s: %.1f ms", what, millis[QUERY_RUNS / 2]);
    }

    /** The bytes that this process has made the kernel send to storage. */
    private static long written() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/io")).stream()
                .filter(line -> line.startsWith("write_bytes"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }
}
