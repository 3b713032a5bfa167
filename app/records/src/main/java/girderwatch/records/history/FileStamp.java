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
    /** The stamp as the ledger keeps it: a hash of the name, and one of the size and the time of change. */
    record Id(long name, int version) {}

    static FileStamp of(String name, Path file) throws IOException {
        return of(name, Files.readAttributes(file, BasicFileAttributes.class));
    }

    static FileStamp of(String name, BasicFileAttributes attributes) {
        return new FileStamp(
                name, attributes.size(), attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS));
    }

    FileStamp named(String other) {
        return new FileStamp(other, size, modified);
    }

    Id id() {
        long hash = 0;
        for (int i = 0; i < name.length(); i++) {
            hash = RowHashes.chain(hash, name.charAt(i));
        }
        return new Id(hash, (int) RowHashes.chain(RowHashes.chain(0, size), modified));
    }
}
