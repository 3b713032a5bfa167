package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.common.Nearest;
import girderwatch.config.ScenarioSection;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.DetailSpec;
import girderwatch.monitor.DetailStatus.Outlook;
import girderwatch.monitor.Saved;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scenarios",
        header = "Compare what heavier cars, more trains or a speed limit would cost in life.",
        description = "It runs each traffic under 'scenarios.future' over the girder, after the eras under"
                + " 'scenarios.past' and whatever has been monitored. With no futures given, it compares cars of 263, 286"
                + " and 315 kip. CONFIG needs only 'site', 'details' and the girder.",
        footer = {
            "",
            "Example:",
            "  site: my-bridge",
            "  details: [{id: flange, sn: {curve: \"arema:D\"}}]",
            "  scenarios: {span: 55.5 ft, girders: 2, section-modulus: 2641 in3}",
            "",
            "  girderwatch scenarios girder.yaml --per-day 20 --units us"
        })
final class ScenariosCommand implements Callable<Integer> {
    @Mixin
    private ConfigFile config;

    @Option(names = "--detail", paramLabel = "ID", description = "Only this detail. Default: all.")
    private @Nullable String detail;

    @Option(
            names = "--per-day",
            paramLabel = "N",
            description = "Trains a day of the three heavy-axle trains. Default: 60.")
    private @Nullable Double perDay;

    @Option(names = "--fresh", description = "Leave out what has been monitored.")
    private boolean fresh;

    @Mixin
    private Output output;

    record Result(String site, List<ScenarioLives> details) {}

    @Override
    public Integer call() {
        if (perDay != null && !(perDay > 0 && perDay <= 10_000)) {
            throw new InputException("--per-day: must be above 0 and at most 10000");
        }
        SiteConfig site = config.load();
        UnitSystem units = output.units(site.units());
        List<ScenarioLives> lives;
        if (fresh || !StoreReader.exists(site.dataDir())) {
            lives = compare(site, Saved.NOTHING, units);
        } else {
            try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
                lives = compare(site, store.saved(), units);
            }
        }
        output.print(
                new Result(site.site(), lives),
                () -> lives.stream().map(each -> text(each, units)).collect(Collectors.joining("\n")));
        return 0;
    }

    private List<ScenarioLives> compare(SiteConfig site, Saved saved, UnitSystem units) {
        ScenarioSection section = new ScenarioSection(site);
        List<ScenarioSection.Era> past = section.past();
        List<ScenarioSection.Scenario> future = section.future(perDay == null ? Double.NaN : perDay);
        return details(site).stream()
                .map(each -> ScenarioLives.of(each, section.place(each, units), past, future, saved))
                .toList();
    }

    private List<DetailSpec> details(SiteConfig site) {
        List<DetailSpec> chosen = site.details().stream()
                .filter(each -> detail == null || each.id().equals(detail))
                .toList();
        if (detail != null && chosen.isEmpty()) {
            List<String> ids = site.details().stream().map(DetailSpec::id).toList();
            throw new InputException("--detail: there is no detail '" + detail + "'; " + Nearest.hint(detail, ids));
        }
        List<DetailSpec> assessed = chosen.stream()
                .filter(each -> each.hasCurve() || each.hasCrack())
                .toList();
        if (assessed.isEmpty()) {
            throw site.root().get("details").error("a life needs a detail with 'sn' or 'crack'");
        }
        return assessed;
    }

    private static String text(ScenarioLives lives, UnitSystem units) {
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
                        .map(curve -> number(eras.stream()
                                .mapToDouble(era -> era.damage().getOrDefault(curve, 0.0))
                                .sum()))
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
            future.miner().forEach(sum -> lives.add(life(sum.outlook(), sum.remainingYears())));
            ScenarioLives.Crack crack = future.crack();
            if (crack != null) {
                lives.add(life(crack.outlook(), crack.remainingYears()));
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

    private static String life(Outlook outlook, double years) {
        return switch (outlook) {
            case FINITE -> years <= 0 ? "used up" : UnitSystem.number(years) + " years";
            case UNLIMITED -> "unlimited";
            case UNKNOWN -> "unknown";
        };
    }

    private static String number(double value) {
        return Double.isNaN(value) ? "-" : UnitSystem.number(value);
    }

    private static void row(TextTable table, List<String> first, List<String> rest) {
        table.row(Stream.concat(first.stream(), rest.stream()).toArray(String[]::new));
    }
}
