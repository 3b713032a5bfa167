package girderwatch.traffic;

import static girderwatch.units.Units.FOOT;
import static girderwatch.units.Units.KIP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandardTrainsTest {
    private static final double MPH = 447.04;

    @Test
    void eurocodeTrainsMatchAnIndependentListOfTheirAxles() throws IOException {
        List<double[]> rows = Files.readAllLines(Needs.shared("field/en1991-2-fatigue-trains.csv")).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toList();
        int row = 0;
        for (int type = 1; type <= 12; type++) {
            Train train = StandardTrains.find("en1991-" + type).orElseThrow();
            for (Train.Axle axle : train.axles()) {
                double[] ours = {type, axle.position() / 1000, axle.load() / 1000, train.usualSpeed() * 0.0036};
                assertThat(ours).as("row %d", row + 2).containsExactly(rows.get(row++), within(1e-6));
            }
        }
        assertThat(row).isEqualTo(rows.size());
    }

    @Test
    void theStandardMixCarriesItsYearlyTonnage() {
        double kilonewtonsPerDay = StandardTrains.findMix("en1991-standard").orElseThrow().stream()
                .mapToDouble(each -> each.perDay() * each.train().weight() / 1000)
                .sum();
        assertThat(kilonewtonsPerDay / 10 * 365).isCloseTo(24.95e6, withinPercentage(0.1));
    }

    /** AREMA's table of Cooper E80 moments gives 1902 kip-ft per rail on a span of 50 ft, and 6447 on 100 ft. */
    @Test
    void cooperE80GivesItsTabulatedMoments() {
        assertThat(greatestCooperMoment(50)).isCloseTo(1902, withinPercentage(0.3));
        assertThat(greatestCooperMoment(100)).isCloseTo(6447, withinPercentage(0.3));
    }

    private static double greatestCooperMoment(double feet) {
        GirderModel girder = new GirderModel(List.of(feet * FOOT), 2, 1);
        Train cooper = StandardTrains.find("cooper-e80").orElseThrow();
        return IntStream.rangeClosed(80, 120)
                        .mapToObj(station -> girder.line(feet * FOOT * station / 200))
                        .map(line -> new MovingTrain(cooper, line))
                        .flatMapToDouble(
                                moving -> IntStream.range(0, 1000).mapToDouble(i -> moving.stress(i * FOOT / 4)))
                        .max()
                        .orElseThrow()
                / (KIP * FOOT);
    }

    @Test
    void aUniformLoadGivesAnEighthOfItsLengthSquared() {
        GirderModel girder = new GirderModel(List.of(50 * FOOT), 1, 1);
        double moment = new MovingTrain(StandardTrains.find("cooper-e80").orElseThrow(), girder.line(25 * FOOT))
                .stress(500 * FOOT);
        assertThat(moment / (KIP * FOOT)).isCloseTo(8 * 50 * 50 / 8.0, within(1e-6));
    }

    @Test
    void aTrainMayJumpBackAndForthOverItsLine() {
        Train train = StandardTrains.find("en1991-6").orElseThrow();
        InfluenceLine line = new GirderModel(List.of(10e3, 20e3, 15e3), 2, 1e7).line(17e3);
        MovingTrain moving = new MovingTrain(train, line);

        for (double front :
                new Random(1).doubles(200, -10e3, train.length() + 55e3).toArray()) {
            double sum = train.axles().stream()
                    .mapToDouble(axle -> axle.load() * line.at(front - axle.position()))
                    .sum();
            assertThat(moving.stress(front)).isCloseTo(sum, within(1e-9));
        }
    }

    @Test
    void continuousBeamsGiveTheirTextbookMoments() {
        GirderModel two = new GirderModel(List.of(20e3, 20e3), 1, 1);
        assertThat(two.line(20e3).peak() / 20e3).isCloseTo(-0.0962, within(5e-5));
        assertThat(two.line(20e3).area() / (20e3 * 20e3)).isCloseTo(-1 / 8.0, within(5e-5));
        assertThat(two.line(10e3).at(10e3) / 20e3).isCloseTo(13 / 64.0, within(1e-9));
        GirderModel three = new GirderModel(List.of(10e3, 10e3, 10e3), 1, 1);
        assertThat(three.line(20e3).area() / 1e8).isCloseTo(-0.1, within(5e-5));
        assertThat(three.line(15e3).area() / 1e8).isCloseTo(0.025, within(5e-5));
        GirderModel unequal = new GirderModel(List.of(10e3, 20e3), 1, 1);
        assertThat(unequal.line(10e3).area() / 1e6).isCloseTo(-(1000 + 8000) / (8 * 30.0), within(0.01));
    }

    @Test
    void impactFollowsTheCodes() {
        assertThat(new Impact(Impact.Code.AREMA, 55.5 * FOOT).factor(40 * MPH)).isCloseTo(1.104, within(5e-4));
        assertThat(new Impact(Impact.Code.AREMA, 130 * FOOT, 0.65, 0).factor(70 * MPH))
                .isCloseTo(1 + 0.22 * 0.65, within(1e-9));
        assertThat(new Impact(Impact.Code.AREMA, 40 * FOOT, 1, 0).factor(5 * MPH))
                .isCloseTo(1 + 0.37 * 0.2, within(1e-9));
        // K = 0.25, so φ′ = 0.33161, and φ″ = 0.20601.
        assertThat(new Impact(Impact.Code.EN1991, 10e3).factor(40e3)).isCloseTo(1.21731, within(1e-5));
        Impact longSpan = new Impact(Impact.Code.EN1991, 40e3);
        assertThat(longSpan.factor(250e6 / 3600)).isCloseTo(longSpan.factor(200e6 / 3600), within(1e-12));
    }

    @Test
    void aGaugeOffTheGirderIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> GirderModel.EXAMPLE.line(60 * FOOT));
    }
}
