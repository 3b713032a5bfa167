package girderwatch.signal;

import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A record of one gauge, in MPa. */
@SuppressWarnings("ArrayRecordComponent") // Never changed once made.
record GaugeTrace(String name, double rate, double[] x) {
    private static final Map<String, List<String[]>> FILES = new ConcurrentHashMap<>();

    static GaugeTrace of(String name, double rate, double seconds, DoubleUnaryOperator ofTime) {
        int length = (int) Math.round(seconds * rate);
        return new GaugeTrace(
                name + " at " + rate + " Hz",
                rate,
                IntStream.range(0, length)
                        .mapToDouble(i -> ofTime.applyAsDouble(i / rate))
                        .toArray());
    }

    /** Columns count from 1, time included. */
    static GaugeTrace lerelva(String file, int column) {
        return field("lerelva-" + file + ".txt", 2, column, 1024, 210e3);
    }

    static GaugeTrace rdso(int gauge) {
        return field("rdso-truss-40kmh.txt", 1, gauge - 15, 250, 200e3);
    }

    static List<GaugeTrace> soundFieldGauges() {
        List<GaugeTrace> traces = new ArrayList<>();
        for (int column = 2; column <= 4; column++) {
            traces.add(lerelva("train", column));
            traces.add(lerelva("quiet", column));
        }
        IntStream.rangeClosed(21, 40).filter(gauge -> gauge != 33).forEach(gauge -> traces.add(rdso(gauge)));
        return traces;
    }

    private static GaugeTrace field(String file, int headerLines, int column, double rate, double modulus) {
        List<String[]> rows = FILES.computeIfAbsent(file, name -> {
            try (var lines = Files.lines(Needs.shared("field/" + name))) {
                return lines.skip(headerLines).map(line -> line.split("[ \t]")).toList();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        double[] x = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row[column - 1]) * modulus)
                .toArray();
        return new GaugeTrace(file + " column " + column, rate, x);
    }

    /** Eight bogie pairs over a simple span, between two rests of 10 s; the peak is near 50 MPa. */
    static GaugeTrace train(double rate, double span, double metresPerSecond) {
        double[] axles = IntStream.range(0, 32)
                .mapToDouble(i -> Math.floorDiv(i, 4) * 16.15 + new double[] {0, 1.83, 12.34, 14.17}[i % 4])
                .toArray();
        GaugeTrace unit = of("a train on " + span + " m", rate, 20 + (130 + span) / metresPerSecond, t -> {
            double front = (t - 10) * metresPerSecond;
            return Arrays.stream(axles)
                    .map(axle -> Math.max(0, 1 - Math.abs(2 * (front - axle) / span - 1)))
                    .sum();
        });
        double peak = Arrays.stream(unit.x).max().orElseThrow();
        return unit.map("", value -> 50 * value / peak);
    }

    static double trapezoid(double t, double start, double ramp, double top, double height) {
        return height * Math.max(0, Math.min(1, Math.min(t - start, start + 2 * ramp + top - t) / ramp));
    }

    GaugeTrace map(String change, DoubleUnaryOperator ofValue) {
        return new GaugeTrace(name + change, rate, Arrays.stream(x).map(ofValue).toArray());
    }

    GaugeTrace plus(String change, DoubleUnaryOperator ofTime) {
        double[] sum = x.clone();
        Arrays.setAll(sum, i -> x[i] + ofTime.applyAsDouble(i / rate));
        return new GaugeTrace(name + change, rate, sum);
    }

    GaugeTrace noisy(double deviation, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return map(" with noise " + deviation + " #" + seed, value -> value + deviation * random.nextGaussian());
    }

    GaugeTrace every(int nth) {
        double[] kept = new double[x.length / nth];
        Arrays.setAll(kept, i -> x[i * nth]);
        return new GaugeTrace(name + " thinned by " + nth, rate / nth, kept);
    }

    GaugeTrace from(double seconds) {
        return new GaugeTrace(name + " from " + seconds + " s", rate, Arrays.copyOfRange(x, at(seconds), x.length));
    }

    int at(double seconds) {
        return (int) Math.round(seconds * rate);
    }

    /** The damage of an unscreened count. */
    double damage() {
        Damage damage = new Damage();
        damage.rainflow.accept(x, 0, x.length);
        return damage.total();
    }

    /** Miner's sum on the AREMA category D line, N = 7.21e11 / S³, with no limit below which a cycle is harmless. */
    static final class Damage {
        private double closed;
        final Rainflow rainflow = new Rainflow(1, (min, max, count) -> closed += of(max - min, count));

        double total() {
            double[] open = {closed};
            rainflow.residue((min, max, count) -> open[0] += of(max - min, count));
            return open[0];
        }

        private static double of(double range, double count) {
            return count * range * range * range / 7.21e11;
        }
    }
}
