package girderwatch.records.history;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The files and folders of a followed source that cannot be counted now. A file that is half copied looks faulty for a
 * moment, so a fault is told only once it has lasted. Any thread may call it.
 */
final class FileProblems {
    /** A fault is told when its file has been left alone for this long... */
    private static final long UNCHANGED_NANOS = TimeUnit.SECONDS.toNanos(3);

    /** ...or when it has lasted this long in a file that keeps growing. */
    private static final long LASTING_NANOS = TimeUnit.SECONDS.toNanos(8);

    private record Fault(String cause, long toldFrom, long toldAtLatest) {}

    private final Map<Path, Fault> faults = new ConcurrentHashMap<>();

    /**
     * Notes a fault, and gives whether its cause is new.
     *
     * @param changed whether it was met again because the file has changed
     */
    boolean add(Path path, String cause, boolean changed) {
        long now = System.nanoTime();
        Fault before = faults.get(path);
        boolean restarts = before == null || (changed && now - before.toldFrom < 0);
        faults.put(
                path,
                new Fault(
                        cause,
                        before == null || restarts ? now + UNCHANGED_NANOS : before.toldFrom,
                        before == null ? now + LASTING_NANOS : before.toldAtLatest));
        return before == null || !before.cause.equals(cause);
    }

    void solved(Path path) {
        faults.remove(path);
    }

    void keepOnly(Predicate<Path> present) {
        faults.keySet().removeIf(present.negate());
    }

    /** One cause, and how many more there are; null if there is none to tell. */
    @Nullable
    String summary() {
        long now = System.nanoTime();
        List<String> causes = faults.values().stream()
                .filter(fault -> now - fault.toldFrom >= 0 || now - fault.toldAtLatest >= 0)
                .map(Fault::cause)
                .toList();
        return causes.stream()
                .min(String::compareTo)
                .map(cause -> causes.size() == 1
                        ? cause
                        : cause + " (and " + (causes.size() - 1) + " more, which the log names)")
                .orElse(null);
    }
}
