package girderwatch.records.column;

/**
 * One column or channel of a record.
 *
 * @param group columns of one group share their rows and times
 * @param rateHz the rate that the file declares, or NaN
 */
public record RecordColumn(ColumnHeading heading, Role role, int group, double rateHz) {
    public enum Role {
        DATA,
        /** Has a name, but no value in the first rows. */
        EMPTY,
        TIME,
        /** Measurements that need a scale which the reader does not have. */
        UNSCALED,
        /** Text, or a logger's record number. */
        OTHER
    }

    public static RecordColumn of(ColumnHeading heading, Role role) {
        return new RecordColumn(heading, role, 0, Double.NaN);
    }

    /** The rate of a declared step, or NaN if that is no usable one. */
    public static double rateOf(double stepSeconds) {
        if (!(stepSeconds >= 1e-12 && stepSeconds <= 1e9)) {
            return Double.NaN;
        }
        double rate = 1 / stepSeconds;
        return Math.abs(rate - Math.rint(rate)) < 1e-7 * rate ? Math.rint(rate) : rate;
    }

    public boolean holdsValues() {
        return role == Role.DATA || role == Role.EMPTY;
    }
}
