package girderwatch.monitor.status;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.common.TimePeriod;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A person's change to the history. What was measured is kept beside it, so it can be undone.
 *
 * @param number counts the site's corrections from 1
 * @param basis says how exactly it could be carried out
 */
public record Correction(
        int number,
        Kind kind,
        String by,
        String why,
        Instant entered,
        boolean undone,
        @JsonUnwrapped Scope scope,
        String basis,
        @Nullable Undo undo) {

    /** What is done, by the name of its command. */
    public enum Kind {
        CORRECT,
        EXCLUDE,
        VOID
    }

    /**
     * What it reaches. Each value is null where it does not apply.
     *
     * @param channel null for all of them
     * @param from null from the beginning
     * @param to the time before which it ends
     * @param entry the inspection's number at its detail, from 1
     */
    public record Scope(
            @Nullable String channel,
            @Nullable Double factor,
            @Nullable Instant from,
            @Nullable Instant to,
            boolean forecastOnly,
            @Nullable String detail,
            @Nullable Integer entry) {
        public static Scope ofSignal(
                @Nullable String channel, @Nullable Double factor, TimePeriod period, boolean forecastOnly) {
            return new Scope(channel, factor, period.from(), period.to(), forecastOnly, null, null);
        }

        public static Scope ofInspection(String detail, @Nullable Integer entry) {
            return new Scope(null, null, null, null, false, detail, entry);
        }

        public TimePeriod period() {
            return new TimePeriod(from, to);
        }
    }

    /** Who took it back, why and when. */
    public record Undo(String by, String why, Instant entered) {}

    public Correction with(Scope newScope, String newBasis, @Nullable Undo newUndo) {
        return new Correction(number, kind, by, why, entered, newUndo != null, newScope, newBasis, newUndo);
    }

    /** Whether it changes what this channel read. */
    public boolean reaches(String channel) {
        return kind != Kind.VOID && (scope.channel == null || scope.channel.equals(channel));
    }

    /** What it does, as in "channel g1 × 1.05 from … to …". */
    public String describe(Function<Instant, String> times) {
        if (kind == Kind.VOID) {
            return "inspection " + scope.entry + " of " + scope.detail + " withdrawn";
        }
        String what = kind == Kind.CORRECT
                ? " × " + scope.factor
                : scope.forecastOnly ? " left out of the forecast" : " excluded";
        return (scope.channel == null ? "every channel" : "channel " + scope.channel) + what
                + " from " + (scope.from == null ? "the beginning" : times.apply(scope.from))
                + (scope.to == null ? "" : " to " + times.apply(scope.to));
    }
}
