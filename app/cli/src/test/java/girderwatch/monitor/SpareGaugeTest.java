package girderwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.store.StoreReader;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A detail moves to a spare gauge, through a real store. */
class SpareGaugeTest {
    private static final String SITE = """
            site: east
            sources: [{id: logger, type: file, path: sine.csv, pace: max}]
            channels: [{id: g1, input: g1, zero: none}, {id: spare, input: spare, zero: none}]
            details: [{id: d, channel: g1, sn: {curve: "en1993:100"}}]
            """;

    @Test
    void itsDamageAndItsStoredSpectrumStayThoseOfTheOldGauge(@TempDir Path folder) throws IOException {
        Files.writeString(
                folder.resolve("sine.csv"),
                IntStream.rangeClosed(0, 300 * 20)
                        .mapToObj(i -> i / 20.0 + "," + (50 - 50 * Math.cos(Math.PI * i / 10)) + ","
                                + (100 - 100 * Math.cos(Math.PI * i / 10)) + "\n")
                        .collect(Collectors.joining("", "time (s),g1 (MPa),spare (MPa)\n", "")));
        Path site = Files.writeString(folder.resolve("site.yaml"), SITE);
        Cli.run("run", site, "--exit-at-end").text();
        Files.writeString(site, SITE.replace("channel: g1,", "channel: spare, stress-factor: 0.5,"));
        Cli.run("run", site, "--exit-at-end").text();

        assertThat(Cli.run("status", site, "--json")
                        .json()
                        .at("/details/0/miner/damage")
                        .asDouble())
                .isCloseTo(300 / 2e6, withinPercentage(0.1));
        List<Spectrum> days = new ArrayList<>();
        try (StoreReader store = StoreReader.open(folder.resolve("state"))) {
            store.spectra("d", day -> days.add(day.cycles()));
        }
        Spectrum all = days.stream().reduce(Spectrum.EMPTY, Spectrum::plus);
        assertThat(all.atLeast(199).cycles()).isEqualTo(300);
        assertThat(all.maxRange()).isCloseTo(200, withinPercentage(0.5));
    }
}
