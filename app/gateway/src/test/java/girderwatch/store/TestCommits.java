package girderwatch.store;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Stamp;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.commit.SpectrumSlice;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.file.DataDir;
import girderwatch.store.history.SpectrumTables;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Commits of a made-up site with one detail, whose totals follow from the number of trains. */
public final class TestCommits {
    public static final String SITE = "bridge";
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");

    /** A part of the state. */
    record Count(long trains, double damage) {}

    private TestCommits() {}

    /** A train every six hours. */
    static Instant time(long train) {
        return START.plus(Duration.ofHours(6 * train));
    }

    /** The commit after train {@code n}, which has one cycle of 50 MPa, weighs 1000 t and does a damage of 1/1024. */
    public static Commit train(long n) {
        return train(n, 1.0 / 1024, null);
    }

    public static Commit train(long n, double damage, Waveform waveform) {
        return new Commit(
                status(n, time(n)),
                Map.of("detail/g1", new Count(n, n / 1024.0)),
                List.of(new SiteEvent.TrainPassed(passage(n, damage), waveform)),
                List.of(new SpectrumSlice("g1", n / 4, new Stamp(time(n), true), 21_600, Spectrum.of(0, 50, 1))),
                List.of(),
                Map.of());
    }

    public static Commit alarm(String id, boolean active) {
        AlarmStatus alarm = Checkpoint.read("""
                {"id": "%s", "active": %s, "severity": "critical", "value": 130.5, "message": "too much",
                 "detail": "g1", "time": "%s", "clock_set": true}""".formatted(id, active, START), AlarmStatus.class);
        return new Commit(
                status(0, START), Map.of(), List.of(new SiteEvent.AlarmChanged(alarm)), List.of(), List.of(), Map.of());
    }

    static Commit parts(Map<String, Object> parts) {
        return new Commit(status(0, START), parts, List.of(), List.of(), List.of(), Map.of());
    }

    public static Commit log(String kind, String message) {
        return new Commit(
                status(0, START),
                Map.of(),
                List.of(),
                List.of(),
                List.of(new LogEntry(START, true, kind, "g1", message)),
                Map.of());
    }

    public static SiteStatus status(long trains, Instant time) {
        return Checkpoint.read("""
                {"site": "%s", "time": "%s", "channels": [], "alarms": [], "sources": [],
                 "details": [{"id": "g1", "cycles": %s, "miner": {"curve": "arema:D", "damage": %s, "outlook": "unknown"}}],
                 "storage": {"ok": true}, "clock": {"set": true}}""".formatted(SITE, time, trains, trains / 1024.0), SiteStatus.class);
    }

    static Passage passage(long n, double damage) {
        return Checkpoint.read("""
                {"source": "logger", "number": %s, "start": "%s", "end": "%s", "clock_set": true, "speed_kmh": null,
                 "gross_tonnes": 1000, "details": [{"id": "g1", "damage": %s, "max_range_mpa": 50}]}""".formatted(n, time(n), time(n).plusSeconds(60), damage), Passage.class);
    }

    /** Commits the trains {@code first} to {@code last}, and waits until they are durable or held. */
    public static void trains(Store store, long first, long last) {
        LongStream.rangeClosed(first, last)
                .mapToObj(n -> store.commit(train(n)))
                .toList()
                .forEach(CompletableFuture::join);
    }

    /** Commits so many empty slices of other details that the store folds all slices. */
    public static void foldSpectra(Store store) {
        List<SpectrumSlice> slices = IntStream.range(0, 200)
                .mapToObj(n -> new SpectrumSlice("idle" + n, 0, new Stamp(START, true), 1, Spectrum.EMPTY))
                .toList();
        for (int n = 0; n <= SpectrumTables.MAX_SLICES / slices.size(); n++) {
            store.commit(new Commit(status(0, START), Map.of(), List.of(), slices, List.of(), Map.of()))
                    .join();
        }
    }

    /** One run of the service, with a clean stop. */
    public static void run(Path dir, long first, long last) {
        try (Store store = Store.open(dir, SITE)) {
            trains(store, first, last);
        }
    }

    public static long trainsIn(SavedSite saved) {
        return saved.part("detail/g1", Count.class).map(Count::trains).orElse(0L);
    }

    static double cyclesIn(Spectrum spectrum) {
        double[] cycles = {0};
        spectrum.forEach((min, max, count) -> cycles[0] += count);
        return cycles[0];
    }

    public static double cyclesIn(SavedSite saved) {
        return cyclesIn(saved.spectrum("g1", 0, Long.MAX_VALUE));
    }

    public static List<JsonNode> backlog(Store store) {
        return store.outbox().after(0, Integer.MAX_VALUE).stream()
                .map(entry -> Checkpoint.read(entry.json(), JsonNode.class))
                .toList();
    }

    /** The files as a kill would leave them. The store must be idle. */
    static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (Path file : new DataDir(from).storeFiles()) {
            if (Files.exists(file)) {
                Files.copy(file, to.resolve(file.getFileName()));
            }
        }
        return to;
    }

    /** Overwrites part of a file with noise. */
    public static void scramble(Path file, long offset, int length) throws IOException {
        byte[] noise = new byte[length];
        new Random(offset).nextBytes(noise);
        try (RandomAccessFile open = new RandomAccessFile(file.toFile(), "rw")) {
            open.seek(offset);
            open.write(noise);
        }
    }

    public static List<Path> named(Path folder, String prefix) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().startsWith(prefix))
                    .sorted()
                    .toList();
        }
    }
}
