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
        } else if (isIsoStamp(cell)) {
            return DATE_AND_CLOCK;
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

    /** Whether the cell is a time such as {@code 2025-03-14T09:30:00.125Z}. Most are, and they need no pattern. */
    private static boolean isIsoStamp(String cell) {
        String shape = "9999-99-99T99:59:59.999999999";
        int length = cell.length() - (cell.endsWith("Z") ? 1 : 0);
        boolean fits = length >= shape.indexOf('.') && length <= shape.length() && !cell.startsWith(".", length - 1);
        for (int i = 0; i < length && fits; i++) {
            char c = cell.charAt(i);
            char most = shape.charAt(i);
            fits = Character.isDigit(most) ? c >= '0' && c <= most : c == most || (most == 'T' && c == ' ');
        }
        return fits;
    }

    public boolean isValue() {
        return this != EMPTY && this != TEXT;
    }

    public boolean isTime() {
        return isValue() && this != NUMBER;
    }
}
