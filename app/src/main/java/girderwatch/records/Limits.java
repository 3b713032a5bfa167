package girderwatch.records;

/** What a file may hold. Past any of these it is refused, so that a damaged file cannot exhaust time or memory. */
final class Limits {
    static final int LINE_BYTES = 1 << 20;
    static final int COLUMNS = 4096;
    /** Lines in a row that hold no data: twice the rows of a spreadsheet. */
    static final int IDLE_LINES = 1 << 21;
    /** A name, a unit or a header that a binary file declares. */
    static final int DECLARED_BYTES = 1 << 20;

    static final int TABLE_CELLS = 400_000;
    static final int FILES = 50_000;
    static final int PACKING_DEPTH = 3;
    static final long UNPACKED_BYTES = 256L << 30;
    /** Past this size a file may unpack to at most {@link #PACKING_RATIO} times its own. */
    static final long UNPACKED_FREELY = 256L << 20;

    static final int PACKING_RATIO = 200;

    private Limits() {}
}
