package girderwatch.records;

import girderwatch.common.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small text files, read whole. */
public final class Text {
    private Text() {}

    /** The file's text, or an {@link InputException} if it cannot be read or is over the size. */
    public static String read(Path file, int mostBytes) {
        try {
            if (Files.size(file) > mostBytes) {
                throw InputException.in(file, "larger than the limit of " + mostBytes + " bytes");
            }
            return Files.readString(file);
        } catch (IOException e) {
            throw InputException.in(file, "cannot be read: " + e);
        }
    }
}
