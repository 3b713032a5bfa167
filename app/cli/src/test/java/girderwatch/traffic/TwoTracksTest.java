package girderwatch.traffic;

import static girderwatch.traffic.GirderRecord.FOOT;
import static girderwatch.traffic.GirderRecord.GIRDER;
import static girderwatch.traffic.GirderRecord.analyze;
import static girderwatch.traffic.GirderRecord.axles;
import static girderwatch.traffic.GirderRecord.damage;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A girder under each of two tracks, which takes 0.45 of its own track's load and 0.05 of the other's. */
class TwoTracksTest {
    private static final String TRACKS = """
            traffic:
              span: 55.5 ft
              section-modulus: 43.279e6 mm3
              tracks:
                - id: north
                  gauges: [{channel: n1, at: 14 ft, share: 0.45}, {channel: n2, at: 42 ft, share: 0.45}, {channel: s1, at: 14 ft, share: 0.05}]
                - id: south
                  gauges: [{channel: s1, at: 14 ft, share: 0.45}, {channel: s2, at: 42 ft, share: 0.45}, {channel: n1, at: 14 ft, share: 0.05}]
            """;
    private static final String DETAIL =
            "details: [{id: p, at: 25 ft, shares: {north: 0.45, south: 0.05}, sn: {curve: \"arema:E'\"}}]";

    @TempDir
    Path dir;

    private final GirderRecord record = new GirderRecord("n1", "n2", "s1", "s2");

    @Test
    void eachTrainIsWeighedOnItsTrackAndAMeetingIsMarked() throws IOException {
        double[][] meeting = passage("hal-286", "en1991-9");
        record.add(passage("hal-286", null))
                .add(passage(null, "hal-315"))
                .add(passage(null, "en1991-1"))
                .add(meeting);

        JsonNode status = analyze(record.site(dir, 0.15, TRACKS + DETAIL));

        JsonNode trains = status.get("trains");
        assertThat(trains)
                .extracting(train -> train.get("track").textValue())
                .containsExactly("north", "south", "south", null);
        assertThat(trains.at("/0/gross_tonnes").asDouble()).isCloseTo(tonnes("hal-286"), withinPercentage(3));
        assertThat(trains.at("/1/gross_tonnes").asDouble()).isCloseTo(tonnes("hal-315"), withinPercentage(3));
        assertThat(trains.at("/3/note").asText()).contains("trains met");
        assertThat(trains.at("/3/details/0/damage").asDouble() / damage(meeting[4]))
                .isBetween(0.8, 1.5);
        assertThat(trains.at("/0/details/0/damage").asDouble())
                .isCloseTo(damage(passage("hal-286", null)[4]), withinPercentage(10));
        assertThat(trains.at("/1/details/0/max_range_mpa").asDouble()).isBetween(5.0, 7.0);
        assertThat(status.at("/sources/0/traffic/tracks/1/gross_tonnes").asDouble())
                .isCloseTo(tonnes("hal-315") + tonnes("en1991-1"), withinPercentage(3));
    }

    @Test
    void trainsThatChangeTracksAreNoChangeOfBehaviour() throws IOException {
        double[][] north = passage("en1991-11", null);
        double[][] south = passage(null, "en1991-11");
        for (int i = 0; i < 40; i++) {
            record.add(i < 28 ? north : south);
        }
        Path site = record.site(dir, 0.15, TRACKS + DETAIL);

        Cli.run("run", site, "--exit-at-end").text();

        assertThat(Cli.run("alarms", site, "--history", "--json").text()).doesNotContain("behaviour");
        assertThat(Cli.run("trains", site, "--by", "track", "--json").json())
                .extracting(group ->
                        group.get("group").asText() + " " + group.get("trains").asInt())
                .containsExactly("north 28", "south 12");
    }

    @Test
    void withoutTracksATrainOnTheFarOneGetsANote() throws IOException {
        record.add(passage("hal-286", null)).add(passage(null, "hal-286"));

        JsonNode trains = analyze(record.site(
                        dir,
                        0.1,
                        "traffic: {" + GIRDER + ", gauges: [{channel: n1, at: 14 ft}, {channel: n2, at: 42 ft}]}"))
                .get("trains");

        assertThat(trains.at("/0/note").isNull()).isTrue();
        assertThat(trains.at("/1/note").asText()).contains("two tracks");
    }

    @Test
    void calibrationFindsTheShares() throws IOException {
        Path site = record.add(passage(null, "hal-286"))
                .site(dir, 0.1, TRACKS.replace("0.45", "0.4").replace("0.05", "0.1"));

        JsonNode found = Cli.run("calibrate", site, "--weight", tonnes("hal-286") + " t", "--json")
                .json();

        assertThat(found.get("track").asText()).isEqualTo("south");
        assertThat(found.get("gauges").findValuesAsText("channel")).containsExactly("s1", "s2", "n1");
        assertThat(found.at("/gauges/0/share").asDouble()).isCloseTo(0.45, withinPercentage(2));
        assertThat(found.at("/gauges/2/share").asDouble()).isCloseTo(0.05, withinPercentage(3));
    }

    /** The four gauges, and then the north girder at 25 ft. The north train runs forward, and the south one back. */
    private static double[][] passage(String north, String south) {
        SecondSimulator simulator = new SecondSimulator();
        simulator.stations = new double[] {14 * FOOT, 42 * FOOT, 25 * FOOT};
        simulator.modulus /= 2;
        simulator.kick = 0.03;
        simulator.lead = 7;
        simulator.tail = 7;
        double[][] first = north == null ? new double[3][0] : simulator.at(axles(north), 20e3);
        double[][] second = south == null ? new double[3][0] : simulator.at(axles(south), -24e3);
        double[][] stress = new double[5][Math.max(first[0].length, second[0].length)];
        int[] stations = {0, 1, 0, 1, 2};
        for (int row = 0; row < stress.length; row++) {
            double ofNorth = row == 2 || row == 3 ? 0.05 : 0.45;
            for (int i = 0; i < stress[row].length; i++) {
                stress[row][i] = (i < first[0].length ? ofNorth * first[stations[row]][i] : 0)
                        + (i < second[0].length ? (0.5 - ofNorth) * second[stations[row]][i] : 0);
            }
        }
        return stress;
    }

    private static double tonnes(String train) {
        List<Train.Axle> axles = axles(train);
        return axles.stream().mapToDouble(Train.Axle::load).sum() / 9806.65;
    }
}
