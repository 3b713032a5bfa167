package girderwatch.records.format.cell;

import girderwatch.records.input.TextDecoding;

/** What a cell of text holds, or what most cells of a column hold. */
public enum CellKind {
    EMPTY,
    /** A number, or a word that stands for a missing one. */
    NUMBER,
    DATE,
    CLOCK,
    DATE_AND_CLOCK,
    TEXT;

    public static CellKind of(String cell) {
        if (CellNumbers.isPlain(cell)) {
            return NUMBER;
        } else if (CellNumbers.isMissing(cell)) {
            return cell.length() > 1 && !cell.startsWith("--") && !cell.equalsIgnoreCase("none") ? NUMBER : EMPTY;
        } else if (CellNumbers.isNumber(cell) || CellNumbers.isOverflow(cell)) {
            return NUMBER;
        }
        // Every date or time has three digits, so that most files without any never build the patterns for them.
        CellTime time = TextDecoding.digitsIn(cell) >= 3 ? CellTime.parse(cell) : null;
        if (time == null) {
            return TEXT;
        }
        return time.day() == null ? CLOCK : time.clock() == null ? DATE : DATE_AND_CLOCK;
    }

    public boolean isValue() {
        return this != EMPTY && this != TEXT;
    }

    public boolean isTime() {
        return isValue() && this != NUMBER;
    }
}
