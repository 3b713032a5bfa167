package girderwatch.benchmarks;

import static girderwatch.benchmarks.ValidationBenchmark.json;
import static girderwatch.benchmarks.ValidationBenchmark.print;
import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fatigue.crack.CentreCrack;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EdgeCrack;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.study.solid.Calculix;
import girderwatch.study.solid.PlateSolver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The solid models and the cooling rivet, against closed forms, handbooks and the theses. */
record SolidChecks(ValidationBenchmark run) {
    /** Tables 5.1 and 5.2 of Gremmen (2021), from midspan outward, in kN. */
    private static final double[] ALONG = {
        0.28, 0.27, 0.87, 2.33, 4.87, 9.25, 11.27, 14.41, 15.89, 16.25, 15.86, 15.35, 15.86, 18.59, 21.95
    };

    private static final double[] ACROSS = {
        -0.05, 0, 0.15, 0.44, 0.81, 1.01, 0.88, 0.51, 0.11, 0.29, 0.95, 2.18, 3.14, 3.71, 34.89
    };

    void plates() {
        // F is 1 and √(a/c) exactly, but for the error of Q, which is worked out with the true elliptic integral.
        for (double[] ellipse : new double[][] {{1, Math.PI / 2}, {0.5, 1.211056}}) {
            List<Double> factors = PlateSolver.embeddedEllipse(Calculix.find(null), 4 * ellipse[0], 4);
            double exact = Math.sqrt(1 + 1.464 * Math.pow(ellipse[0], 1.65)) / ellipse[1];
            double first = factors.get(0) / exact - 1;
            double second = factors.get(1) / exact / Math.sqrt(ellipse[0]) - 1;
            print(
                    "embedded ellipse, a/c %.1f: %+.1f%% and %+.1f%% from the exact K; within 2%%: %s",
                    ellipse[0],
                    100 * first,
                    100 * second,
                    run.target(Math.max(Math.abs(first), Math.abs(second)) <= 0.02));
        }
        print("Over the handbook's factor, at the depth tip and at the length tip:");
        double worst = 0;
        for (double depth : new double[] {0.09, 0.25, 0.5}) {
            for (double shape : new double[] {1, 1.5}) {
                worst = Math.max(worst, compare("5 in wide", new CrackedPlate(hole(5, 2), 5 * INCH, 0), depth, shape));
            }
        }
        print("  within 5%% for a/c from 1 to 1.5: %s", run.target(worst <= 0.05));
        compare("5 in wide", new CrackedPlate(hole(5, 2), 5 * INCH, 0), 0.09, 0.5);
        compare("5 in wide", new CrackedPlate(hole(5, 2), 5 * INCH, 0), 0.25, 2);
        compare("2.5 in wide", new CrackedPlate(hole(2.5, 2), 2.5 * INCH, 0), 0.09, 1);
        compare("1.8 in wide", new CrackedPlate(hole(1.8, 2), 1.8 * INCH, 0), 0.09, 1);
        compare("one crack", new CrackedPlate(hole(5, 1), 5 * INCH, 0), 0.25, 1);
        compare("0.9 in from an edge, one crack", new CrackedPlate(hole(1.8, 1), 5 * INCH, 0), 0.09, 1);
        compare("bearing 1", new CrackedPlate(hole(5, 2), 5 * INCH, 1), 0.09, 1);
        compare("surface", new CrackedPlate(new SurfaceCrack(0.625 * INCH, 5 * INCH), 5 * INCH, 0), 0.25, 0.6);
        compare("edge", new CrackedPlate(new EdgeCrack(5 * INCH), 5 * INCH, 0), 1, 1);
        compare("centre", new CrackedPlate(new CentreCrack(5 * INCH), 5 * INCH, 0), 1, 1);
    }

    /** The life of the thesis's crack under the field of a perfect rivet in cold plates, over that with no residual stress. */
    void residual() throws IOException {
        Path folder = run.scratch.folder();
        String profiles = json(
                        "clamp",
                        joint("5/8 in", "cooling: {heat-transfer: 0}"),
                        "--cooling",
                        "--field",
                        folder.resolve("hoop.csv"))
                .at("/joints/0/detail_yaml")
                .asText();
        String credited = profiles.replace("credit: false", "credit: true");
        long start = System.nanoTime();
        json("geometry", site(credited), "--out", folder.resolve("table.yaml"));
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        print("the table took %.0f s; under three minutes: %s", seconds, run.target(seconds < 180));
        double plain = cycles("");
        double solved = cycles("table: table.yaml");
        print("no residual stress: %.4g cycles by the handbook, %.4g by the table", plain, solved);
        print("gain by the stress at the tip %+.1f%%", 100 * (cycles(credited + "  rule: tip-stress") / plain - 1));
        print("gain by the weight function %+.1f%%", 100 * (cycles(credited) / plain - 1));
        print("gain by the solid model %+.1f%%", 100 * (cycles(credited + "table: table.yaml") / solved - 1));
        print("gain as 'clamp' prints it %+.1f%%", 100 * (cycles(profiles) / plain - 1));
    }

    void girder() throws IOException {
        JsonNode solid = json("rivets", run.root.resolve("config/design/girder.yaml"), "--solid")
                .get("solid");
        double squares = 0;
        for (int i = 0; i < ALONG.length; i++) {
            JsonNode rivet = solid.get("rivets").get(ALONG.length - 1 - i);
            double along = rivet.get("along_kn").asDouble();
            squares += i < 13 ? Math.pow(along - ALONG[i], 2) : 0;
            print(
                    "rivet %2d: along %6.2f kN (thesis %6.2f), across %6.2f kN (thesis %6.2f)",
                    i + 1, along, ALONG[i], rivet.get("across_kn").asDouble(), ACROSS[i]);
        }
        print(
                "along, rivets 1 to 13: %.2f kN RMS; stiffness %.0f kN/mm",
                Math.sqrt(squares / 13), solid.get("stiffness_kn_per_mm").asDouble());
    }

    void clamp() throws IOException {
        print(
                "In ksi and mm: the clamping of a perfect joint, its hoop stress at the faying corner, the settling to 12 ksi, and the hoop stress then");
        for (String plate : List.of("1/8 in", "1/4 in", "1/2 in", "5/8 in", "1 in")) {
            JsonNode perfect = json("clamp", joint(plate, ""), "--cooling").at("/joints/0");
            JsonNode settled = json("clamp", joint(plate, "clamping-stress: 12 ksi"), "--cooling")
                    .at("/joints/0");
            print(
                    "%-7s %s",
                    plate,
                    Stream.of("cold_plates", "heated_plates")
                            .map(bound -> String.format(
                                    Locale.ROOT,
                                    "%s %.1f %+.1f %.3f %+.1f",
                                    bound,
                                    perfect.get(bound)
                                                    .get("clamping_stress_mpa")
                                                    .asDouble()
                                            / KSI,
                                    perfect.get(bound).at("/depth/0/stress_mpa").asDouble() / KSI,
                                    settled.get(bound).get("settling_mm").asDouble(),
                                    settled.get(bound).at("/depth/0/stress_mpa").asDouble() / KSI))
                            .collect(Collectors.joining("; ")));
        }
    }

    private static Geometry hole(double widthInches, int cracks) {
        return new CornerAtHole(0.625 * INCH, 29 * INCH / 32, widthInches * INCH, cracks);
    }

    /** Prints one crack, and gives the larger of its two differences. */
    private static double compare(String name, CrackedPlate plate, double depthInches, double shape) {
        double a = depthInches * INCH;
        double c = a / shape;
        Geometry geometry = plate.geometry();
        GeometryTable.Row row = new PlateSolver(Calculix.find(null), plate, null).solve(new CrackSize(a, c));
        double length = row.atLength().factor() / geometry.lengthFactor(a, c) - 1;
        double depth = geometry.partThrough(a) ? row.atDepth().factor() / geometry.depthFactor(a, c) - 1 : length;
        print("  %-31s a %.2f in, a/c %.1f: %+5.1f%% %+5.1f%%", name, depthInches, shape, 100 * depth, 100 * length);
        return Math.max(Math.abs(depth), Math.abs(length));
    }

    private String joint(String plate, String more) throws IOException {
        return run.scratch.write("joint.yaml", "plate-thickness: " + plate + "\nshank-diameter: 7/8 in\n" + more);
    }

    private String site(String crackKeys) throws IOException {
        return run.scratch.write("site.yaml", """
                site: s
                details:
                  - id: d
                    dead-load: 1.24 ksi
                    stress-factor: 1.104
                    crack:
                      depth: 0.09 in
                      thickness: 5/8 in
                      hole-diameter: 29/32 in
                      width: 5 in
                      final-size: 0.5 in
                """ + crackKeys.indent(6));
    }

    private double cycles(String crackKeys) throws IOException {
        return json("life", site(crackKeys), "--spectrum", run.examples.resolve("hal-315.csv"), "--samples", 0)
                .at("/crack/remaining_cycles")
                .asDouble();
    }
}
