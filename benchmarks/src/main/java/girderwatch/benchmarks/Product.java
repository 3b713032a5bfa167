package girderwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A process that is being measured from outside, as a rule Girderwatch started by its launcher. Linux only. */
final class Product implements AutoCloseable {
    private static final double TICKS_PER_SECOND = 100;

    private final Process process;
    private final Path out;
    private final Path err;

    /** A process that has ended well. */
    record Run(double seconds, double cpuSeconds, double peakMib, String out) {}

    Product(Scratch scratch, List<String> command) throws IOException {
        out = Files.createTempFile(scratch.folder(), "out", "");
        err = Files.createTempFile(scratch.folder(), "err", "");
        process = new ProcessBuilder(command)
                .directory(scratch.folder().toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    static List<String> girderwatch(String... args) {
        String launcher = Objects.requireNonNull(System.getenv("GIRDERWATCH_LAUNCHER"), "start it with benchmarks/run");
        return Stream.concat(Stream.of(launcher), Stream.of(args)).toList();
    }

    static Run run(Scratch scratch, List<String> command) throws IOException, InterruptedException {
        double cpuBefore = cpuOfEndedChildren();
        long start = System.nanoTime();
        try (Product product = new Product(scratch, command)) {
            double peak = 0;
            while (!product.process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, product.peakMib());
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (product.process.exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + Files.readString(product.err));
            }
            return new Run(seconds, cpuOfEndedChildren() - cpuBefore, peak, Files.readString(product.out));
        }
    }

    /** The run of the median time. */
    static Run median(Scratch scratch, int runs, List<String> command) throws IOException, InterruptedException {
        List<Run> all = new ArrayList<>();
        for (int i = 0; i < runs; i++) {
            all.add(run(scratch, command));
        }
        all.sort((a, b) -> Double.compare(a.seconds, b.seconds));
        return all.get(runs / 2);
    }

    /** Waits until the service says that it is monitoring. */
    void awaitStart() throws IOException, InterruptedException {
        awaitLog("Monitoring");
    }

    /** Waits until it has written this text. */
    void awaitLog(String text) throws IOException, InterruptedException {
        while (!Files.readString(err).contains(text) && !Files.readString(out).contains(text)) {
            if (process.waitFor(100, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException("it did not start: " + Files.readString(err) + Files.readString(out));
            }
        }
    }

    /** Of all its threads, in user and system mode. */
    double cpuSeconds() {
        return process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9;
    }

    /** The most memory that has been resident; 0 once it has ended. */
    double peakMib() {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    /** Ends it and its children as a crash would. */
    void kill() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }

    private static double cpuOfEndedChildren() throws IOException {
        String[] fields = Files.readString(Path.of("/proc/self/stat")).split(" ", -1);
        return (double) Arrays.stream(fields, 15, 17).mapToLong(Long::parseLong).sum() / TICKS_PER_SECOND;
    }
}
