package girderwatch.study.solid;

/** The solver is missing or has failed, or a mesh is unsound. The message says which, and what to do. */
public final class SolverException extends RuntimeException {
    SolverException(String message) {
        super(message);
    }

    SolverException(String message, Throwable cause) {
        super(message, cause);
    }
}
