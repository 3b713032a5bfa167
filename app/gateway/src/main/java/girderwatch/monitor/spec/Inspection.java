package girderwatch.monitor.spec;

import girderwatch.common.Wording;
import girderwatch.fatigue.crack.CrackSize;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an inspector found or did at a detail.
 *
 * @param time when it happened
 * @param entered when it was recorded; traffic between the two is estimated
 * @param depthMm with {@code lengthMm}, the crack that was found; one of them is enough
 * @param detectableMm where nothing was found, the size that the method finds nine times in ten, if not the detail's own
 * @param errorMm the standard deviation of a measured size, if the inspector gave one
 */
public record Inspection(
        Instant time,
        Instant entered,
        String by,
        String note,
        Outcome finding,
        @Nullable Double depthMm,
        @Nullable Double lengthMm,
        @Nullable Double detectableMm,
        @Nullable Double errorMm) {

    /** The result of a visit. */
    public enum Outcome {
        NOTHING,
        CRACK,
        STOP_HOLE,
        BOLTED_SPLICE,
        NEW_MEMBER;

        public boolean isRepair() {
            return this != NOTHING && this != CRACK;
        }

        /** As it is typed, such as {@code stop-hole}. */
        public String word() {
            return Wording.word(this);
        }
    }

    public Inspection {
        if (time.isAfter(entered)) {
            throw new IllegalArgumentException("the date " + time + " is in the future");
        }
        if ((finding == Outcome.CRACK) != (depthMm != null || lengthMm != null)) {
            throw new IllegalArgumentException("a measured crack, and nothing else, has a depth or a length");
        }
        if (errorMm != null && finding != Outcome.CRACK) {
            throw new IllegalArgumentException("only a measured crack has an error");
        }
        for (Double size : new Double[] {depthMm, lengthMm, detectableMm, errorMm}) {
            if (size != null && !(size > 0 && Double.isFinite(size))) {
                throw new IllegalArgumentException("a size must be above zero");
            }
        }
    }

    /** With no stated error. */
    public Inspection(
            Instant time,
            Instant entered,
            String by,
            String note,
            Outcome finding,
            @Nullable Double depthMm,
            @Nullable Double lengthMm,
            @Nullable Double detectableMm) {
        this(time, entered, by, note, finding, depthMm, lengthMm, detectableMm, null);
    }

    /** What is entered as it happens follows all that was entered before, whatever the clock said then. */
    public boolean follows(Instant other) {
        return time.equals(entered) || !time.isBefore(other);
    }

    /** As if it had been entered then, or at once if it happened later. */
    public Inspection enteredAt(Instant then) {
        return new Inspection(
                time, then.isBefore(time) ? time : then, by, note, finding, depthMm, lengthMm, detectableMm, errorMm);
    }

    public double secondsLate() {
        return (double) Duration.between(time, entered).toSeconds();
    }

    public CrackSize size(DetailModel.Crack crack) {
        return DetailModel.Crack.size(crack.model().geometry(), depthMm, lengthMm);
    }
}
