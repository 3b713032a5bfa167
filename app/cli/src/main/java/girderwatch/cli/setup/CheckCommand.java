package girderwatch.cli.setup;

import girderwatch.alarm.AlarmRule;
import girderwatch.cli.Main;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.outlet.Outlets;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DerivedText;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.service.Preflight;
import girderwatch.service.hardware.HardwareCheck;
import girderwatch.service.hardware.HardwareReport;
import girderwatch.study.scenario.ScenarioSection;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = {
            "Validate a site, say what would be monitored, and diagnose this machine.",
            "It changes nothing. A fault of the machine, such as SPI being off or a broker that cannot be reached, is reported,"
                    + " but only a fault of the configuration gives exit status 2.",
            "With --hardware it reads each converter for a minute and times the disk, gives a verdict and writes a report."
                    + " The service must be stopped. The exit status is 1 if the hardware fails."
        },
        footer = {"", "Examples:", "  girderwatch check site.yaml", "  girderwatch check site.yaml --hardware"})
final class CheckCommand implements Callable<Integer> {
    private static final double MAX_TEST_SECONDS = 3600;

    @Mixin
    private ConfigArgument config;

    @Option(names = "--hardware", description = "Test the converters and the disk.")
    private boolean hardware;

    @Option(names = "--for", paramLabel = "TIME", description = "How long --hardware reads. Default: 1 min.")
    private @Nullable String duration;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Where --hardware writes its report. Default: a new file in the temporary folder.")
    private @Nullable Path out;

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
    public Integer call() throws IOException, InterruptedException {
        if (!hardware && (duration != null || out != null)) {
            throw new InputException("--for and --out go with --hardware");
        }
        SiteConfig site = config.load(output.askedUnits());
        UnitSystem units = output.units(site.units());
        Wiring wiring = Wiring.forService(site);
        if (site.root().get("scenarios").present()) {
            new ScenarioSection(site).check();
        }
        if (hardware) {
            return testHardware(site, wiring, units);
        }
        List<String> warnings = new ArrayList<>(wiring.warnings());
        List<Item> outputs =
                new ArrayList<>(List.of(new Item("store", site.dataDir().toString())));
        Outlets outlets = site.outlets();
        warnings.addAll(outlets.warnings());
        warnings.addAll(site.remoteWarnings());
        outlets.operators()
                .keySet()
                .forEach(id -> outputs.add(new Item("operator", id + " may change limits and routes remotely")));
        site.remoteSettings().settings().forEach(setting -> outputs.add(new Item("remote", setting.describe())));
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
        return 0;
    }

    private int testHardware(SiteConfig site, Wiring wiring, UnitSystem units)
            throws IOException, InterruptedException {
        double seconds = OptionValues.positive("--for", Objects.requireNonNullElse(duration, "1 min"), Dimension.TIME);
        if (seconds < 1 || seconds > MAX_TEST_SECONDS) {
            throw new InputException("--for: must be from 1 s to 1 h");
        }
        // The service's user can seldom write to the folder that 'sudo -u' leaves it in.
        Path file = out != null
                ? out
                : Path.of(
                        System.getProperty("java.io.tmpdir"),
                        "girderwatch-hardware-" + Instant.now().getEpochSecond() + ".json");
        if (Files.isDirectory(file)
                || !Files.isWritable(
                        Files.exists(file) ? file : file.toAbsolutePath().resolveSibling(""))) {
            throw InputException.in(file, "the report cannot be written there; name another file with --out");
        }
        HardwareCheck check = new HardwareCheck(site, wiring);
        output.err().println("Reading the converters for " + units.format(seconds, Dimension.TIME) + ".");
        output.err().flush();
        HardwareReport report = check.run(seconds, Main.version());
        Files.writeString(file, Json.write(report) + "\n");
        output.print(report, () -> HardwareText.of(report, file, units));
        return report.verdict() == HardwareReport.Grade.FAIL ? 1 : 0;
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
