package girderwatch.cli.life;

import static girderwatch.cli.text.FigureText.number;

import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.study.scenario.ScenarioLives;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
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
        List<String> curves = List.copyOf(eras.get(0).damage().keySet());
        TextTable table = new TextTable();
        row(
                table,
                List.of("Past", "Years", "Trains a day", "MGT a year", "Largest range"),
                curves.stream().map(curve -> "Damage, " + curve).toList());
        for (ScenarioLives.Era era : eras) {
            row(
                    table,
                    List.of(
                            era.name(),
                            era.from() + "-" + era.to(),
                            number(era.trainsPerDay()),
                            number(era.mgtPerYear()),
                            units.format(era.maxRangeMpa(), Dimension.STRESS)),
                    era.damage().values().stream().map(UnitSystem::number).toList());
        }
        row(
                table,
                List.of("Sum", "", "", "", ""),
                curves.stream()
                        .map(curve -> number(ScenarioLives.damage(eras, curve)))
                        .toList());
        return table;
    }

    private static TextTable future(List<ScenarioLives.Future> futures, UnitSystem units) {
        List<String> models = new ArrayList<>();
        futures.get(0).miner().forEach(sum -> models.add("Life, " + sum.curve()));
        if (futures.get(0).crack() != null) {
            models.add("Life, crack");
        }
        TextTable table = new TextTable();
        row(table, List.of("Future", "Trains a day", "MGT a year", "Largest range"), models);
        for (ScenarioLives.Future future : futures) {
            List<String> lives = new ArrayList<>();
            future.miner().forEach(sum -> lives.add(FigureText.life(sum.remainingYears())));
            ScenarioLives.Crack crack = future.crack();
            if (crack != null) {
                lives.add(FigureText.life(crack.remainingYears()));
            }
            row(
                    table,
                    List.of(
                            future.name(),
                            number(future.trainsPerDay()),
                            number(future.mgtPerYear()),
                            units.format(future.maxRangeMpa(), Dimension.STRESS)),
                    lives);
        }
        return table;
    }

    private static void row(TextTable table, List<String> first, List<String> rest) {
        table.row(Stream.concat(first.stream(), rest.stream()).toList());
    }
}
