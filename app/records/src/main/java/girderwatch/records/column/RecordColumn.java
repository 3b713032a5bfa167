package girderwatch.records.column;

import java.util.OptionalDouble;

/**
 * One column or channel of a record.
 *
 * @param group columns of one group share their rows and times
 * @param rateHz the rate, if the file declares one
 */
public record RecordColumn(ColumnHeading heading, Role role, int group, OptionalDouble rateHz) {
    public enum Role {
        DATA,
        /** Has a name, but no value in the first rows. */
        EMPTY,
        TIME,
        /** A column of an array that is taken for the time of others. It is listed, and can be chosen, in case it is not. */
        LIKELY_TIME,
        /** Measurements that need a scale which the reader does not have. */
        UNSCALED,
        /** Text, or a logger's record number. */
        OTHER
    }

    public static RecordColumn of(ColumnHeading heading, Role role) {
        return new RecordColumn(heading, role, 0, OptionalDouble.empty());
    }

    /** The rate of a declared step, if that is a usable one. */
    public static OptionalDouble rateOf(double stepSeconds) {
        if (!(stepSeconds >= 1e-12 && stepSeconds <= 1e9)) {
            return OptionalDouble.empty();
        }
        double rate = 1 / stepSeconds;
        return OptionalDouble.of(Math.abs(rate - Math.rint(rate)) < 1e-7 * rate ? Math.rint(rate) : rate);
    }

    /** Whether it holds measurements, or is named as if it would. */
    public boolean isListed() {
        return role == Role.DATA || (holdsValues() && !heading.text().isEmpty());
    }

    public boolean holdsValues() {
        return role == Role.DATA || role == Role.EMPTY || role == Role.LIKELY_TIME;
    }
}
