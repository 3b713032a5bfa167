package girderwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.testing.Needs;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The example of docs/library.md. */
class LibraryExampleTest {
    @Test
    void theExampleGivesTheFiguresThatThePageStates() {
        // Count one train, in MPa.
        double[] stress = {0, 71, 30, 50, 0};
        Spectrum train = Spectrum.of(sink -> {
            Rainflow counter = new Rainflow(1, sink);
            counter.accept(stress, 0, stress.length);
            counter.residue(sink);
        });

        // Its damage, and the life at 20,000 such trains a year.
        SnCurve curve = SnCurve.of("en1993:71");
        Miner miner = new Miner(curve);
        train.forEach(miner);
        Spectrum perYear = train.times(20_000);
        MinerLife life = new MinerLife(curve, 0, 1, perYear);
        double years = life.years(0);
        double risk = life.distribution(0, 0, Uncertainty.DEFAULT).probability(100);

        // A 2 mm crack at a rivet hole, under the same trains and a dead load.
        double dead = Units.parse("1.24 ksi", Dimension.STRESS);
        CrackModel model = new CrackModel(new CornerAtHole(16, 23, 127, 2), CrackModel.Limits.ofSize(12));
        CrackLife growth = new CrackLife(model, dead, 1, perYear::forEach);
        double crackYears = growth.from(new CrackSize(2, 2)).life();

        assertThat(miner.damage()).isCloseTo(5e-7, withinPercentage(1e-6));
        assertThat(years).isCloseTo(100, withinPercentage(1e-6));
        assertThat(risk).isCloseTo(0.06, withinPercentage(15));
        CrackGrowth crack = new CrackGrowth(model, new CrackSize(2, 2));
        int trains = 0;
        for (; crack.end() == null; trains++) {
            train.forEach((min, max, count) -> crack.accept(dead + min, dead + max, count));
        }
        assertThat(crackYears).isCloseTo(trains / 20_000.0, withinPercentage(0.2));
    }

    @Test
    void thePageShowsThisCode() throws IOException {
        String page = Files.readString(Needs.project("docs/library.md"));
        String source = Files.readString(
                Needs.project("app/fatigue/src/test/java/girderwatch/fatigue/LibraryExampleTest.java"));
        String example = page.substring(page.indexOf("```java") + 7, page.lastIndexOf("```"));
        assertThat(source).containsIgnoringWhitespaces(example);
    }
}
