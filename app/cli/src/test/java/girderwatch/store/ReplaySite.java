package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.file.DataDir;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;

/**
 * A site that replays a seeded record of trains in a real process, with a crack and a stress alarm. The alarm makes the
 * service commit in the middle of each train.
 */
record ReplaySite(Path config, Path state, Path record, Path log) {
    static final String SITE = "bridge";
    static final int TRAINS = 12;
    static final int RATE_HZ = 100;
    static final int SECONDS = TRAINS * 40 + 20;

    /** A quiet time after the third train. */
    static final int AFTER_THREE_TRAINS = 135;

    private static ReplayOutcome unbroken;

    /** The site's configuration beside its record, with these further lines. */
    static ReplaySite in(Path folder, Path state, String pace, String... more) throws IOException {
        Files.createDirectories(folder);
        Path record = Files.write(folder.resolve("record.csv"), rows());
        Path config = Files.writeString(
                folder.resolve("site.yaml"), """
                site: %s
                data-dir: '%s'
                sources: [{id: logger, type: file, path: record.csv, pace: %s}]
                channels:
                  - {id: a, source: logger, input: a}
                  - {id: b, source: logger, input: b}
                details:
                  - id: g1
                    channel: a
                    dead-load: 1.24 ksi
                    sn: {curve: "arema:D"}
                    crack: {geometry: corner-at-hole, depth: 0.09 in, length: 0.09 in, thickness: 5/8 in,
                            hole-diameter: 29/32 in, width: 5 in, cracks: 2}
                  - {id: g2, channels: {a: 1.5, b: -0.5}, sn: {curve: "aashto:E"}}
                alarms:
                  - {id: overload, detail: g1, watch: stress, above: 65 MPa, severity: critical}
                %s
                """.formatted(SITE, state, pace, String.join("\n", more)));
        return new ReplaySite(config, state, record, folder.resolve("log.txt"));
    }

    static ReplaySite in(Path folder, String pace, String... more) throws IOException {
        return in(folder, folder.resolve("state"), pace, more);
    }

    /** The outcome of the whole record in one run. It is made once for all tests, in the folder of the first to ask. */
    ReplayOutcome unbroken() throws IOException {
        if (unbroken == null) {
            ReplayOutcome outcome =
                    in(config.resolveSibling("unbroken"), "max").runToEnd().outcome();
            assertThat(outcome.passages()).hasSize(TRAINS);
            assertThat(outcome.alarms()).hasSizeGreaterThan(TRAINS);
            assertThat(outcome.totals().get("g1/depth_mm")).isGreaterThan(0.09 * 25.4);
            unbroken = outcome;
        }
        return unbroken;
    }

    /** Cuts the record, or lets it grow, to so many seconds. */
    ReplaySite recordedFor(int seconds) throws IOException {
        Files.write(record, rows().subList(0, 1 + seconds * RATE_HZ));
        return this;
    }

    ReplaySite runToEnd() {
        Cli.run("run", config, "--exit-at-end").text();
        return this;
    }

    void assertEndedAsUnbroken() throws IOException {
        outcome().assertEqualTo(unbroken());
    }

    /** A header, then for each train 20 s of quiet and 20 s of cars, and quiet at the end. */
    static List<String> rows() {
        Random random = new Random(11);
        List<String> rows = new ArrayList<>(List.of("time (s),a (MPa),b (MPa)"));
        double weight = 0;
        for (int i = 0; i < SECONDS * RATE_HZ; i++) {
            double seconds = (double) i / RATE_HZ;
            double onSpan = seconds % 40 - 20;
            weight = onSpan <= 0 ? 60 + 20 * random.nextDouble() : weight;
            double load = onSpan <= 0
                    ? 0
                    : weight
                            * Math.sin(Math.PI * onSpan / 20)
                            * (0.8 + 0.2 * Math.sin(4 * onSpan) + 0.05 * Math.sin(13 * onSpan));
            rows.add(String.format(
                    Locale.ROOT,
                    "%.2f,%.3f,%.3f",
                    seconds,
                    load + 0.1 * random.nextGaussian(),
                    0.6 * load + 0.1 * random.nextGaussian()));
        }
        return rows;
    }

    /** Starts the service, behind a program such as {@code nsenter} if one is given. */
    ServiceProcess start(List<String> wrapper, String... flags) throws IOException {
        ProcessBuilder builder = Cli.process("run", config);
        builder.command().addAll(0, wrapper);
        builder.command().addAll(List.of(flags));
        return new ServiceProcess(builder, log);
    }

    ServiceProcess start(String... flags) throws IOException {
        return start(List.of(), flags);
    }

    /** The samples that the last commit has counted. */
    long samples() {
        return status().map(status -> status.channels().get(0).samples()).orElse(0L);
    }

    Optional<SiteStatus> status() {
        if (!Files.exists(new DataDir(state).store())) {
            return Optional.empty();
        }
        try (StoreReader reader = StoreReader.open(state)) {
            return reader.status();
        }
    }

    ReplayOutcome outcome() {
        return ReplayOutcome.of(state);
    }
}
