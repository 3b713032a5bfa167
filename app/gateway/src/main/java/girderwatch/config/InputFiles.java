package girderwatch.config;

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
                .flatMap(path -> RecordSelection.filesAt(path.path()).stream());
        return Stream.concat(Stream.of(config.file()), records)
                .filter(Files::isRegularFile)
                .distinct()
                .toList();
    }
}
