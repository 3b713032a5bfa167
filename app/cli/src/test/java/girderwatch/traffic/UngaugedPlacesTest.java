package girderwatch.traffic;

import static girderwatch.traffic.GirderRecord.FOOT;
import static girderwatch.traffic.GirderRecord.GIRDER;
import static girderwatch.traffic.GirderRecord.analyze;
import static girderwatch.traffic.GirderRecord.axles;
import static girderwatch.traffic.GirderRecord.damage;
import static girderwatch.traffic.GirderRecord.detail;
import static girderwatch.traffic.GirderRecord.findings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Details without a gauge, against what a second simulator says that a gauge there would have read. */
class UngaugedPlacesTest {
    /** In feet: the three gauges, and then places between and outside them. */
    private static final double[] STATIONS = {13.875, 27.75, 41.625, 20, 24, 35, 6, 9, 47, 50};

    private static final String GAUGES =
            "gauges: [{channel: q1, at: 13.875 ft}, {channel: mid, at: 27.75 ft}, {channel: q3, at: 41.625 ft}]";
    private static final String CURVE = "defaults: {details: {sn: {curve: \"arema:E'\"}}}\n";
    private static final String TRAFFIC = "traffic: {" + GIRDER + ", " + GAUGES + "}\n";

    @TempDir
    Path dir;

    private final SecondSimulator simulator = new SecondSimulator();
    private final GirderRecord record = new GirderRecord("q1", "mid", "q3");

    UngaugedPlacesTest() {
        simulator.stations = Arrays.stream(STATIONS).map(feet -> feet * FOOT).toArray();
        simulator.kick = 0.05;
        simulator.lead = 7;
        simulator.tail = 7;
    }

    @Test
    void damageIsWithinTenPercentBetweenTheGaugesAndFifteenOutside() throws IOException {
        Random random = new Random(1);
        List<String> trains =
                List.of("hal-263", "hal-315", "en1991-1", "en1991-5", "en1991-6", "en1991-8", "en1991-11");
        for (int i = 0; i < Integer.getInteger("places.trains", 7); i++) {
            record.add(simulator.at(
                    axles(trains.get(i % trains.size())), (i % 2 == 0 ? 1 : -1) * (10e3 + 20e3 * random.nextDouble())));
        }
        String details = IntStream.range(3, STATIONS.length)
                .mapToObj(i -> "{id: p" + i + ", at: " + STATIONS[i] + " ft}")
                .collect(Collectors.joining(", "));

        JsonNode status = analyze(record.site(dir, 0.2, CURVE + TRAFFIC + "details: [" + details + "]"));

        for (int i = 3; i < STATIONS.length; i++) {
            double truth = damage(record.row(i));
            System.out.printf(
                    "at %.0f ft: %+.1f%%, check %s%n",
                    STATIONS[i],
                    100 * (damage(status, "p" + i) / truth - 1),
                    detail(status, "p" + i).get("inference"));
            assertThat(damage(status, "p" + i))
                    .as("at %s ft", STATIONS[i])
                    .isCloseTo(truth, withinPercentage(i < 6 ? 10 : 15));
            assertThat(findings(status, "p" + i)).doesNotContain("poor_fit", "trains_estimated");
        }
        double inTrains = 0;
        for (JsonNode train : status.get("trains")) {
            inTrains += train.at("/details/0/damage").asDouble();
        }
        assertThat(inTrains).isCloseTo(damage(status, "p3"), withinPercentage(1e-6));
    }

    @Test
    void aLineNamesTheEndOfACoverPlateAndRaisesItsAlarm() throws IOException {
        record.add(simulator.at(axles("hal-315"), 18e3)).add(simulator.at(axles("hal-263"), -15e3));
        // The plate ends at 9 ft, where the bare flange has half the modulus.
        String sections = "sections: [{from: 0 ft, to: 9 ft, section-modulus: 21.6395e6 mm3}]";
        double[] atItsEnd =
                Arrays.stream(record.row(7)).map(stress -> 2 * stress).toArray();
        double peak = Arrays.stream(atItsEnd).max().orElseThrow();

        JsonNode status = analyze(record.site(
                dir,
                0.2,
                CURVE + "traffic: {" + GIRDER + ", " + sections + ", " + GAUGES + "}\n"
                        + """
                details: [{id: flange, along: {from: 0 ft, to: 55.5 ft, every: 4 in}}]
                alarms:
                  - {id: reached, detail: flange, watch: stress, above: %s MPa, latch: true}
                  - {id: spared, detail: flange, watch: stress, above: %s MPa, latch: true}
                """.formatted(0.93 * peak, 1.07 * peak)));

        JsonNode line = detail(status, "flange");
        assertThat(line.get("worst_at_m").asDouble()).isCloseTo(9 * 0.3048, within(1e-6));
        assertThat(damage(status, "flange")).isCloseTo(damage(atItsEnd), withinPercentage(15));
        assertThat(line.at("/along/at_m")).hasSize(166);
        assertThat(line.at("/along/damage/59").asDouble())
                .as("at 20 ft")
                .isCloseTo(damage(record.row(3)), withinPercentage(10));
        assertThat(status.get("alarms"))
                .filteredOn(alarm -> alarm.get("active").asBoolean())
                .extracting(alarm -> alarm.get("id").asText())
                .containsExactly("reached");
    }

    @ParameterizedTest
    @CsvSource({"0, 0.85, 1.8", "2, 0.8, 1.25"})
    void aTrainThatStopsIsEstimated(int weighedBefore, double least, double most) throws IOException {
        for (int i = 0; i < weighedBefore; i++) {
            record.add(simulator.at(axles("hal-286"), 18e3));
        }
        List<Train.Axle> axles = axles("hal-286");
        double seconds = (simulator.span + axles.get(axles.size() - 1).position()) / 15e3;
        double[][] stopping = simulator.moving(
                axles, true, seconds + 20, time -> 15e3 * (time < 10 ? time : Math.max(10, time - 20)));

        JsonNode status =
                analyze(record.add(stopping).site(dir, 0.2, CURVE + TRAFFIC + "details: [{id: p, at: 20 ft}]"));

        JsonNode train = status.at("/trains/" + weighedBefore);
        assertThat(train.get("gross_tonnes").isNull()).isTrue();
        System.out.printf(
                "stopped, after %d: %.2f%n",
                weighedBefore, train.at("/details/0/damage").asDouble() / damage(stopping[3]));
        assertThat(train.at("/details/0/damage").asDouble() / damage(stopping[3]))
                .isBetween(least, most);
        assertThat(findings(status, "p")).contains("trains_estimated");
    }

    @Test
    void aGaugeThatDoesNotFitIsAFindingAndWidensTheLife() throws IOException {
        for (int i = 0; i < 3; i++) {
            record.add(simulator.at(axles("hal-286"), 18e3));
        }
        String details = "details: [{id: p, at: 20 ft, forecast: {least-cycles: 10}}]";
        JsonNode sound = analyze(record.site(dir, 0.2, CURVE + TRAFFIC + details));
        JsonNode poor =
                analyze(record.site(dir, 0.2, CURVE + TRAFFIC.replace("27.75 ft", "27.75 ft, factor: 1.12") + details));

        assertThat(findings(sound, "p")).doesNotContain("poor_fit");
        assertThat(findings(poor, "p")).contains("poor_fit");
        assertThat(spread(poor)).isGreaterThan(1.1 * spread(sound));
    }

    @Test
    void aRestartUnderATrainLosesNoTrain() throws IOException {
        for (int i = 0; i < 4; i++) {
            record.add(simulator.at(axles("hal-286"), 18e3));
        }
        Path site = record.site(
                dir, 0.2, CURVE + TRAFFIC + "details: [{id: p, along: {every: 2 ft}, forecast: {least-cycles: 10}}]");
        double whole = damage(analyze(site), "p");
        List<String> rows = Files.readAllLines(dir.resolve("record.csv"));

        Files.write(dir.resolve("record.csv"), rows.subList(0, rows.size() * 5 / 8));
        Cli.run("run", site, "--exit-at-end").text();
        Files.write(dir.resolve("record.csv"), rows);
        Cli.run("run", site, "--exit-at-end").text();

        JsonNode miner = detail(Cli.run("status", site, "--json").json(), "p").get("miner");
        assertThat(miner.get("damage").asDouble()
                        + miner.get("estimated_damage").asDouble())
                .isBetween(0.93 * whole, 1.4 * whole);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "at: 60 ft | details[1].at: must lie between",
                "at: 20 ft, channel: mid | give either 'channel' or 'at'",
                "along: {from: 30 ft, to: 20 ft, every: 1 ft} | along.to",
                "along: {to: 70 ft, every: 1 ft} | along.to",
                "along: {every: 0 ft} | along.every",
                "along: {every: 1 mm} | limit of 1000",
                "at: 20 ft, shares: {north: 0.5} | shares: needs 'traffic.tracks'",
                "channel: mid, section-modulus: 2000 in3 | section-modulus: belongs to",
                "rosette: {channels: [q1, mid, q3], angles: [0, 90, 180]} | rosette.angles",
                "rosette: {channels: [q1, mid, nowhere], angles: [0, 45, 90]} | rosette: ",
                "hot-spot: {near: q1, far: q1} | hot-spot.far"
            })
    void badGeometryNamesItsKey(String keys, String message) throws IOException {
        Path site = record.add(new double[3][100]).site(dir, 0.2, TRAFFIC + "details: [{id: p, " + keys + "}]");

        assertThat(Cli.run("check", site).refusal()).contains(message);
    }

    private static double spread(JsonNode status) {
        JsonNode lives = detail(status, "p").at("/miner/uncertainty");
        return lives.get("p95_years").asDouble() / lives.get("p5_years").asDouble();
    }
}
