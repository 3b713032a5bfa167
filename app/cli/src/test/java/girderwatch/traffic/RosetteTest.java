package girderwatch.traffic;

import static girderwatch.traffic.GirderRecord.analyze;
import static girderwatch.traffic.GirderRecord.axles;
import static girderwatch.traffic.GirderRecord.damage;
import static girderwatch.traffic.GirderRecord.detail;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rosettes and hot spots, against Hooke's law and Mohr's circle written out. */
class RosetteTest {
    private static final double POISSON = 0.3;
    private static final String CURVE = "sn: {curve: \"arema:E'\"}";

    @TempDir
    Path dir;

    private final GirderRecord record = new GirderRecord("a", "b", "c");

    @ParameterizedTest
    @ValueSource(strings = {"0, 45, 90", "10, 70, 130"})
    void theMostDamagedPlaneIsReportedWhenTheStressTurns(String angles) throws IOException {
        double[] degrees = List.of(angles.split(", ")).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        // First bending leads, and then shear, so that the critical plane changes after the first train.
        record.add(web(degrees, "hal-263", 1, 0.2))
                .add(web(degrees, "hal-315", 0.3, 2))
                .add(web(degrees, "en1991-5", 0.3, 2));
        Path site = record.site(
                dir,
                0.05,
                "details: [{id: web, rosette: {channels: [a, b, c], angles: [" + angles + "]}, " + CURVE + "}]");
        int critical = IntStream.range(0, 18)
                .boxed()
                .max(Comparator.comparingDouble(plane -> damage(record.row(3 + plane))))
                .orElseThrow();

        JsonNode status = analyze(site);

        assertThat(detail(status, "web").get("critical_plane_deg").asInt())
                .isEqualTo(10 * critical)
                .isNotZero();
        assertThat(damage(status, "web")).isCloseTo(damage(record.row(3 + critical)), withinPercentage(3));

        List<String> rows = Files.readAllLines(dir.resolve("record.csv"));
        Files.write(dir.resolve("record.csv"), rows.subList(0, rows.size() / 2));
        Cli.run("run", site, "--exit-at-end").text();
        Files.write(dir.resolve("record.csv"), rows);
        Cli.run("run", site, "--exit-at-end").text();
        assertThat(damage(Cli.run("status", site, "--json").json(), "web"))
                .as("across a restart")
                .isCloseTo(damage(status, "web"), withinPercentage(1));
    }

    @Test
    void aHotSpotIsExtrapolatedToTheToe() throws IOException {
        double[] nominal = new SecondSimulator().at(axles("hal-286"), 18e3)[1];
        double[][] stress = new double[4][nominal.length];
        for (int i = 0; i < nominal.length; i++) {
            // The stress falls in a straight line from the toe: 1.5 there, 1.38 at 0.4 t and 1.2 at t.
            stress[0][i] = 1.38 * nominal[i];
            stress[1][i] = 1.2 * nominal[i];
            stress[3][i] = 1.5 * nominal[i];
        }

        JsonNode status = analyze(
                record.add(stress).site(dir, 0.02, "details: [{id: toe, hot-spot: {near: a, far: b}, " + CURVE + "}]"));

        assertThat(damage(status, "toe")).isCloseTo(damage(stress[3]), withinPercentage(2));
    }

    /** What three gauges read as modulus × strain, and then the normal stress on every tenth degree. */
    private static double[][] web(double[] degrees, String train, double bending, double shear) {
        double[][] girder = new SecondSimulator().at(axles(train), 18e3);
        double[][] rows = new double[3 + 18][girder[0].length];
        for (int i = 0; i < girder[0].length; i++) {
            double along = bending * girder[1][i];
            double across = -0.1 * along;
            double tau = shear * (girder[0][i] - 0.5 * girder[2][i]);
            for (int row = 0; row < rows.length; row++) {
                double angle = Math.toRadians(row < 3 ? degrees[row] : 10 * (row - 3));
                double cos = Math.cos(angle);
                double sin = Math.sin(angle);
                rows[row][i] = row < 3
                        ? (along - POISSON * across) * cos * cos
                                + (across - POISSON * along) * sin * sin
                                + 2 * (1 + POISSON) * tau * sin * cos
                        : along * cos * cos + across * sin * sin + 2 * tau * sin * cos;
            }
        }
        return rows;
    }
}
