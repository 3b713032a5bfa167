package girderwatch.service;

import static girderwatch.service.LoggerSite.HEADER;
import static girderwatch.service.LoggerSite.HOUR;
import static girderwatch.service.LoggerSite.RATE;
import static girderwatch.service.LoggerSite.YEAR;
import static girderwatch.service.LoggerSite.damage;
import static girderwatch.service.LoggerSite.damageOfTrain;
import static girderwatch.service.LoggerSite.estimated;
import static girderwatch.service.LoggerSite.train;
import static girderwatch.service.LoggerSite.years;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * However one record is cut into files and delivered, it ends with the damage and the life of the whole record, which are
 * known in closed form. Even seeds have a triggered logger that drifts, and odd ones a logger that runs all the time and
 * is cut anywhere, under trains too. The system property {@code seeds} runs more of them.
 */
class DeliveryPropertyTest {
    private static final int TRAINS = 48;
    private static final int RESTARTS = 4;

    /** A file's content, and where it comes in the order of delivery. */
    private record Delivery(double order, String name, String text) {}

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 2));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void endsWithTheDamageAndLifeOfTheWholeRecord(int seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        LoggerSite site = new LoggerSite(folder);
        boolean triggered = seed % 2 == 0;
        List<String> rows = new ArrayList<>();
        double damage = 0;
        double seconds = 0;
        for (int i = 0; i < TRAINS; i++) {
            double peak = 60 + 40 * random.nextDouble();
            double drift = triggered ? 10 * Math.sin(i / 2.0) : 0;
            int headway = triggered ? HOUR / 2 + random.nextInt(HOUR) : 22 + random.nextInt(6);
            site.rows(seconds, triggered ? LoggerSite.SEGMENT : headway, RATE, t -> drift + train(t - 2, peak))
                    .lines()
                    .forEach(rows::add);
            damage += damageOfTrain(peak);
            seconds += headway;
        }

        List<Delivery> deliveries = deliveries(rows, triggered, random);
        for (int i = 0; i < deliveries.size(); i++) {
            Files.writeString(folder.resolve("in").resolve(deliveries.get(i).name), deliveries.get(i).text);
            if (random.nextInt(deliveries.size()) < RESTARTS) {
                site.run();
            }
        }
        JsonNode status = site.run();
        assertThat(damage(status) + estimated(status)).isCloseTo(damage, withinPercentage(1));
        assertThat(years(status)).isCloseTo((1 - damage) / damage * seconds / YEAR, withinPercentage(5));
        assertThat(status.at("/channels/0/samples").asLong()).isBetween(rows.size() - 30L, (long) rows.size());
    }

    private static List<Delivery> deliveries(List<String> rows, boolean triggered, Random random) {
        List<Delivery> deliveries = new ArrayList<>();
        int segment = LoggerSite.SEGMENT * RATE;
        for (int from = 0, file = 0; from < rows.size(); file++) {
            int to = Math.min(
                    rows.size(), from + (triggered ? segment * (1 + random.nextInt(3)) : 1000 + random.nextInt(5000)));
            int overlap = random.nextInt(4) > 0 ? 0 : Math.min(from, triggered ? segment : random.nextInt(3000));
            List<String> lines = new ArrayList<>(rows.subList(from - overlap, to));
            if (random.nextInt(4) == 0) {
                int torn = overlap + 1 + random.nextInt(to - from - 1);
                lines.set(torn, lines.get(torn).substring(0, 4 + random.nextInt(12)));
            }
            String text = HEADER + String.join("\n", lines) + "\n";
            double order = file + (random.nextInt(5) == 0 ? 8 * random.nextDouble() : 0);
            deliveries.add(new Delivery(order, file + ".csv", text));
            if (random.nextInt(3) == 0) {
                deliveries.add(new Delivery(
                        order - 0.5, file + ".csv", text.substring(0, 1000 + random.nextInt(text.length() - 1000))));
            }
            if (random.nextInt(5) == 0) {
                deliveries.add(new Delivery(order + 6 * random.nextDouble(), file + "-again.csv", text));
            }
            from = to;
        }
        deliveries.sort(Comparator.comparingDouble(Delivery::order));
        return deliveries;
    }
}
