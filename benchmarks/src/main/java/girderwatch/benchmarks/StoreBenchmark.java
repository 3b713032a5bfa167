package girderwatch.benchmarks;

import girderwatch.monitor.Commit;
import girderwatch.monitor.Event;
import girderwatch.monitor.Passage;
import girderwatch.monitor.SpectrumSlice;
import girderwatch.monitor.Status;
import girderwatch.store.Selection;
import girderwatch.store.Store;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What the store costs a site of 16 details and 60 trains a day: the bytes that the process writes in a day, and after
 * many years the size on the disk and the time of each query. Linux only.
 *
 * <p>Arguments: an empty folder on a real disk, and the years (default 20). The first day is the real monitor's; the
 * years repeat its passages and spectra; the last day repeats its commits one by one, on the full store.
 */
public final class StoreBenchmark {
    private static final int QUERY_RUNS = 15;

    private final Verdicts verdicts = new Verdicts();
    private final Path folder;
    private final Path state;
    private final AtomicLong nanos = new AtomicLong();
    private final List<Commit> day = new ArrayList<>();
    private final Map<String, SpectrumSlice> spectra = new TreeMap<>();

    private StoreBenchmark(Path folder) {
        this.folder = folder;
        state = folder.resolve("state");
    }

    public static void main(String[] args) throws IOException {
        StoreBenchmark benchmark = new StoreBenchmark(Files.createDirectories(Path.of(args[0])));
        int days = (int) (365.25 * (args.length > 1 ? Double.parseDouble(args[1]) : 20));
        new SimulatedSite().run(benchmark.folder, Duration.ofDays(1), benchmark.day::add);
        benchmark.verdicts.note("commits in a day: %d", benchmark.day.size());
        try (Store store = benchmark.open()) {
            benchmark.measureDay(store, 0);
            benchmark.fill(store, days);
        }
        long start = System.nanoTime();
        try (Store store = benchmark.open()) {
            benchmark.verdicts.note("check at the start: %.0f ms", (System.nanoTime() - start) / 1e6);
            benchmark.measureDay(store, days);
        }
        benchmark.measureSize(days);
        benchmark.measureQueries();
        benchmark.verdicts.exit();
    }

    private Store open() {
        return Store.open(state, SimulatedSite.NAME, nanos::get);
    }

    /** Ten days to a transaction. Running time stands still, so the next snapshots are those of the full store. */
    private void fill(Store store, int days) {
        for (int n = 1; n < days; n++) {
            CompletableFuture<Void> written = store.commit(wholeDay(n));
            if (n % 10 == 0) {
                written.join();
                store.outbox().delivered(Long.MAX_VALUE);
            }
        }
    }

    private void measureDay(Store store, int n) throws IOException {
        long before = written();
        for (Commit commit : day) {
            nanos.set(Duration.between(SimulatedSite.START, commit.status().time())
                    .plusDays(n)
                    .toNanos());
            store.commit(later(commit, n)).join();
            store.outbox().delivered(Long.MAX_VALUE);
        }
        double megabytes = (written() - before) / 1e6;
        verdicts.target(megabytes < 100, "written in day %d: %.1f MB (under 100)", n + 1, megabytes);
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
            Instant last = reader.passages(Selection.newest(1)).get(0).value().start();
            Selection week =
                    Selection.newest(50).between(last.minus(Duration.ofDays(372)), last.minus(Duration.ofDays(365)));
            time("status", reader::status);
            time("newest 50 passages", () -> reader.passages(Selection.newest(50)));
            time("worst 50 passages", () -> reader.passages(Selection.worst(50)));
            time("50 passages of a week", () -> reader.passages(week));
            time("a waveform", () -> reader.waveform(reader.waveforms().get(0)));
            time("traffic of every day", () -> reader.trafficDays(Selection.ALL));
            time("a detail's damage of every day", () -> reader.detailDays("g8", Selection.ALL));
            time("a detail's history", () -> reader.history("g8"));
            time("a detail's spectrum for life", () -> reader.saved().spectrum("g8", 0, Long.MAX_VALUE));
        }
    }

    /** The day's passages and cycles in one commit. Only one waveform is kept, since the cap holds a few days'. */
    private Commit wholeDay(int n) {
        Commit last = day.get(day.size() - 1);
        List<Event> events = new ArrayList<>();
        for (Commit commit : day) {
            for (Event event : commit.events()) {
                if (event instanceof Event.TrainPassed train) {
                    events.add(new Event.TrainPassed(train.passage(), events.isEmpty() ? train.waveform() : null));
                }
            }
        }
        return later(new Commit(last.status(), last.parts(), events, spectraOfDay(), List.of(), Map.of()), n);
    }

    private List<SpectrumSlice> spectraOfDay() {
        if (spectra.isEmpty()) {
            day.stream()
                    .flatMap(commit -> commit.spectra().stream())
                    .forEach(slice -> spectra.merge(
                            slice.detail(),
                            slice,
                            (a, b) -> new SpectrumSlice(
                                    a.detail(),
                                    0,
                                    a.stamp(),
                                    a.monitoredSeconds() + b.monitoredSeconds(),
                                    a.cycles().plus(b.cycles()))));
        }
        return List.copyOf(spectra.values());
    }

    private static Commit later(Commit commit, int days) {
        Duration shift = Duration.ofDays(days);
        Status s = commit.status();
        return new Commit(
                new Status(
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
                        .map(event -> event instanceof Event.TrainPassed train
                                ? new Event.TrainPassed(later(train.passage(), shift), train.waveform())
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
