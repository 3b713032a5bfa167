package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.store.file.DataDir;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Worse evidence never gives a better answer: whatever is done to the signal, the service or its store, the life is at
 * most 10% longer than the undisturbed one, unless the verdict calls it an upper bound or unknown.
 *
 * <p>Each seed makes 200 random trains. The undisturbed gauge and each disturbed copy of it are channels of one record,
 * which the service reads with restarts and a damaged store in between. {@code -Dseeds=N} tries more.
 */
class DisturbedLifeTest {
    private static final int TRAINS = 200;
    private static final int RATE = 50;
    private static final int RUNS = 4;

    private enum Harm {
        /** Only the restarts and the store's damage. */
        NONE,
        CLIPPED,
        CLIPPED_NOW_AND_THEN,
        SCATTERED_DROPOUTS,
        LONG_DROPOUTS,
        FAULTS,
        FAULTS_UNDER_TRAINS,
        ALL
    }

    /** These hide nothing that depends on the load, so a verdict that hedged on them would pass too easily. */
    private static final Set<Harm> KEEP_A_LIFE = EnumSet.of(Harm.NONE, Harm.SCATTERED_DROPOUTS);

    @TempDir
    Path dir;

    private final int[] arrivals = new int[TRAINS];

    static IntStream seeds() {
        return IntStream.rangeClosed(1, Integer.getInteger("seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noDisturbanceLengthensALife(int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        GaugeTrace sound = trains(random);
        List<double[]> gauges = Stream.of(Harm.values())
                .map(harm -> disturbed(sound, harm, random))
                .toList();
        String models = seed % 2 == 0
                ? "sn: {curve: 'en1993:71', prior-damage: 0}"
                : "sn: {curve: 'arema:D', prior-damage: 0}, crack: {depth: 2 mm, length: 2 mm, thickness: 16 mm,"
                        + " hole-diameter: 23 mm, width: 130 mm}";

        Path config = site(models, Harm.values());
        int written = 0;
        for (int run = 1; run <= RUNS; run++) {
            int upTo = run == RUNS ? sound.x().length : random.nextInt(written + 1, sound.x().length * run / RUNS);
            append(gauges, written, upTo);
            written = upTo;
            Cli.run("run", config, "--exit-at-end").text();
            if (run < RUNS) {
                damageStore(random);
            }
        }
        JsonNode details = Cli.run("status", config, "--json").json().path("details");
        JsonNode truth =
                Cli.run("analyze", site(models, Harm.NONE), "--json").json().at("/details/0/verdict");

        double years = truth.path("remaining_years").asDouble();
        assertThat(years).isPositive();
        assertThat(truth.path("at_most").asBoolean()).isFalse();
        for (Harm harm : Harm.values()) {
            JsonNode verdict =
                    details.path(List.of(Harm.values()).indexOf(harm)).path("verdict");
            boolean hedged = verdict.path("at_most").asBoolean()
                    || verdict.path("outlook").asText().equals("unknown");
            System.out.printf(
                    "PROP %d %s %.3f %s %s%n",
                    seed,
                    harm,
                    verdict.path("remaining_years").asDouble() / years,
                    hedged,
                    verdict.path("findings").findValuesAsText("code"));
            assertThat(hedged && KEEP_A_LIFE.contains(harm))
                    .as("%s: %s", harm, verdict)
                    .isFalse();
            if (!hedged) {
                assertThat(verdict.path("remaining_years").asDouble(Double.POSITIVE_INFINITY) / years)
                        .as("%s: %s", harm, verdict)
                        .isBetween(0.5, 1.1);
            }
        }
    }

    /** Trains of 70 to 115 MPa that last 4 to 12 s, whose cars swing the stress by up to 60%, with quiet in between. */
    private GaugeTrace trains(SplittableRandom random) {
        double[] x = new double[(TRAINS * 30 + 20) * RATE];
        int end = 0;
        for (int train = 0; train < TRAINS; train++) {
            arrivals[train] = end + random.nextInt(12 * RATE, 18 * RATE);
            double seconds = random.nextDouble(4, 12);
            double peak = random.nextDouble(70, 115);
            double swing = random.nextDouble(0.1, 0.3);
            double carSeconds = random.nextDouble(0.8, 2);
            end = arrivals[train] + (int) (seconds * RATE);
            for (int i = arrivals[train]; i < end; i++) {
                double t = (double) (i - arrivals[train]) / RATE;
                double onSpan = Math.min(1, Math.min(t, seconds - t));
                x[i] = peak * onSpan * (1 - swing - swing * Math.cos(2 * Math.PI * t / carSeconds));
            }
        }
        return new GaugeTrace("trains", RATE, Arrays.copyOf(x, end + 20 * RATE)).noisy(0.2, random.nextLong());
    }

    private double[] disturbed(GaugeTrace sound, Harm harm, SplittableRandom random) {
        Clipping clipping = anyOf(Clipping.values(), random);
        double[] clipped = clipping.of(sound, 1, random.nextDouble(60, 105)).x();
        double[] x = (harm == Harm.CLIPPED || harm == Harm.ALL ? clipped : sound.x()).clone();
        for (int train = 0; train + 1 < TRAINS && harm == Harm.CLIPPED_NOW_AND_THEN; train++) {
            if (random.nextInt(3) == 0) {
                System.arraycopy(clipped, arrivals[train], x, arrivals[train], arrivals[train + 1] - arrivals[train]);
            }
        }
        if (harm == Harm.SCATTERED_DROPOUTS || harm == Harm.ALL) {
            dropOut(x, random.nextInt(1, 10), random);
        }
        if (harm == Harm.LONG_DROPOUTS || harm == Harm.ALL) {
            dropOut(x, random.nextInt(RATE, 20 * RATE), random);
        }
        if (harm == Harm.FAULTS || harm == Harm.FAULTS_UNDER_TRAINS || harm == Harm.ALL) {
            for (int arrival : arrivals) {
                if (random.nextInt(harm == Harm.FAULTS_UNDER_TRAINS ? 4 : 8) < 3) {
                    int from = harm == Harm.FAULTS_UNDER_TRAINS
                            ? arrival + random.nextInt(RATE, 2 * RATE)
                            : random.nextInt(5 * RATE, x.length - 10 * RATE);
                    injectBriefFault(x, from, random);
                }
            }
        }
        return x;
    }

    /** Takes out about a tenth of the samples, in gaps of up to so many. */
    private static void dropOut(double[] x, int longest, SplittableRandom random) {
        for (int i = random.nextInt(18 * longest); i < x.length - 10 * RATE; i += random.nextInt(1, 10 * longest)) {
            int to = Math.min(x.length - 10 * RATE, i + 1 + random.nextInt(longest));
            Arrays.fill(x, i, to, Double.NaN);
            i = to;
        }
    }

    private static void injectBriefFault(double[] x, int from, SplittableRandom random) {
        InjectedFault fault = anyOf(InjectedFault.values(), random);
        if (fault != InjectedFault.STEP && fault != InjectedFault.NEW_GAUGE) {
            GaugeTrace part = new GaugeTrace("", RATE, Arrays.copyOfRange(x, from, from + 2 * RATE));
            System.arraycopy(fault.into(part, 0, random).x(), 0, x, from, 2 * RATE);
        }
    }

    private static <T> T anyOf(T[] choices, SplittableRandom random) {
        return choices[random.nextInt(choices.length)];
    }

    private Path site(String models, Harm... harms) throws IOException {
        StringBuilder channels = new StringBuilder();
        StringBuilder details = new StringBuilder();
        for (Harm harm : harms) {
            channels.append("\n  - {id: %1$s, input: %1$s}".formatted(harm));
            details.append("\n  - {id: %1$s, channel: %1$s, %2$s, forecast: {uncertainty: {samples: 0}}}"
                    .formatted(harm, models));
        }
        return Files.writeString(dir.resolve(harms.length + ".yaml"), """
                site: test
                sources: [{id: logger, type: file, path: record.csv, rate: %d Hz, pace: max}]
                channels:%s
                details:%s
                """.formatted(RATE, channels, details));
    }

    private void append(List<double[]> gauges, int from, int to) throws IOException {
        StringBuilder text = new StringBuilder();
        if (from == 0) {
            text.append(String.join(
                            ",",
                            Stream.of(Harm.values())
                                    .map(harm -> harm + " (kPa)")
                                    .toList()))
                    .append('\n');
        }
        for (int i = from; i < to; i++) {
            for (double[] gauge : gauges) {
                double value = gauge[i];
                text.append(
                                Double.isFinite(value)
                                        ? Long.toString(Math.round(1e3 * value))
                                        : Double.isNaN(value) ? "NAN" : value > 0 ? "INF" : "-INF")
                        .append(',');
            }
            text.setCharAt(text.length() - 1, '\n');
        }
        Files.writeString(dir.resolve("record.csv"), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private void damageStore(SplittableRandom random) throws IOException {
        Path store = new DataDir(dir.resolve("state")).store();
        try (RandomAccessFile file = new RandomAccessFile(store.toFile(), "rw")) {
            byte[] rubbish = new byte[4096];
            random.nextBytes(rubbish);
            switch (random.nextInt(4)) {
                case 0 -> file.setLength(random.nextLong(file.length()));
                case 1 -> file.write(rubbish);
                case 2 -> {
                    file.seek(random.nextLong(file.length() - rubbish.length));
                    file.write(rubbish);
                }
                default -> Files.delete(store);
            }
        }
    }
}
