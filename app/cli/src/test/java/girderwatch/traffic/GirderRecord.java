package girderwatch.traffic;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fatigue.rainflow.PlainCount;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;

/** A record that is put together train by train, and the site that reads it. */
final class GirderRecord {
    static final double FOOT = 304.8;
    static final String GIRDER = "span: 55.5 ft, section-modulus: 43.279e6 mm3";

    private final List<String> channels;
    private final List<double[][]> pieces = new ArrayList<>();

    GirderRecord(String... channels) {
        this.channels = List.of(channels);
    }

    /** Takes the first rows, one for each channel. */
    GirderRecord add(double[][] stress) {
        pieces.add(stress);
        return this;
    }

    /** The locomotives and the first cars of a train, which keeps a test short. */
    static List<Train.Axle> axles(String train) {
        List<Train.Axle> all = StandardTrains.find(train).orElseThrow().axles();
        return all.subList(0, Math.min(all.size(), 98));
    }

    /** Writes the record with this noise, and a site with these further sections. */
    Path site(Path folder, double noise, String sections) throws IOException {
        Random random = new Random(5);
        try (Writer out = Files.newBufferedWriter(folder.resolve("record.csv"))) {
            out.write(channels.stream().map(id -> id + " (MPa)").collect(Collectors.joining(",", "", "\n")));
            for (double[][] piece : pieces) {
                for (int i = 0; i < piece[0].length; i++) {
                    for (int channel = 0; channel < channels.size(); channel++) {
                        out.write((channel == 0 ? "" : ",")
                                + Math.rint(1e4 * (piece[channel][i] + noise * random.nextGaussian())) / 1e4);
                    }
                    out.write('\n');
                }
            }
        }
        String listed = channels.stream()
                .map(id -> "{id: " + id + ", input: " + id + "}")
                .collect(Collectors.joining(", "));
        return Files.writeString(folder.resolve("site.yaml"), """
                site: girder
                sources: [{id: logger, type: file, path: record.csv, rate: 200 Hz, pace: max}]
                channels: [%s]
                %s
                """.formatted(listed, sections));
    }

    /** One row of all pieces, without noise. */
    double[] row(int row) {
        return pieces.stream()
                .flatMapToDouble(piece -> Arrays.stream(piece[row]))
                .toArray();
    }

    /** By a plain count on AREMA's line E', 3.9e8 ksi³, on which ranges under 1.3 ksi do no damage. */
    static double damage(double[] stress) {
        double ksi = 6.894757;
        return PlainCount.rainflow(stress).stream()
                .filter(cycle -> cycle.range() >= 1.3 * ksi)
                .mapToDouble(cycle -> cycle.count() * Math.pow(cycle.range() / ksi, 3) / 3.9e8)
                .sum();
    }

    static JsonNode analyze(Path site) {
        return Cli.run("analyze", site, "--json").json();
    }

    static JsonNode detail(JsonNode status, String id) {
        for (JsonNode detail : status.get("details")) {
            if (detail.get("id").asText().equals(id)) {
                return detail;
            }
        }
        throw new AssertionError("no detail " + id);
    }

    static double damage(JsonNode status, String id) {
        return detail(status, id).at("/miner/damage").asDouble();
    }

    static List<String> findings(JsonNode status, String id) {
        return detail(status, id).at("/verdict/findings").findValuesAsText("code");
    }
}
