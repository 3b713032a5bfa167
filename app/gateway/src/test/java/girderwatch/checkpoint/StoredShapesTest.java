package girderwatch.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.Stamp;
import girderwatch.monitor.MonitorRig;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.notify.Notifier;
import girderwatch.store.archive.ArchiveFile;
import girderwatch.store.file.StoreHeader;
import girderwatch.store.history.DetailRenaming;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds what is stored to the files in {@code format-<n>}, one for each kind of part. See docs/store-format.md. With
 * {@code GIRDERWATCH_SHAPES=update} it rewrites the files of a format that has not been released.
 */
class StoredShapesTest {
    /** The hash of each released format's files. A release adds its own, and none is ever changed. */
    private static final Map<Integer, Integer> RELEASED = Map.of(1, 512001434);

    /** Marks a value of the format before, which a migration has replaced. */
    private static final String MIGRATED = "migrated ";

    /** These are stored as they are published, so the released JSON fixes their names. They may gain values. */
    private static final List<Class<?>> PUBLISHED = List.of(SiteStatus.class, Passage.class, Correction.class);

    private static final Map<String, StoredShape> SHAPES = new TreeMap<>();

    @BeforeAll
    static void findShapes(@TempDir Path dir) throws IOException {
        Set<Class<?>> published = new HashSet<>();
        PUBLISHED.forEach(type -> published.addAll(new StoredShape(type, Set.of()).records));
        published.remove(Stamp.class);
        Map<String, Class<?>> parts = new TreeMap<>(Map.of(
                "head",
                StoreHeader.class,
                "renaming",
                DetailRenaming.class,
                "recording",
                ArchiveFile.Contents.class,
                "notify",
                Notifier.State.class));
        MonitorRig rig = new MonitorRig(dir, false).start("details: [{id: d, channel: a}]");
        Stream.concat(rig.commits.stream(), Stream.of(rig.monitor.commit()))
                .forEach(commit ->
                        commit.parts().forEach((key, part) -> parts.put(key.replaceFirst("/.*", ""), part.getClass())));
        parts.forEach((kind, type) -> SHAPES.put(kind, new StoredShape(type, published)));
    }

    static Stream<String> parts() {
        return SHAPES.keySet().stream();
    }

    @ParameterizedTest
    @MethodSource("parts")
    void aPartHasTheShapeOfItsFormat(String kind) throws IOException {
        StoredShape shape = SHAPES.get(kind);
        shape.unnamed.removeIf(name -> name.startsWith("girderwatch.common.Stamp"));
        assertThat(shape.unnamed)
                .as("give each its stored name with @JsonProperty")
                .isEmpty();
        if ("update".equals(System.getenv("GIRDERWATCH_SHAPES")) && !RELEASED.containsKey(Checkpoint.FORMAT)) {
            List<String> lines = new ArrayList<>(shape.lines);
            lines(Checkpoint.FORMAT, kind).stream()
                    .filter(line -> line.startsWith(MIGRATED))
                    .forEach(lines::add);
            Files.write(folder(Checkpoint.FORMAT).resolve(kind + ".txt"), lines);
        }
        assertThat(shape.lines)
                .as("'%s' has changed; docs/store-format.md says what to do", kind)
                .containsExactlyInAnyOrderElementsOf(lines(Checkpoint.FORMAT, kind).stream()
                        .filter(line -> !line.startsWith(MIGRATED))
                        .toList());
    }

    @Test
    void eachValueOfTheFormatBeforeIsKeptOrMigrated() throws IOException {
        for (Path file : files(Checkpoint.FORMAT - 1)) {
            String kind = file.getFileName().toString().replace(".txt", "");
            List<String> known = new ArrayList<>(SHAPES.containsKey(kind) ? SHAPES.get(kind).lines : List.of());
            lines(Checkpoint.FORMAT, kind).stream()
                    .filter(line -> line.startsWith(MIGRATED))
                    .forEach(line -> known.add(line.substring(MIGRATED.length())));
            assertThat(Files.readAllLines(file))
                    .as("values of '%s' that are gone", kind)
                    .filteredOn(line -> !line.startsWith(MIGRATED) && !known.contains(line))
                    .isEmpty();
        }
    }

    @Test
    void theFilesOfAReleasedFormatAreNeverEdited() throws IOException {
        for (int format : RELEASED.keySet()) {
            List<String> lines = new ArrayList<>();
            for (Path file : files(format)) {
                lines.addAll(Files.readAllLines(file));
            }
            assertThat(lines.hashCode()).as("format %d", format).isEqualTo(RELEASED.get(format));
        }
    }

    private static List<String> lines(int format, String kind) throws IOException {
        Path file = folder(format).resolve(kind + ".txt");
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    private static List<Path> files(int format) throws IOException {
        try (Stream<Path> files = Files.list(folder(format))) {
            return files.sorted().toList();
        }
    }

    private static Path folder(int format) {
        return Path.of("../gateway/src/test/resources/girderwatch/checkpoint/format-" + format);
    }
}
