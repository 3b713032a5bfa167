package girderwatch.cli.setup;

import girderwatch.alarm.AlarmRule;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.outlet.Outlets;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DerivedText;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.service.Preflight;
import girderwatch.study.scenario.ScenarioSection;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = {
            "Validate a site, say what would be monitored, and diagnose this machine.",
            "It changes nothing. A fault of the machine, such as SPI being off or a broker that cannot be reached, is reported,"
                    + " but only a fault of the configuration gives exit status 2."
        },
        footer = {"", "Example:", "  girderwatch check site.yaml"})
final class CheckCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private OutputOptions output;

    record Item(String id, String description) {}

    record Result(
            String site,
            List<Item> sources,
            List<Item> channels,
            List<Item> details,
            List<Item> alarms,
            List<Item> outputs,
            List<String> changes,
            List<String> warnings,
            List<String> machine) {}

    @Override
    public void run() {
        SiteConfig site = config.load(output.askedUnits());
        UnitSystem units = output.units(site.units());
        Wiring wiring = Wiring.forService(site);
        if (site.root().get("scenarios").present()) {
            new ScenarioSection(site).check();
        }
        List<String> warnings = new ArrayList<>(wiring.warnings());
        List<Item> outputs =
                new ArrayList<>(List.of(new Item("store", site.dataDir().toString())));
        Outlets outlets = site.outlets();
        warnings.addAll(outlets.warnings());
        outlets.urls().forEach((key, url) -> outputs.add(new Item(key, url)));
        outlets.routes()
                .forEach(route -> outputs.add(new Item(
                        "notify", route.id() + " tells " + route.transport().recipients() + ": " + route.describe())));
        Result result = new Result(
                site.site(),
                wiring.feeds().stream().map(feed -> source(feed, units)).toList(),
                wiring.feeds().stream().flatMap(feed -> channels(feed, units)).toList(),
                site.details().stream().map(detail -> detail(detail, units)).toList(),
                site.alarms().stream().map(CheckCommand::alarm).toList(),
                outputs,
                Preflight.changes(site, wiring),
                warnings,
                Preflight.machine(site, wiring));
        output.print(result, () -> text(result));
    }

    private static Item source(Wiring.Feed feed, UnitSystem units) {
        return new Item(
                feed.spec().id(),
                feed.plan().description() + "; " + units.format(feed.spec().rateHz(), Dimension.FREQUENCY));
    }

    private static Stream<Item> channels(Wiring.Feed feed, UnitSystem units) {
        return feed.spec().channels().stream()
                .map(channel -> new Item(channel.id(), "from " + feed.spec().id() + "; " + channel.describe(units)));
    }

    private static Item alarm(AlarmRule rule) {
        return new Item(rule.id(), Wording.word(rule.severity()) + " at " + rule.detail() + ": " + rule.condition());
    }

    private static Item detail(DetailSpec detail, UnitSystem units) {
        List<String> words = new ArrayList<>(List.of("on "
                + DerivedText.origin(detail, units)
                        .orElse(String.join(" and ", detail.channels().keySet()))));
        DetailStatus fresh = new DetailTracker(detail).status();
        fresh.curves().forEach(miner -> words.add("curve " + miner.label()));
        DetailStatus.Crack crack = fresh.crack();
        if (crack != null) {
            words.add(crack.setup().geometry() + " crack, "
                    + DetailText.size(crack, crack.depthMm(), crack.lengthMm(), units));
        }
        words.add("dead load " + units.format(detail.deadLoad(), Dimension.STRESS));
        words.add("gate " + units.format(detail.gate(), Dimension.STRESS));
        return new Item(detail.id(), String.join("; ", words));
    }

    private static String text(Result result) {
        TextTable table = new TextTable();
        result.sources().forEach(item -> table.row("Source", item.id(), item.description()));
        result.channels().forEach(item -> table.row("Channel", item.id(), item.description()));
        result.details().forEach(item -> table.row("Detail", item.id(), item.description()));
        result.alarms().forEach(item -> table.row("Alarm", item.id(), item.description()));
        result.outputs().forEach(item -> table.row("Output", item.id(), item.description()));
        return "The configuration of site " + result.site() + " is valid.\n\n" + table
                + list("At the next start", result.changes())
                + list("Warnings", result.warnings())
                + (result.machine().isEmpty()
                        ? "\nNothing on this machine was found to be in the way."
                        : list("On this machine", result.machine()));
    }

    private static String list(String title, List<String> lines) {
        StringBuilder text = new StringBuilder(lines.isEmpty() ? "" : "\n" + title + ":\n");
        lines.forEach(
                line -> text.append("  - ").append(Wording.printable(line)).append('\n'));
        return text.toString();
    }
}
