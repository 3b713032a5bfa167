package girderwatch.study.solid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the CalculiX solver, on one thread, in a temporary folder that it removes. Any thread may use it. */
public final class Calculix {
    private static final int TIMEOUT_MINUTES = 30;

    private final Path program;

    private Calculix(Path program) {
        this.program = program;
    }

    /**
     * The solver at this path, or with null the {@code ccx} on the PATH.
     *
     * @throws SolverException if there is none
     */
    public static Calculix find(@Nullable Path chosen) {
        Stream<Path> candidates = chosen != null
                ? Stream.of(chosen)
                : Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "")
                                .split(File.pathSeparator, -1))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> Path.of(folder, "ccx"));
        return candidates
                .filter(path -> Files.isRegularFile(path) && Files.isExecutable(path))
                .findFirst()
                .map(path -> new Calculix(path.toAbsolutePath()))
                .orElseThrow(() -> new SolverException("the CalculiX solver was not found: "
                        + (chosen != null ? chosen + " is not a program" : "there is no 'ccx' on the PATH")
                        + ". Install it with 'sudo apt install calculix-ccx', or name it with --solver"));
    }

    /** For each load case, the displacement of each watched node. */
    List<Map<Integer, Point3>> solve(InputDeck deck) {
        try {
            Path folder = Files.createTempDirectory("girderwatch-ccx");
            try {
                Files.writeString(folder.resolve("model.inp"), deck.text());
                run(folder);
                return displacements(folder.resolve("model.dat"), deck);
            } finally {
                remove(folder);
            }
        } catch (IOException e) {
            throw new SolverException("CalculiX (" + program + ") could not be run: " + e.getMessage(), e);
        }
    }

    private void run(Path folder) throws IOException {
        Path log = folder.resolve("model.log");
        ProcessBuilder builder = new ProcessBuilder(program.toString(), "-i", "model")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("OMP_NUM_THREADS", "1");
        Process solver = builder.start();
        Thread onExit = new Thread(() -> {
            solver.destroyForcibly();
            remove(folder);
        });
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            if (!solver.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                throw failure("it did not finish in " + TIMEOUT_MINUTES + " minutes");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw failure("it was interrupted");
        } finally {
            solver.destroyForcibly();
            Runtime.getRuntime().removeShutdownHook(onExit);
        }
        // The solver reports some faults only in its log, and then ends with status 0.
        String said = Files.readString(log, ISO_8859_1)
                .replaceAll("[\\s\\p{Cc}]+", " ")
                .strip();
        int error = said.indexOf("*ERROR");
        if (error >= 0) {
            throw failure(said.substring(error, Math.min(said.length(), error + 200)));
        }
        if (solver.exitValue() != 0) {
            throw failure("it ended with status " + solver.exitValue()
                    + (said.isEmpty() ? "" : ", after: " + said.substring(Math.max(0, said.length() - 200))));
        }
    }

    private List<Map<Integer, Point3>> displacements(Path results, InputDeck deck) throws IOException {
        List<Map<Integer, Point3>> cases = new ArrayList<>();
        for (String line : Files.exists(results) ? Files.readAllLines(results, ISO_8859_1) : List.<String>of()) {
            String[] words = line.strip().split("\\s+", -1);
            if (words[0].equals("displacements")) {
                cases.add(new HashMap<>());
            } else if (words.length == 4 && !cases.isEmpty() && words[0].matches("\\d{1,9}")) {
                Point3 moved = new Point3(number(words[1]), number(words[2]), number(words[3]));
                cases.get(cases.size() - 1).put(Integer.valueOf(words[0]), moved);
            }
        }
        if (cases.size() != deck.loadCases()
                || !cases.stream().allMatch(each -> each.keySet().containsAll(deck.watched()))) {
            throw failure("it wrote no complete results; check that the temporary folder has room");
        }
        return cases;
    }

    private double number(String word) {
        if (!word.matches("-?\\d\\.\\d+E[+-]\\d+")) {
            throw failure("its results hold '" + word + "' where a number belongs");
        }
        return Double.parseDouble(word);
    }

    private SolverException failure(String cause) {
        return new SolverException("CalculiX (" + program + ") failed: " + cause);
    }

    /** The solver writes only plain files, beside its input. */
    private static void remove(Path folder) {
        for (File file : Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
            file.delete();
        }
        folder.toFile().delete();
    }
}
