package girderwatch.correction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectedWeightsTest {
    @TempDir
    Path dir;

    @Test
    void weightsAndDetailsWithoutAGaugeFollowTheirGauges() throws IOException {
        Cli.run(
                        "simulate",
                        "--train",
                        "en1991-9",
                        "--at",
                        "13.875 ft",
                        "--at",
                        "41.625 ft",
                        "--speed",
                        "40 km/h",
                        "--rate",
                        "100 Hz",
                        "--out",
                        dir.resolve("train.csv"))
                .text();
        DatedSite site = new DatedSite(Files.writeString(dir.resolve("site.yaml"), """
                site: bridge
                sources: [{id: logger, type: file, path: train.csv, pace: max}]
                channels: [{id: a, input: 2}, {id: b, input: 3}]
                details: [{id: mid, at: 27.75 ft, sn: {curve: "bs5400:F"}}]
                traffic:
                  {span: 55.5 ft, girders: 2, section-modulus: 2641.04 in3,
                   gauges: [{channel: a, at: 13.875 ft}, {channel: b, at: 41.625 ft}]}
                """)).run();
        double range = site.figures().get("mid/max_range_mpa");

        site.correct(1.1);
        site.json("correct", "--channel", "b", "--factor", 1.1, "--why", "the same batch");

        // EN 1991-2's train 9 weighs 2,960 kN.
        double tonnes = 1.1 * 2960 / 9.80665;
        assertThat(site.json("trains").at("/0/gross_tonnes").asDouble()).isCloseTo(tonnes, withinPercentage(1));
        assertThat(site.json("status").at("/sources/0/traffic/gross_tonnes").asDouble())
                .isCloseTo(tonnes, withinPercentage(1));
        assertThat(site.json("trains", "--by", "day").at("/0/gross_tonnes").asDouble())
                .isCloseTo(tonnes, withinPercentage(1));
        assertThat(site.figures().get("mid/max_range_mpa")).isCloseTo(1.1 * range, withinPercentage(1));
    }
}
