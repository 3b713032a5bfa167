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
        TOO_LITTLE_TRAFFIC("too little traffic was measured"),
        GAUGE_DOWN("no sound signal from its gauge"),
        NO_MODEL("no S-N curve or crack is configured"),
        CRACK_NOT_MODELLED("the crack that was found is not modelled"),
        UNDER_READ("loads were under-read, and the true ones may do damage"),
        FORECAST_FAILED("the forecast failed");

        private final String words;

        Reason(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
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

    /**
     * A number that sorts lives worst first: a found crack that nothing follows, finite lives from the shortest, unknown
     * ones, and last the unlimited.
     */
    default double rank() {
        if (this instanceof Unknown unknown) {
            return unknown.reason == Reason.CRACK_NOT_MODELLED ? Double.MIN_NORMAL : Double.MAX_VALUE / 2;
        }
        return Math.min(years(), Double.MAX_VALUE);
    }

    default boolean ends() {
        return outlook() == Outlook.FINITE;
    }

    default boolean usedUp() {
        return ends() && years() <= 0;
    }
}
