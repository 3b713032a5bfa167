package girderwatch.common;

import java.nio.file.Path;
import java.util.function.Supplier;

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

    /** Gives the step's result, or reports its {@link IllegalArgumentException} as a fault of this option or file. */
    public static <T> T naming(String place, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            throw new InputException(place + ": " + e.getMessage(), e);
        }
    }

    public static InputException at(Path file, long line, String cause) {
        return new InputException(file + ", line " + line + ": " + cause);
    }
}
