package girderwatch.records.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * What a folder says of a file.
 *
 * @param name its path from the folder that was asked for, so that the folder may move
 * @param modified in microseconds since 1970
 */
record FileStamp(String name, long size, long modified) {
    static FileStamp of(String name, Path file) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
        return new FileStamp(
                name, attributes.size(), attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS));
    }

    FileStamp named(String other) {
        return new FileStamp(other, size, modified);
    }
}
