package girderwatch.assessment;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How long a detail has left. In JSON it is the keys {@code outlook} and {@code remaining_years} of its owner. */
public sealed interface RemainingLife {
    /** The life ends after so many calendar years, and is used up at 0. */
    record Finite(double years) implements RemainingLife {}

    /** The life ends after so many years or sooner, because loads are known to have been under-read. */
    record AtMost(double years) implements RemainingLife {}

    /** The present traffic never ends the life. */
    record Unlimited() implements RemainingLife {
        @Override
        public double years() {
            return Double.POSITIVE_INFINITY;
        }
    }

    /** No life can be given. */
    record Unknown(@JsonProperty("unknown_because") Reason reason) implements RemainingLife {
        @Override
        public double years() {
            return Double.NaN;
        }
    }

    /** Whether a life ends. */
    enum Outlook {
        FINITE,
        UNLIMITED,
        UNKNOWN
    }

    /** Why a life is unknown. */
    enum Reason {
        TOO_LITTLE_TRAFFIC,
        GAUGE_DOWN
    }

    /** From the result of a calculation, which is infinite where the life does not end. */
    static RemainingLife of(double years) {
        return Double.isInfinite(years) ? new Unlimited() : new Finite(years);
    }

    /** From its JSON keys. Release 0.2.0 gave no reason for an unknown life. */
    @JsonCreator
    static RemainingLife of(
            @JsonProperty("outlook") @Nullable Outlook outlook,
            @JsonProperty("remaining_years") @Nullable Double years,
            @JsonProperty("unknown_because") @Nullable Reason reason) {
        if (outlook == Outlook.FINITE && years != null) {
            return new Finite(years);
        }
        return outlook == Outlook.UNLIMITED
                ? new Unlimited()
                : new Unknown(Objects.requireNonNullElse(reason, Reason.TOO_LITTLE_TRAFFIC));
    }

    /** The life for an outlet that carries only numbers: NaN if it is unknown, and infinite if it is unlimited. */
    @JsonProperty("remaining_years")
    double years();

    @JsonProperty
    default Outlook outlook() {
        return this instanceof Unknown
                ? Outlook.UNKNOWN
                : this instanceof Unlimited ? Outlook.UNLIMITED : Outlook.FINITE;
    }

    default boolean ends() {
        return outlook() == Outlook.FINITE;
    }

    default boolean usedUp() {
        return ends() && years() <= 0;
    }
}
