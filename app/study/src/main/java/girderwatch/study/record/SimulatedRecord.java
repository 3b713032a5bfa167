package girderwatch.study.record;

import girderwatch.bridge.SampleBlock;
import girderwatch.common.InputException;
import girderwatch.common.OutputFile;
import girderwatch.traffic.simulation.Simulation;
import girderwatch.traffic.simulation.Simulator;
import girderwatch.traffic.simulation.Timetable;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** A simulation written as CSV: the time, and a column of stress for each gauge. */
public record SimulatedRecord(long rows, List<Column> columns) {
    private static final long MAX_VALUES = 200_000_000;
    private static final int BLOCK = 4096;

    /** The extremes are NaN for a gauge that gave no reading. */
    public record Column(String name, double minMpa, double maxMpa) {
        static Column of(String name, DoubleSummaryStatistics values) {
            return values.getCount() == 0
                    ? new Column(name, Double.NaN, Double.NaN)
                    : new Column(name, values.getMin(), values.getMax());
        }
    }

    public static SimulatedRecord write(Simulation simulation, Path file) {
        Simulator simulator = new Simulator(simulation, null);
        Timetable timetable = simulation.timetable();
        double expected =
                (double) simulator.samplesOfTrain() * timetable.count() + timetable.leadIn() * simulation.rateHz();
        if (expected * (simulation.gauges().size() + 1) > MAX_VALUES) {
            throw new InputException("the record would hold more than 200 million values; lower --rate or --count");
        }
        Rows rows = new Rows(simulation);
        OutputFile.write(file, writer -> rows.write(simulator, writer));
        return new SimulatedRecord(
                rows.written,
                IntStream.range(0, rows.extremes.size())
                        .mapToObj(i -> Column.of(name(i), rows.extremes.get(i)))
                        .toList());
    }

    private static String name(int input) {
        return "g" + (input + 1);
    }

    /** A number rounded to so many decimals, with no exponent and no trailing zeros. */
    static String plain(double value, int decimals) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "NaN" : "INF";
        }
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static final class Rows {
        private final double rateHz;
        private final List<DoubleSummaryStatistics> extremes;
        private long written;

        Rows(Simulation simulation) {
            rateHz = simulation.rateHz();
            extremes = simulation.gauges().stream()
                    .map(gauge -> new DoubleSummaryStatistics())
                    .toList();
        }

        void write(Simulator simulator, Writer file) throws IOException {
            file.write("time (s)");
            for (int input = 0; input < extremes.size(); input++) {
                file.write("," + name(input) + " (MPa)");
            }
            file.write('\n');
            for (SampleBlock block = new SampleBlock(extremes.size(), BLOCK); simulator.read(block); block.clear()) {
                for (int row = 0; row < block.length(); row++) {
                    write(block, row, file);
                }
            }
        }

        private void write(SampleBlock block, int row, Writer file) throws IOException {
            file.write(plain(written++ / rateHz, 9));
            for (int input = 0; input < extremes.size(); input++) {
                double stress = block.values(input)[row];
                if (Double.isFinite(stress)) {
                    extremes.get(input).accept(stress);
                }
                file.write(',' + plain(stress, 6));
            }
            file.write('\n');
        }
    }
}
