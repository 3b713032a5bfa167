package girderwatch.records.input;

import girderwatch.common.InputException;
import java.io.IOException;

/**
 * A call to a library that parses a file. Libraries answer a damaged file with whatever exception comes first, and believe
 * the sizes that it declares, so every such failure is turned into a refusal that names the file.
 */
@FunctionalInterface
public interface LibraryCall<T> {
    T call() throws IOException;

    /** Makes the call. {@code kind} says what the file is, such as {@code workbook}. */
    static <T> T guarded(RecordInput input, String kind, LibraryCall<T> call) {
        try {
            return call.call();
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError | InternalError e) {
            Throwable cause = e;
            while (!(cause instanceof InputException) && cause.getCause() != null) {
                cause = cause.getCause();
            }
            if (cause instanceof InputException refusal) {
                throw refusal;
            }
            String fault =
                    cause instanceof OutOfMemoryError ? "damaged, or too large for memory" : "cut short or damaged";
            throw new InputException(input.name() + ": the " + kind + " is " + fault, e);
        }
    }
}
