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
        if (Numbers.isMissing(cell)) {
            return cell.length() > 1 && !cell.startsWith("--") && !cell.equalsIgnoreCase("none") ? NUMBER : EMPTY;
        } else if (Numbers.isNumber(cell) || Numbers.isOverflow(cell)) {
            return NUMBER;
        }
        CellTime moment = CellTime.parse(cell);
        if (moment == null) {
            return TEXT;
        }
        return moment.day() == null ? CLOCK : moment.clock() == null ? DATE : DATE_AND_CLOCK;
    }

    boolean isValue() {
        return this != EMPTY && this != TEXT;
    }

    boolean isTime() {
        return isValue() && this != NUMBER;
    }
}
