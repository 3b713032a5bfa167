package girderwatch.alarm;

import girderwatch.common.Stamp;

/**
 * Judges a value against a rule's limit, with its hysteresis and delays. An unknown value (NaN) changes nothing: it is
 * no evidence that all is well. Only the monitor's thread may call it.
 */
public final class Threshold {
    /** Keeps a sum of sampling intervals from missing a delay by a rounding error. */
    private static final double SLACK_SECONDS = 1e-9;

    private final AlarmRule rule;
    private final Alarm alarm;
    private final double sign;
    private final double raiseBeyond;
    private final double clearWithin;

    /** How long the value has called for the other state, or −1 while it does not. */
    private double waited = -1;

    private double latest = Double.NaN;
    private double worst = Double.NaN;

    /** What survives a restart. */
    record State(double waited, double latest, double worst) {}

    Threshold(AlarmRule rule, Alarm alarm) {
        this.rule = rule;
        this.alarm = alarm;
        this.sign = rule.above() ? 1 : -1;
        this.raiseBeyond = sign * rule.limit();
        this.clearWithin = raiseBeyond - rule.hysteresis();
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
     * @return whether the condition changes with it; the caller must then call {@link #change}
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
            }
            return false;
        }
        waited = waited < 0 ? 0 : waited + seconds;
        return waited + SLACK_SECONDS >= (holds ? rule.offDelay() : rule.onDelay());
    }

    /** Makes the change that {@link #observe} announced. */
    public void change(Stamp stamp) {
        waited = -1;
        if (alarm.holds()) {
            show(!alarm.mayClear());

            alarm.release(stamp);
        } else {
            worst = alarm.active() && sign * worst > sign * latest ? worst : latest;
            show(true);
            alarm.raise(rule.severity(), stamp);
        }
    }

    /** Brings the alarm's value and message up to date. */
    void show() {
        show(alarm.active());
    }

    /** Whether a saved alarm's worst value is beyond the limit, which may have been changed since. */
    boolean wouldHaveRaised(State saved) {
        return sign * saved.worst() > raiseBeyond;
    }

    State state() {
        return new State(waited, latest, worst);
    }

    void restore(State state) {
        waited = state.waited();
        latest = state.latest();
        worst = state.worst();
    }

    private void show(boolean active) {
        double value = active ? worst : latest;
        boolean past = !active && rule.watch().perSample() && !Double.isNaN(worst);
        alarm.show(
                value,
                rule.message(active, value)
                        + (past ? " It had reached " + rule.watch().format(worst, rule.units()) + "." : ""));
    }
}
