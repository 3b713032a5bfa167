package girderwatch.records;

/** What a cell of text holds, or what most cells of a column hold. */
enum CellKind {
    EMPTY,
    /** A number, or a word that stands for a missing one. */
    NUMBER,
    DATE,
    CLOCK,
    DATE_AND_CLOCK,
    TEXT;

    static CellKind of(String cell) {
        if (Numbers.isPlain(cell)) {
            return NUMBER;
        } else if (Numbers.isMissing(cell)) {
            return cell.length() > 1 && !cell.startsWith("--") && !cell.equalsIgnoreCase("none") ? NUMBER : EMPTY;
        } else if (Numbers.isNumber(cell) || Numbers.isOverflow(cell)) {
            return NUMBER;
        }
        // Every date or time has three digits, so that most files without any never build the patterns for them.
        CellTime time = Text.digitsIn(cell) >= 3 ? CellTime.parse(cell) : null;
        if (time == null) {
            return TEXT;
        }
        return time.day() == null ? CLOCK : time.clock() == null ? DATE : DATE_AND_CLOCK;
    }

    boolean isValue() {
        return this != EMPTY && this != TEXT;
    }

    boolean isTime() {
        return isValue() && this != NUMBER;
    }
}
