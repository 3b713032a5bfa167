package girderwatch.common;

import java.nio.file.Path;

/** The call, the configuration or an input file is wrong. The message names the place and the cause; exit status 2. */
public final class InputException extends RuntimeException {
    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    public static InputException in(Path file, String cause) {
        return new InputException(file + ": " + cause);
    }

    public static InputException at(Path file, long line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }
}
