package girderwatch.assessment;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of finding, with the level, effect and advice of each. Their names in lower case are published and stored,
 * so none may be renamed. Among findings of one level, those of an earlier code come first.
 */
public enum FindingCode {
    FRACTURE(Level.CRITICAL, Effect.CONDITION, "Stop or restrict traffic until an engineer has examined the detail."),
    LIFE_USED_UP(
            Level.CRITICAL,
            Effect.CONDITION,
            "Have an engineer examine the detail for cracks now, and plan its repair."),
    CRACK_NOT_MODELLED(
            Level.CRITICAL,
            Effect.CONDITION,
            "Have an engineer assess the crack now, and add a 'crack' section with its geometry, length and width to the"
                    + " detail's configuration so that its growth is followed."),
    CRACK_OUTRUNS_FORECAST(
            Level.WARNING,
            Effect.CONDITION,
            "Have an engineer find out why the crack grows so fast, measure it again soon, and bring its repair forward."),
    CRACK_FOUND(
            Level.WARNING,
            Effect.CONDITION,
            "Plan the crack's repair, and measure it again when the next inspection is due."),
    ALARM_ACTIVE(Level.WARNING, Effect.OF_SITE, "Follow the alarm's message, and then acknowledge it."),
    LIFE_SHORT(
            Level.WARNING,
            Effect.NONE,
            "Inspect the detail, and plan its repair or strengthening before its life ends."),
    INSPECTION_CONFLICT(
            Level.WARNING,
            Effect.NONE,
            "Inspect again, and enter the crack's size or its repair, or withdraw the entry that was wrong."),
    INSPECTION_OVERDUE(
            Level.WARNING, Effect.NONE, "Inspect the detail, and enter the result with 'girderwatch inspect'."),
    OVER_RANGE(
            Level.WARNING,
            Effect.UNDER_READ,
            "Widen the range of the converter or logger, and find out how heavy the loads were."),
    HISTORY_LOST(
            Level.WARNING,
            Effect.UNDER_READ,
            "Restore a backup that holds the missing time, or allow for it in sn.prior-damage."),
    POOR_FIT(
            Level.WARNING,
            Effect.NONE,
            "Check the gauges' stations and the girder under 'traffic', or measure their lines with 'girderwatch calibrate'."),
    TONNAGE_DOUBTFUL(
            Level.WARNING,
            Effect.NONE,
            "Check the eras and their trains under 'tonnage', and the girder under 'traffic'."),
    FORECAST_FAILED(Level.WARNING, Effect.DOUBT, "Report the fault, with the service's log."),
    ALARM_UNANSWERED(Level.WARNING, Effect.OF_SITE, "Find out what raised the alarm, and then acknowledge it."),
    NARROW_STRIP(
            Level.WARNING,
            Effect.NONE,
            "Solve the plate with 'girderwatch geometry', and give its table as crack.table."),
    BEARING_NOT_MODELLED(
            Level.WARNING,
            Effect.NONE,
            "Solve the plate and its rivet with 'girderwatch geometry', and give its table as crack.table."),
    RESIDUAL_STRESS_CREDIT(
            Level.WARNING,
            Effect.NONE,
            "Set residual-stress.credit to false, or solve the plate with 'girderwatch geometry'."),
    GAUGE_FAULT(Level.UNKNOWN, Effect.OF_SITE, "Check the gauge and its wiring."),
    SOURCE_LOST(Level.UNKNOWN, Effect.OF_SITE, "Check the source and its connection."),
    UNWATCHED(Level.UNKNOWN, Effect.DOUBT, "Bring the detail's gauge back into service."),
    LOADS_MISSED(Level.UNKNOWN, Effect.UNDER_READ, "Look for a loose contact at the gauge, or in its wiring."),
    SIGNAL_UNDECIDED(
            Level.UNKNOWN,
            Effect.NONE,
            "Look at the signal at the times in the log, and raise the sample rate or exclude those times."),
    NO_MODEL(Level.UNKNOWN, Effect.NONE, "Give the detail an 'sn' or a 'crack' section."),
    LIFE_UNKNOWN(Level.UNKNOWN, Effect.NONE, null),
    TRAINS_ESTIMATED(Level.OK, Effect.NONE, "See in 'girderwatch trains' why they were not weighed."),
    PRIOR_DAMAGE_UNKNOWN(
            Level.UNKNOWN,
            Effect.NONE,
            "Estimate the damage from before monitoring, and enter it as sn.prior-damage, or give the site's 'tonnage'."),
    TRIGGERED_RECORD(Level.OK, Effect.NONE, null);

    /** What a finding does beside setting the level. */
    public enum Effect {
        NONE,
        /** It raises the alarm {@code condition-<detail>}. */
        CONDITION,
        /** Loads were read too low or lost: the life is only an upper bound, and never unlimited. */
        UNDER_READ,
        /** The figures are not being kept up: a finite life stands, but an unlimited one becomes unknown. */
        DOUBT,
        /** None. The finding comes from the site's alarms, and not from the detail's own record. */
        OF_SITE
    }

    private final Level level;
    private final Effect effect;
    private final @Nullable String action;

    FindingCode(Level level, Effect effect, @Nullable String action) {
        this.level = level;
        this.effect = effect;
        this.action = action;
    }

    /** A finding of this kind, at its usual level. */
    public Finding finding(String message) {
        return new Finding(this, level, message);
    }

    public Effect effect() {
        return effect;
    }

    /** Whether it is about the measuring or the traffic, and not about the steel that a repair replaces. */
    public boolean outlastsRepair() {
        return this != FRACTURE && this != HISTORY_LOST;
    }

    /** As it is published, such as {@code crack_found}. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** One sentence on what to do, or null if there is nothing to do but wait. */
    public @Nullable String action() {
        return action;
    }
}
