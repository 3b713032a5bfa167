package girderwatch.cli.life;

import static girderwatch.cli.text.FigureText.number;

import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.study.scenario.ScenarioLives;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What {@code scenarios} finds, for people. */
final class ScenarioText {
    private ScenarioText() {}

    static String of(ScenarioLives lives, UnitSystem units) {
        StringBuilder text = new StringBuilder("Detail " + lives.id() + ", " + lives.place() + "\n\n");
        if (!lives.past().isEmpty()) {
            text.append(past(lives.past(), units)).append('\n');
        }
        if (!lives.scenarios().isEmpty()) {
            text.append(future(lives.scenarios(), units));
        }
        lives.notes().forEach(note -> text.append('\n').append(note));
        return text.append('\n').toString();
    }

    private static TextTable past(List<ScenarioLives.Era> eras, UnitSystem units) {
        Set<String> curves = eras.get(0).damage().keySet();
        TextTable table = new TextTable("Past", "Years", "Trains a day", "MGT a year", "Largest range")
                .and(curves.stream().map(curve -> "Damage, " + curve));
        for (ScenarioLives.Era era : eras) {
            String range = units.format(era.maxRangeMpa(), Dimension.STRESS);
            table.row(
                            era.name(),
                            era.from() + "-" + era.to(),
                            number(era.trainsPerDay()),
                            number(era.mgtPerYear()),
                            range)
                    .and(era.damage().values().stream().map(UnitSystem::number));
        }
        return table.row("Sum", "", "", "", "")
                .and(curves.stream().map(curve -> number(ScenarioLives.damage(eras, curve))));
    }

    private static TextTable future(List<ScenarioLives.Future> futures, UnitSystem units) {
        TextTable table = new TextTable("Future", "Trains a day", "MGT a year", "Largest range")
                .and(futures.get(0).miner().stream().map(sum -> "Life, " + sum.curve()))
                .and(Stream.ofNullable(futures.get(0).crack()).map(crack -> "Life, crack"));
        for (ScenarioLives.Future future : futures) {
            String range = units.format(future.maxRangeMpa(), Dimension.STRESS);
            table.row(future.name(), number(future.trainsPerDay()), number(future.mgtPerYear()), range)
                    .and(future.miner().stream().map(sum -> FigureText.life(sum.remainingYears())))
                    .and(Stream.ofNullable(future.crack()).map(crack -> FigureText.life(crack.remainingYears())));
        }
        return table;
    }
}
