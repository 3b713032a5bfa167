package girderwatch.records;

/**
 * One column or channel of a record.
 *
 * @param group columns of one group share their rows and times
 * @param rateHz the rate that the file declares, or NaN
 */
record Column(Heading heading, Role role, int group, double rateHz) {
    enum Role {
        DATA,
        /** Has a name, but no value in the first rows. */
        EMPTY,
        TIME,
        /** Measurements that need a scale which the reader does not have. */
        UNSCALED,
        /** Text, or a logger's record number. */
        OTHER
    }

    static Column of(Heading heading, Role role) {
        return new Column(heading, role, 0, Double.NaN);
    }

    /** The rate of a declared step, or NaN if that is no usable one. */
    static double rateOf(double stepSeconds) {
        if (!(stepSeconds >= 1e-12 && stepSeconds <= 1e9)) {
            return Double.NaN;
        }
        double rate = 1 / stepSeconds;
        return Math.abs(rate - Math.rint(rate)) < 1e-7 * rate ? Math.rint(rate) : rate;
    }

    boolean holdsValues() {
        return role == Role.DATA || role == Role.EMPTY;
    }
}
