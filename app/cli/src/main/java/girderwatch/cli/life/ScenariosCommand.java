package girderwatch.cli.life;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.store.StoreReader;
import girderwatch.study.scenario.ScenarioLives;
import girderwatch.study.scenario.ScenarioSection;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "scenarios",
        description = {
            "Compare what heavier cars, more trains or a speed limit would cost in life.",
            "It runs each traffic under 'scenarios.future' over the girder, after the eras under"
                    + " 'scenarios.past' and whatever has been monitored. With no futures given, it compares cars of 263, 286"
                    + " and 315 kip. CONFIG needs only 'site', 'details' and the girder."
        },
        footer = {
            "",
            "Example:",
            "  site: my-bridge",
            "  details: [{id: flange, sn: {curve: \"arema:D\"}}]",
            "  scenarios: {span: 55.5 ft, girders: 2, section-modulus: 2641 in3}",
            "",
            "  girderwatch scenarios girder.yaml --per-day 20 --units us"
        })
final class ScenariosCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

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
    private OutputOptions output;

    record Result(String site, List<ScenarioLives> details) {}

    @Override
    public void run() {
        if (perDay != null && !(perDay > 0 && perDay <= 10_000)) {
            throw new InputException("--per-day: must be above 0 and at most 10000");
        }
        SiteConfig site = config.load();
        UnitSystem units = output.units(site.units());
        List<ScenarioLives> lives;
        if (fresh || !StoreReader.exists(site.dataDir())) {
            lives = compare(site, SavedSite.NOTHING, units);
        } else {
            try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
                lives = compare(site, store.saved(), units);
            }
        }
        output.print(
                new Result(site.site(), lives),
                () -> lives.stream().map(each -> ScenarioText.of(each, units)).collect(Collectors.joining("\n")));
    }

    private List<ScenarioLives> compare(SiteConfig site, SavedSite saved, UnitSystem units) {
        ScenarioSection section = new ScenarioSection(site);
        List<ScenarioSection.Era> past = section.past();
        List<ScenarioSection.Scenario> future = section.future(perDay == null ? Double.NaN : perDay);
        List<DetailSpec> details = details(site);
        details.forEach(each -> each.warnings().forEach(output::warn));
        return details.stream()
                .map(each -> ScenarioLives.of(each, section.place(each, units), past, future, saved))
                .toList();
    }

    private List<DetailSpec> details(SiteConfig site) {
        List<DetailSpec> assessed = DetailOption.chosen(site, detail).stream()
                .filter(each -> each.hasCurve() || each.hasCrack())
                .toList();
        if (assessed.isEmpty()) {
            throw site.root().get("details").error("a life needs a detail with 'sn' or 'crack'");
        }
        return assessed;
    }
}
