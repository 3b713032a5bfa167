package girderwatch.store.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.regex.Pattern;
import org.sqlite.SQLiteErrorCode;

/** The store could not be read or written. */
public final class StoreException extends RuntimeException {
    /**
     * SQLite's plain error says nothing against the file, unless a table of the product's is missing. A table that SQLite names
     * with its schema is one that somebody's trigger or view asked for.
     */
    private static final Pattern BROKEN_SCHEMA = Pattern.compile("no such table: (?!main\\.)|unsupported file format");

    private final int code;

    StoreException(SQLException cause) {
        super(describe(cause), cause);
        code = cause.getErrorCode() & 0xff;
    }

    public StoreException(IOException cause) {
        super(describe(cause), cause);
        code = SQLiteErrorCode.SQLITE_CANTOPEN.code;
    }

    private StoreException(String message, SQLiteErrorCode code) {
        super(message);
        this.code = code.code;
    }

    public static StoreException damaged(String how) {
        return new StoreException(how, SQLiteErrorCode.SQLITE_CORRUPT);
    }

    public static StoreException full() {
        return new StoreException("the disk is full", SQLiteErrorCode.SQLITE_FULL);
    }

    /** Whether the file's content is wrong, so that trying again cannot help. */
    public boolean isDamage() {
        return is(SQLiteErrorCode.SQLITE_CORRUPT)
                || is(SQLiteErrorCode.SQLITE_NOTADB)
                || (is(SQLiteErrorCode.SQLITE_ERROR)
                        && BROKEN_SCHEMA.matcher(String.valueOf(getMessage())).find());
    }

    /** Whether a file that failed a check, which only reads, is of no use. */
    public boolean isDamageOrBadMedium() {
        return isDamage() || is(SQLiteErrorCode.SQLITE_IOERR);
    }

    public boolean isFull() {
        return is(SQLiteErrorCode.SQLITE_FULL);
    }

    boolean isBusy() {
        return is(SQLiteErrorCode.SQLITE_BUSY);
    }

    private boolean is(SQLiteErrorCode other) {
        return code == other.code;
    }

    private static String describe(SQLException e) {
        return switch (SQLiteErrorCode.getErrorCode(e.getErrorCode() & 0xff)) {
            case SQLITE_FULL -> "the disk is full";
            case SQLITE_READONLY -> "the disk or the file is read-only";
            case SQLITE_CANTOPEN -> "the file cannot be opened";
            case SQLITE_IOERR -> "the disk reports an input/output error";
            case SQLITE_BUSY -> "another program has locked the file";
            case SQLITE_CORRUPT -> "the file is damaged";
            case SQLITE_NOTADB -> "the file is not a database";
            default -> String.valueOf(e.getMessage());
        };
    }

    private static String describe(IOException e) {
        if (e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        return e instanceof NoSuchFileException ? e.getMessage() + ": not found" : String.valueOf(e.getMessage());
    }
}
