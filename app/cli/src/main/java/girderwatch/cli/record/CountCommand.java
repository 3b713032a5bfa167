package girderwatch.cli.record;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.RecordFileOptions;
import girderwatch.common.InputException;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.records.StressHistory;
import girderwatch.records.history.RecordSelection;
import girderwatch.study.record.CountingMethod;
import girderwatch.study.record.CycleList;
import girderwatch.study.record.CycleTotals;
import girderwatch.study.record.RangeChart;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "count",
        description = {
            "Count the stress cycles in one column of a record.",
            "Counts exactly, with no bins, screening or zeroing. Rainflow follows ASTM E1049, with what stays open as"
                    + " half cycles. Missing values are skipped and reported. Values with no unit are taken as MPa."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch count train.csv --column S21 --modulus '200 GPa' --curve en1993:71",
            "  girderwatch count 'logger/*.dat' --column 3 --unit microstrain --modulus '210 GPa' --json"
        })
final class CountCommand implements Callable<Integer> {

    @Mixin
    private RecordFileOptions files;

    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description = "The column's name without its unit, or its number from 1, a time column included."
                    + " Not needed where there is one column of data.")
    private @Nullable String column;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The values' unit, such as MPa, ksi, m/m or microstrain. Default: the file's own.")
    private @Nullable String unit;

    @Option(
            names = "--modulus",
            paramLabel = "STRESS",
            description = "Young's modulus, which strain needs, such as '210 GPa'.")
    private @Nullable String modulus;

    @Option(
            names = "--gauge-factor",
            order = 3,
            paramLabel = "K",
            description = "For a fibre Bragg grating's wavelengths, in nm or pm. Default: 0.78.")
    private @Nullable Double gaugeFactor;

    @Option(
            names = "--gate",
            paramLabel = "STRESS",
            description = "Drop the cycles with a smaller range, such as '1 MPa'. Default: 0.")
    private String gate = "0";

    @Option(
            names = "--method",
            paramLabel = "rainflow|reservoir",
            description = "How cycles are counted. Default: rainflow.")
    private CountingMethod method = CountingMethod.RAINFLOW;

    @Option(
            names = "--curve",
            paramLabel = "ID",
            description = "The S-N curve for Miner's sum, such as arema:D or en1993:71.")
    private @Nullable String curve;

    @Option(names = "--list", description = "List every cycle too.")
    private boolean list;

    @Option(
            names = {"--chart", "--svg"},
            paramLabel = "FILE",
            description = "Draw the histogram of ranges, as SVG.")
    private @Nullable Path chart;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SnCurve sn = curve == null ? null : OptionValues.curve(curve);
        // Zero is the same in every unit.
        double minRange = gate.matches("0+\\.?0*") ? 0 : OptionValues.notNegative("--gate", gate, Dimension.STRESS);
        try (CycleList cycles = list ? new CycleList() : null) {
            RangeChart histogram = chart == null ? null : new RangeChart(output.units());
            CycleSink[] extras =
                    Stream.of(cycles, histogram).filter(Objects::nonNull).toArray(CycleSink[]::new);
            CycleTotals totals = new CycleTotals(sn == null ? null : new Miner(sn), extras);
            StressHistory.Summary read = method.count(this::read, minRange, totals, output::warn);
            if (chart != null && histogram != null) {
                histogram.write(chart, "Stress ranges in column " + read.column(), sn);
            }
            read.findings().warnings().forEach(output::warn);
            CountText report = new CountText(read, totals, sn, cycles);
            if (output.json()) {
                report.printJson(output.out());
            } else {
                report.printText(output.out(), output.units());
            }
        }
        return 0;
    }

    private StressHistory.Summary read(StressHistory.Sink counter) {
        RecordSelection selection =
                new RecordSelection(files.paths(), List.of(Optional.ofNullable(column)), "--column", files.options());
        if (gaugeFactor != null && !(gaugeFactor >= 0.1 && gaugeFactor <= 10)) {
            throw new InputException("--gauge-factor: must be from 0.1 to 10; a bare grating has about 0.78");
        }
        StressHistory.Scale scale = new StressHistory.Scale(unit(), modulus == null ? null : modulus(), gaugeFactor);
        return RecordFileOptions.withProgress(
                output.err(), progress -> StressHistory.read(selection, scale, counter, progress));
    }

    private @Nullable Unit unit() {
        return unit == null
                ? null
                : Units.find(unit)
                        .filter(StressHistory::isCountable)
                        .orElseThrow(() -> new InputException("--unit: '" + unit
                                + "' is not a unit of stress or strain, such as MPa, ksi, m/m or microstrain"));
    }

    private double modulus() {
        double value = modulus == null ? Double.NaN : OptionValues.positive("--modulus", modulus, Dimension.STRESS);
        if (value < 1e3 || value > 1e6) {
            throw new InputException(
                    "--modulus: '" + modulus + "' is not between 1 and 1000 GPa; steel has about 210 GPa");
        }
        return value;
    }
}
