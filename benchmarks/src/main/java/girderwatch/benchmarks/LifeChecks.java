package girderwatch.benchmarks;

import static girderwatch.benchmarks.ValidationBenchmark.json;
import static girderwatch.benchmarks.ValidationBenchmark.print;
import static girderwatch.benchmarks.ValidationBenchmark.shared;
import static girderwatch.units.Units.INCH;
import static java.lang.Double.parseDouble;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** Lives, against the papers and against fatigue tests. */
record LifeChecks(ValidationBenchmark run) {
    /** A forecast's percentiles, over the life that the specimen really had left. */
    private record Forecast(double p5, double p50, double p95) {}

    void papers() throws IOException {
        print(
                "Schneider's weld: %.3f years (paper 9.6, check 9.66)",
                life("stiffener", "stiffener-weld").at("/miner/remaining_years").asDouble());
        for (String cars : List.of("hal-263", "hal-286", "hal-315")) {
            JsonNode detail = life("girder", cars);
            StringBuilder line = new StringBuilder(cars);
            for (JsonNode curve : detail.findParents("curve")) {
                line.append(String.format(
                        Locale.ROOT,
                        ", %s %.4g",
                        curve.get("curve").asText(),
                        curve.get("remaining_years").asDouble()));
            }
            print(
                    "%s years; smallest growing crack %.4f in",
                    line, life("hole", cars).at("/crack/threshold_depth_mm").asDouble() / INCH);
        }
        print(
                "falling limit: %.1f years (check 142.7)",
                life("falling", "hal-263").at("/miner/remaining_years").asDouble());
        List<String[]> rows =
                new ArrayList<>(ValidationBenchmark.rows(run.examples.resolve("expected-crack-lives.csv")));
        rows.add(new String[] {"to-thickness", "hal-315-overloads-5", "0.09", "0.09", ""});
        rows.add(new String[] {"to-thickness", "hal-315-overloads-60", "0.09", "0.09", ""});
        for (String[] row : rows) {
            JsonNode cycles = json(
                            "life",
                            run.examples.resolve("site.yaml"),
                            "--detail",
                            row[0],
                            "--spectrum",
                            run.examples.resolve(row[1] + ".csv"),
                            "--samples",
                            0,
                            "--depth",
                            row[2] + " in",
                            "--length",
                            row[3] + " in")
                    .at("/crack/remaining_cycles");
            print(
                    "%-13s %-21s %5s x %5s in: %9.4g cycles, check %s",
                    row[0],
                    row[1],
                    row[2],
                    row[3],
                    cycles.isNull() ? Double.POSITIVE_INFINITY : cycles.asDouble(),
                    row[4].isEmpty() ? "none" : row[4]);
        }
    }

    /** Five readings from the first third of each test, with seeded errors of 0.1 mm, at 1000 cycles a day. */
    void learning() throws IOException {
        List<String[]> rows = shared("field/virkler-1979.csv");
        for (double prior : rows.isEmpty() ? new double[0] : new double[] {0.5, 1, 2}) {
            String crack = "width: 152.4 mm, length: 9 mm, final-size: 49.8 mm, law: {advance: " + 6.315e-8 * prior
                    + " mm, at: 1 MPa√m, exponent: 3}";
            Random noise = new Random(1);
            List<Forecast> forecasts = new ArrayList<>();
            for (int panel = 1; panel < rows.get(0).length; panel++) {
                double[] cycles = column(rows, panel);
                UnivariateFunction length = new LinearInterpolator().interpolate(cycles, column(rows, 0));
                StringBuilder readings = new StringBuilder();
                for (int at = 0; at <= 85_000; at += 21_250) {
                    readings.append(at / 1000.0 + "," + (length.value(at) + 0.1 * noise.nextGaussian()) + ",0.1\n");
                }
                forecasts.add(forecast(crack, readings, cycles[cycles.length - 1] - 85_000));
            }
            boolean met = summarise("Virkler, prior rate x " + prior, forecasts);
            print("  at least 85%% inside, at most 12%% and 1.9: %s", run.target(met));
        }
        Map<Integer, List<String[]>> specimens = new TreeMap<>();
        shared("field/hudak-1978.csv")
                .forEach(row -> specimens
                        .computeIfAbsent(Integer.valueOf(row[0]), key -> new ArrayList<>())
                        .add(row));
        if (!specimens.isEmpty()) {
            hudak(specimens, 3, 4e-8);
            hudak(specimens, 4, 2.5e-9);
        }
    }

    /** No load or law is published, so K is taken to go with the root of the size, and the life to end at the last reading. */
    private void hudak(Map<Integer, List<String[]>> specimens, int exponent, double advance) throws IOException {
        List<Forecast> forecasts = new ArrayList<>();
        for (List<String[]> specimen : specimens.values()) {
            String[] last = specimen.get(specimen.size() - 1);
            StringBuilder readings = new StringBuilder();
            specimen.subList(0, 5)
                    .forEach(row ->
                            readings.append(parseDouble(row[1]) / 1000 + "," + parseDouble(row[2]) * INCH + ",0.1\n"));
            String crack = "width: 100 m, length: 0.9 in, final-size: " + last[2] + " in, law: {advance: " + advance
                    + " mm, at: 1 MPa√m, exponent: " + exponent + "}";
            forecasts.add(forecast(crack, readings, parseDouble(last[1]) - parseDouble(specimen.get(4)[1])));
        }
        summarise("Hudak, exponent " + exponent, forecasts);
    }

    /** Each test is moved along the slope of 3 to 100 MPa, and compared with the band there. */
    void rivetBand() throws IOException {
        List<String[]> extra = shared("field/riveted-tests-extra.csv");
        List<String[]> own = shared("reference/girder-fatigue-tests.csv");
        for (String curve : List.of("kulak:riveted", "arema:D")) {
            JsonNode band = json(
                            "life",
                            run.scratch.write("sn.yaml", "site: s\ndetails: [{id: d, sn: {curve: \"" + curve + "\"}}]"),
                            "--spectrum",
                            run.scratch.write("sn.csv", "min (MPa),max (MPa),cycles per year\n0,100,1\n"))
                    .at("/miner/uncertainty");
            print(
                    "%s: %s that set the band, %s well documented others, %s third-hand or corroded",
                    curve,
                    inside(band, own, 0, 2),
                    inside(
                            band,
                            extra.stream()
                                    .filter(row -> !row[0].matches("(Abe|Mang).*"))
                                    .toList(),
                            3,
                            4),
                    inside(
                            band,
                            extra.stream()
                                    .filter(row -> row[0].matches("(Abe|Mang).*"))
                                    .toList(),
                            3,
                            4));
        }
    }

    private static String inside(JsonNode band, List<String[]> tests, int range, int cycles) {
        double[] lives = tests.stream()
                .mapToDouble(row -> parseDouble(row[cycles]) * Math.pow(parseDouble(row[range]) / 100, 3))
                .toArray();
        long below = Arrays.stream(lives)
                .filter(life -> life < band.get("p5_years").asDouble())
                .count();
        long above = Arrays.stream(lives)
                .filter(life -> life > band.get("p95_years").asDouble())
                .count();
        return (lives.length - below - above) + " of " + lives.length + " (" + below + " below)";
    }

    private Forecast forecast(String crack, CharSequence readings, double cyclesLeft) throws IOException {
        JsonNode band = json(
                        "life",
                        run.scratch.write(
                                "panel.yaml", "site: s\ndetails: [{id: d, crack: {geometry: centre, " + crack + "}}]"),
                        "--spectrum",
                        run.scratch.write("load.csv", "min (MPa),max (MPa),cycles per day\n12.07,60.35,1000\n"),
                        "--readings",
                        run.scratch.write("readings.csv", "days,length (mm),error (mm)\n" + readings))
                .at("/crack/uncertainty");
        double years = cyclesLeft / 1000 / 365.25;
        return new Forecast(
                band.get("p5_years").asDouble() / years,
                band.get("p50_years").asDouble() / years,
                band.get("p95_years").asDouble() / years);
    }

    private static boolean summarise(String name, List<Forecast> forecasts) {
        long early = forecasts.stream().filter(each -> each.p5 > 1).count();
        long inside = forecasts.stream().filter(each -> each.p95 >= 1).count() - early;
        double error = median(forecasts, each -> Math.abs(each.p50 - 1));
        double width = median(forecasts, each -> each.p95 / each.p5);
        print(
                "%s: %d of %d inside the band, %d failed before it; median error %.1f%%, forecast over truth %.2f; p95/p5 %.2f",
                name, inside, forecasts.size(), early, 100 * error, median(forecasts, Forecast::p50), width);
        return (double) inside >= 0.85 * forecasts.size() && error <= 0.12 && width <= 1.9;
    }

    private static double median(List<Forecast> forecasts, ToDoubleFunction<Forecast> value) {
        return new Median().evaluate(forecasts.stream().mapToDouble(value).toArray());
    }

    private static double[] column(List<String[]> rows, int index) {
        return rows.stream().mapToDouble(row -> parseDouble(row[index])).toArray();
    }

    private JsonNode life(String detail, String spectrum) throws IOException {
        return json(
                "life",
                run.examples.resolve("site.yaml"),
                "--detail",
                detail,
                "--spectrum",
                run.examples.resolve(spectrum + ".csv"),
                "--samples",
                0);
    }
}
