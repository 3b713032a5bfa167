package girderwatch.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.Main;
import girderwatch.common.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Reprints the figures of the validation pages, beside the values that they are compared with. Its arguments choose among
 * the parts {@code lives}, {@code learning}, {@code band}, {@code plates}, {@code residual}, {@code girder} and {@code
 * clamp}; with none it prints all. The exit status is 1 if a target is missed.
 */
public final class ValidationBenchmark {
    private static final List<String> PARTS =
            List.of("lives", "learning", "band", "plates", "residual", "girder", "clamp");

    /** The project's root, where the launcher is. */
    final Path root = Path.of(Objects.requireNonNullElse(System.getenv("GIRDERWATCH_LAUNCHER"), "./girderwatch"))
            .toAbsolutePath()
            .resolveSibling("");

    final Path examples = root.resolve("app/cli/src/test/resources/validation");
    final Scratch scratch;
    private boolean missed;

    private ValidationBenchmark(Scratch scratch) {
        this.scratch = scratch;
    }

    public static void main(String[] args) throws IOException {
        boolean missed;
        try (Scratch scratch = Scratch.create()) {
            ValidationBenchmark run = new ValidationBenchmark(scratch);
            for (String part : args.length == 0 ? PARTS : List.of(args)) {
                print("%n== %s", part);
                switch (part) {
                    case "lives" -> new LifeChecks(run).papers();
                    case "learning" -> new LifeChecks(run).learning();
                    case "band" -> new LifeChecks(run).rivetBand();
                    case "plates" -> new SolidChecks(run).plates();
                    case "residual" -> new SolidChecks(run).residual();
                    case "girder" -> new SolidChecks(run).girder();
                    case "clamp" -> new SolidChecks(run).clamp();
                    default -> throw new IllegalArgumentException("the parts are " + PARTS);
                }
            }
            missed = run.missed;
        }
        System.exit(missed ? 1 : 0);
    }

    static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }

    /** Runs a command of the product in this process. */
    static JsonNode json(Object... words) throws IOException {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] args = Stream.concat(Stream.of(words).map(String::valueOf), Stream.of("--json"))
                .toArray(String[]::new);
        if (Main.run(new PrintWriter(out), new PrintWriter(err), args) != 0) {
            throw new IOException(err.toString());
        }
        return Json.published().readTree(out.toString());
    }

    /** The word that ends a row with a target. */
    String target(boolean met) {
        missed |= !met;
        return met ? "met" : "MISSED";
    }

    /** The rows of a file of other people's data, without its heading; none, with a note, if it is not at hand. */
    static List<String[]> shared(String name) throws IOException {
        String folder = System.getenv("GIRDERWATCH_SHARED");
        if (folder == null || !Files.exists(Path.of(folder, name))) {
            print("skipped: GIRDERWATCH_SHARED does not name a folder with %s", name);
            return List.of();
        }
        return rows(Path.of(folder, name));
    }

    static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
