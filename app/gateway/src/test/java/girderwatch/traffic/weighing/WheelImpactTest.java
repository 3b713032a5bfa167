package girderwatch.traffic.weighing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.traffic.SecondSimulator;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A second simulator's train of 353 kN axles, with blows that are added to its detector's record here. */
class WheelImpactTest {
    private static final List<Train.Axle> AXLES =
            StandardTrains.find("hal-315").orElseThrow().axles().subList(0, 18 + 4 * 10).stream()
                    .map(axle -> new Train.Axle(axle.position(), axle.load() > 340e3 ? 353e3 : axle.load()))
                    .toList();
    private static final int FLAT = 18 + 4 * 4 + 2;
    private static final double DETECTOR_AT = 3000;

    private final SecondSimulator crossing = new SecondSimulator();

    WheelImpactTest() {
        crossing.stations = new double[] {4229, 8458, 12_687, DETECTOR_AT};
        crossing.firstDetector = 3;
        crossing.rateHz = 1000;
        crossing.noise = 0.2;
        crossing.kick = 0.05;
        crossing.lead = 4;
    }

    @ParameterizedTest
    @CsvSource({"18, 0.01, 0", "-18, 0.01, 100", "8, 0.01, -120", "25, 1, 0", "-12, 1, 0"})
    void aFlatIsAnImpactAndNoOverweight(double metresPerSecond, double blowSeconds, double offsetMm) {
        double velocity = 1000 * metresPerSecond;
        double[][] stress = crossing.at(AXLES, velocity);
        double speed = Math.abs(velocity);
        double over = crossing.lead
                + (AXLES.get(FLAT).position() + (velocity > 0 ? DETECTOR_AT : crossing.span - DETECTOR_AT)) / speed;
        double greatest = 0;
        for (int i = 0; i < stress[3].length; i++) {
            double along = (i / crossing.rateHz - over) * speed;
            double phase = (along - offsetMm) / speed / blowSeconds;
            if (Math.abs(along) < 500 && Math.abs(phase) < 0.5) {
                double share = Math.pow(Math.cos(Math.PI * along / 1000), 2);
                double blow = 267e3 * Math.cos(Math.PI * phase);
                stress[3][i] += blow * 7e-5 * share;
                greatest = Math.max(greatest, (353e3 + blow) * share);
            }
        }

        Consist consist = WeigherTest.weigh(crossing, stress).consist();

        assertThat(consist.axles().get(FLAT).load()).isCloseTo(353e3, withinPercentage(5));
        assertThat(consist.peaks().get(FLAT)).isCloseTo(greatest, withinPercentage(6));
        assertThat(Overweight.describe(consist, 315 * Units.KIP, 360e3)).isEmpty();
        assertThat(WheelImpact.describe(consist, 1.4).orElseThrow())
                .startsWith("axle 37, of car 8,")
                .doesNotContain("are over");
    }

    @ParameterizedTest
    @CsvSource({"18, 620", "-18, 620", "10, 450"})
    void anAxleThatIsReallyHeavyIsOverweightAndNoImpact(double metresPerSecond, double kilonewtons) {
        List<Train.Axle> axles = new ArrayList<>(AXLES);
        axles.set(FLAT, new Train.Axle(AXLES.get(FLAT).position(), 1000 * kilonewtons));

        Consist consist = WeigherTest.weigh(crossing, crossing.at(axles, 1000 * metresPerSecond))
                .consist();

        assertThat(consist.axles().get(FLAT).load()).isCloseTo(1000 * kilonewtons, withinPercentage(5));
        assertThat(Overweight.describe(consist, 500 * Units.KIP, 360e3).orElseThrow())
                .startsWith("axle 37, of car 8,");
        assertThat(WheelImpact.describe(consist, 1.3)).isEmpty();
    }

    @Test
    void carsKeepTheirNumbersWhenTheTrainIsPushed() {
        double length = AXLES.get(AXLES.size() - 1).position();
        List<Train.Axle> pushed = new ArrayList<>();
        for (int i = AXLES.size() - 1; i >= 0; i--) {
            pushed.add(new Train.Axle(
                    length - AXLES.get(i).position(),
                    i == FLAT ? 620e3 : AXLES.get(i).load()));
        }

        Consist consist =
                WeigherTest.weigh(crossing, crossing.at(pushed, -15_000)).consist();

        assertThat(Overweight.describe(consist, 315 * Units.KIP, 360e3).orElseThrow())
                .startsWith("car 8 of 13")
                .contains("axle 37, of car 8,");
    }
}
