package girderwatch.records;

import girderwatch.records.Rows.Timing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.TimeUnit;

/**
 * One record of a history, waiting to be read.
 *
 * @param start the time of its first row, or {@link Chunk#NO_TIME}
 */
record PendingRecord(Input input, Stamp stamp, Timing timing, long start) {
    /**
     * What the folder says of a file.
     *
     * @param name its path from the folder that was asked for, so that the folder may move
     * @param modified in microseconds since 1970
     */
    record Stamp(String name, long size, long modified) {
        static Stamp of(String name, Path file) throws IOException {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(
                    name, attributes.size(), attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS));
        }

        Stamp named(String other) {
            return new Stamp(other, size, modified);
        }
    }
}
