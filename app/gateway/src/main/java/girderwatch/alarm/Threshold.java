package girderwatch.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.Stamp;
import org.jspecify.annotations.Nullable;

/**
 * Judges a value against a rule's limit, with its hysteresis and delays. An unknown value (NaN) changes nothing: it is
 * no evidence that all is well. Only the monitor's thread may call it.
 */
public final class Threshold {
    /** Keeps a sum of sampling intervals from missing a delay by a rounding error. */
    private static final double SLACK_SECONDS = 1e-9;

    /** A stress is a higher peak once it has passed the last by this share, and by more than a gauge's noise. */
    private static final double PEAK_STEP = 0.01;

    private static final double MIN_PEAK_STEP_MPA = 0.5;

    /** Damage, cracks and lives creep with every train, so they must worsen by this share before people are told again. */
    private static final double SLOW_STEP = 0.1;

    private AlarmRule rule;
    private final Alarm alarm;
    private final double sign;
    private double raiseBeyond;
    private double clearWithin;
    private String limitWords;
    private final FormattedValue latestWords = new FormattedValue();
    private final FormattedValue worstWords = new FormattedValue();

    /** How long the value has called for the other state, or −1 while it does not. */
    private double waited = -1;

    private double latest = Double.NaN;
    private double worst = Double.NaN;

    /** The worst value while the alarm waits out its delay. */
    private double worstInDelay = Double.NaN;

    /** The value that people were last told of, or that they answered. */
    private double announced = Double.NaN;

    /** Whether the change that {@link #observe} announced is a higher peak. */
    private boolean peaked;

    /** Whether the gauge went over range in the latest raising, so that the true value may be beyond {@link #worst}. */
    private boolean overRange;

    /** What survives a restart. */
    record State(
            @JsonProperty("waited") double waited,
            @JsonProperty("latest") double latest,
            @JsonProperty("worst") double worst,
            @JsonProperty("worst_in_delay") double worstInDelay,
            @JsonProperty("announced") double announced,
            @JsonProperty("over_range") boolean overRange) {}

    Threshold(AlarmRule rule, Alarm alarm) {
        this.alarm = alarm;
        alarm.advise(rule.action());
        this.sign = rule.limit().above() ? 1 : -1;
        follow(rule);
    }

    /** Takes a rule that watches the same thing from the same side. */
    void follow(AlarmRule rule) {
        this.rule = rule;
        this.raiseBeyond = sign * rule.limit().value();
        this.clearWithin = raiseBeyond - rule.limit().hysteresis();
        this.limitWords = rule.watch().format(rule.limit().value(), rule.units());
    }

    public AlarmRule rule() {
        return rule;
    }

    /** Whether the value was last found beyond the limit. */
    public boolean holds() {
        return alarm.holds();
    }

    /**
     * Takes a value that follows the one before by so many seconds.
     *
     * @return whether the condition changes with it, or it is a higher peak; the caller must then call {@link #change}
     */
    public boolean observe(double value, double seconds) {
        if (Double.isNaN(value)) {
            return false;
        }
        latest = value;
        double signed = sign * value;
        boolean holds = alarm.holds();
        if (holds ? signed > clearWithin : signed <= raiseBeyond) {
            waited = -1;
            if (holds && signed > sign * worst) {
                worst = value;
                peaked = signed > sign * announced + step();
                return peaked;
            }
            return false;
        }
        if (!holds && (waited < 0 || !(sign * worstInDelay > signed))) {
            worstInDelay = value;
        }
        waited = waited < 0 ? 0 : waited + seconds;
        return waited + SLACK_SECONDS
                >= (holds ? rule.timing().offDelay() : rule.timing().onDelay());
    }

    /** Observes values for as long as they leave a clear alarm clear, and gives the index of the first that is not taken. */
    public int observeWhileClear(double[] values, int from, int to) {
        if (alarm.holds()) {
            return from;
        }
        int i = from;
        while (i < to && sign * values[i] <= raiseBeyond) {
            i++;
        }
        if (i > from) {
            latest = values[i - 1];
            waited = -1;
        }
        return i;
    }

    /** Makes the change that {@link #observe} announced. */
    public void change(Stamp stamp) {
        waited = -1;
        if (peaked) {
            peaked = false;
            announced = worst;
            show(true);
            alarm.revise(false, true, stamp);
        } else if (alarm.holds()) {
            show(!alarm.mayClear());
            alarm.release(stamp);
        } else {
            overRange &= alarm.active();
            boolean worse = !(sign * unansweredValue() >= sign * worstInDelay);
            announced = worse ? worstInDelay : unansweredValue();
            worst = alarm.active() && sign * worst > sign * worstInDelay ? worst : worstInDelay;
            show(true);
            alarm.raise(rule.severity(), worse, stamp);
        }
    }

    /** The load went beyond what the gauge can read, and so perhaps beyond the limit: the alarm is raised without delay. */
    public void overRange(Stamp stamp) {
        boolean news = !overRange;
        overRange = true;
        waited = -1;
        if (!alarm.holds()) {
            worst = alarm.active() && sign * worst > sign * latest ? worst : latest;
            announced = worst;
            show(true);
            alarm.raise(rule.severity(), news || alarm.unanswered() == null, stamp);
        } else if (news) {
            show(true);
            alarm.revise(false, true, stamp);
        }
    }

    /** Someone has acknowledged the alarm, so from now on anything worse than its present raising is news. */
    void answered() {
        announced = worst;
    }

    /** Brings the alarm's value and message up to date. */
    void show() {
        show(alarm.active());
    }

    /** Whether a saved alarm's worst value is beyond the limit, which may have been changed since. */
    boolean wouldHaveRaised(State saved) {
        return saved.overRange() || sign * saved.worst() > raiseBeyond;
    }

    State state() {
        return new State(waited, latest, worst, worstInDelay, announced, overRange);
    }

    void restore(State state) {
        waited = state.waited();
        latest = state.latest();
        worst = state.worst();
        worstInDelay = state.worstInDelay();
        overRange = state.overRange();
        announced = Double.isNaN(state.announced()) ? worst : state.announced();
        alarm.advise(rule.action());
    }

    private double step() {
        double size = Math.max(Math.abs(raiseBeyond), Math.abs(announced));
        return rule.watch().perSample() ? Math.max(PEAK_STEP * size, MIN_PEAK_STEP_MPA) : SLOW_STEP * size;
    }

    private double unansweredValue() {
        AlarmStatus.Unanswered unanswered = alarm.unanswered();
        return unanswered == null ? Double.NaN : unanswered.value();
    }

    /** The status is renewed several times a second, so only what has changed is put into words again. */
    private void show(boolean active) {
        if (alarm.unanswered() != null && !Double.isNaN(worst) && !(sign * unansweredValue() >= sign * worst)) {
            alarm.showUnanswered(worst, reached());
        }
        if (active) {
            alarm.show(worst, reached());
        } else {
            boolean past = rule.watch().perSample() && !Double.isNaN(worst);
            alarm.show(
                    latest,
                    subject() + " is " + latestWords.of(latest) + "; the limit is " + limitWords + "."
                            + (past
                                    ? " It had reached " + worstWords.of(worst)
                                            + (overRange ? ", and gone over range." : ".")
                                    : ""));
        }
    }

    private String reached() {
        boolean above = rule.limit().above();
        String beyond = (above ? "above" : "below") + " the limit of " + limitWords + ".";
        String what = overRange
                ? " went over range at " + worstWords.of(worst)
                        + (sign * worst > raiseBeyond ? ", " : ", so it may have been ")
                : (above ? " reached " : " fell to ") + worstWords.of(worst) + ", ";
        return subject() + what + beyond + (rule.action() == null ? "" : " " + rule.action());
    }

    private String subject() {
        return rule.place() + ": " + rule.watch().words();
    }

    /** A value with its unit, kept until the value changes. */
    private final class FormattedValue {
        private double value;
        private @Nullable String text;

        String of(double newValue) {
            if (text == null || Double.compare(value, newValue) != 0) {
                value = newValue;
                text = rule.watch().format(newValue, rule.units());
            }
            return text;
        }
    }
}
