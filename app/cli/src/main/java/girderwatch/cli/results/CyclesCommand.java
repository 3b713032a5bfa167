package girderwatch.cli.results;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.query.evidence.LargestCycles;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "cycles",
        description = {
            "List a detail's largest cycles, and where each came from.",
            "Stresses include the dead load. Each has the time and the train of its peak, and for a record the file and row. 'export raw --seq' then gives the samples."
        },
        footer = {"", "Example:", "  girderwatch cycles site.yaml --detail g1-flange --top 5"})
final class CyclesCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private DetailOption detail;

    @Option(names = "--top", paramLabel = "N", description = "How many to list. Default: 10.")
    private int top = 10;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        DetailSpec spec = detail.in(site);
        if (top < 1 || top > LargestCycles.MAX_CYCLES) {
            throw new InputException("--top: must be from 1 to " + LargestCycles.MAX_CYCLES);
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            List<LargestCycles.Cycle> cycles = LargestCycles.of(store, spec, top, output::warn);
            output.print(
                    cycles,
                    () -> cycles.isEmpty() ? "No cycle of " + spec.id() + " has been counted." : text(cycles, site));
        }
    }

    private String text(List<LargestCycles.Cycle> cycles, SiteConfig site) {
        UnitSystem units = output.units(site.units());
        TextTable table = new TextTable("Range", "Min", "Max", "Count", "Peak at", "Train", "Seq", "From");
        for (LargestCycles.Cycle cycle : cycles) {
            Instant time = cycle.time();
            table.row(
                    units.format(cycle.range(), Dimension.STRESS),
                    units.format(cycle.minMpa(), Dimension.STRESS),
                    units.format(cycle.maxMpa(), Dimension.STRESS),
                    UnitSystem.number(cycle.count()),
                    time == null ? "" : site.calendar().format(time),
                    Objects.toString(cycle.number(), ""),
                    Objects.toString(cycle.seq(), ""),
                    !cycle.exact()
                            ? "the stored spectra"
                            : cycle.file() == null ? "the archive" : cycle.file() + ", row " + cycle.row());
        }
        return table.toString();
    }
}
