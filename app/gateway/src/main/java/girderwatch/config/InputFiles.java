package girderwatch.config;

import girderwatch.common.InputException;
import girderwatch.records.history.RecordSelection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files that a site's figures are made from. */
public final class InputFiles {
    private InputFiles() {}

    /** The configuration first, and then the records of its file sources, as far as they are there. */
    public static List<Path> of(SiteConfig config) {
        Stream<Path> records = config.root().get("sources").items().stream()
                .filter(source -> source.get("type").text("").equalsIgnoreCase("file")
                        && source.get("path").present())
                .map(source -> source.get("path"))
                .flatMap(path -> path.isList() ? path.items().stream() : Stream.of(path))
                .flatMap(path -> filesAt(path.path()));
        return Stream.concat(Stream.of(config.file()), records)
                .filter(Files::isRegularFile)
                .distinct()
                .toList();
    }

    /** A store is often read away from its records. */
    private static Stream<Path> filesAt(Path path) {
        try {
            return RecordSelection.filesAt(path).stream();
        } catch (InputException absent) {
            return Stream.empty();
        }
    }
}
