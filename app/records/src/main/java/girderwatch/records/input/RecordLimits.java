package girderwatch.records.input;

/** What a file may hold. Past any of these it is refused, so that a damaged file cannot exhaust time or memory. */
public final class RecordLimits {
    public static final int MAX_LINE_BYTES = 1 << 20;
    public static final int MAX_COLUMNS = 4096;
    /** Lines in a row that hold no data: twice the rows of a spreadsheet. */
    public static final int MAX_IDLE_LINES = 1 << 21;
    /** A name, a unit or a header that a binary file declares. */
    public static final int MAX_DECLARED_BYTES = 1 << 20;

    public static final int MAX_TABLE_CELLS = 400_000;
    public static final int MAX_FILES = 50_000;
    static final int MAX_PACKING_DEPTH = 3;
    static final long MAX_UNPACKED_BYTES = 256L << 30;
    /** Past this size a file may unpack to at most {@link #MAX_PACKING_RATIO} times its own. */
    static final long UNPACKED_FREELY = 256L << 20;

    static final int MAX_PACKING_RATIO = 200;

    private RecordLimits() {}
}
