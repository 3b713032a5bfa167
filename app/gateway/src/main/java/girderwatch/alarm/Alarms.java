package girderwatch.alarm;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.AlarmStatus.Change;
import girderwatch.common.NameHints;
import girderwatch.common.Stamp;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A site's alarms: the configured ones, and each built-in one from when it is first raised. Only the monitor's thread may
 * call it.
 */
public final class Alarms {
    /** The longest shelving. */
    private static final double MAX_SHELF_SECONDS = 30 * Units.DAY;

    private final Map<String, Alarm> alarms = new LinkedHashMap<>();
    private final Map<String, Threshold> thresholds = new HashMap<>();
    private final Map<String, String> builtInActions = new HashMap<>();
    private final Consumer<AlarmStatus> published;
    private final Consumer<AlarmStatus> suppressed;

    /** What survives a restart. */
    public record State(@JsonProperty("alarms") List<Entry> alarms) {}

    /** One alarm, and for a configured one its watch's key and its timing. */
    public record Entry(
            @JsonProperty("alarm") Alarm.State alarm,
            @JsonProperty("watch") @Nullable String watch,
            @JsonProperty("threshold") Threshold.@Nullable State threshold) {}

    /** Sends each change to {@code published}, but the raising and clearing of a shelved alarm to {@code suppressed}. */
    public Alarms(Consumer<AlarmStatus> published, Consumer<AlarmStatus> suppressed) {
        this.published = published;
        this.suppressed = suppressed;
    }

    public Threshold add(AlarmRule rule) {
        Alarm alarm = new Alarm(rule.id(), rule.detail(), rule.severity(), rule.latch(), this::changed);
        Threshold threshold = new Threshold(rule, alarm);
        alarms.put(rule.id(), alarm);
        thresholds.put(rule.id(), threshold);
        return threshold;
    }

    /** Throws an {@link IllegalArgumentException} if one of these rules would relax an alarm that waits for an answer. */
    public void checkLimits(List<AlarmRule> rules) {
        for (AlarmRule rule : rules) {
            Threshold threshold = thresholds.get(rule.id());
            if (threshold != null && find(rule.id()).unanswered() != null && rule.isLaxerThan(threshold.rule())) {
                throw new IllegalArgumentException(
                        "alarm '" + rule.id() + "' is unanswered, so it cannot be relaxed; acknowledge it first");
            }
        }
    }

    /** Gives configured alarms other limits and delays, if {@link #checkLimits} allows all of them. They go on as after a restart. */
    public void changeLimits(List<AlarmRule> rules, Stamp now) {
        checkLimits(rules);
        for (AlarmRule rule : rules) {
            Threshold threshold = thresholds.get(rule.id());
            if (threshold != null && !threshold.rule().equals(rule)) {
                Alarm alarm = find(rule.id());
                threshold.follow(rule);
                if (alarm.active() && !threshold.wouldHaveRaised(threshold.state())) {
                    endByConfiguration(alarm, now);
                }
            }
        }
    }

    /** The id that a built-in alarm goes by: its own, unless a configured alarm has that. */
    public String builtInId(String id) {
        return thresholds.containsKey(id) ? id + "-built-in" : id;
    }

    /** Whether it is one of the built-in alarms that pass a detail's verdict on. */
    public boolean followsVerdict(String id) {
        return !thresholds.containsKey(id)
                && BuiltInAlarm.of(id)
                        .filter(kind -> kind == BuiltInAlarm.CONDITION || kind == BuiltInAlarm.FORECAST)
                        .isPresent();
    }

    /** Raises or clears a detail's built-in alarm. A new message is news, and raises it anew even if it was acknowledged. */
    public void ofDetail(
            BuiltInAlarm kind,
            String detail,
            boolean holds,
            Severity severity,
            String message,
            @Nullable String action,
            Stamp stamp) {
        if (!holds) {
            builtIn(kind.id(detail), false, severity, Double.NaN, message, stamp);
            return;
        }
        Alarm alarm = alarms.computeIfAbsent(
                builtInId(kind.id(detail)), id -> new Alarm(id, detail, severity, false, this::changed));
        AlarmStatus before = alarm.status();
        String words = action == null ? message : message + " " + action;
        boolean news = !alarm.message().equals(words);
        // It does not step down while it holds, so a life that hovers at a limit cannot raise it again and again.
        Severity worst =
                before.active() && !news && before.severity().compareTo(severity) > 0 ? before.severity() : severity;
        alarm.advise(action);
        alarm.show(Double.NaN, words);
        alarm.raise(worst, true, stamp);
        if (before.active() && before.severity() == worst && news) {
            alarm.announce(true, stamp);
        }
    }

    /** Says what to do about a built-in alarm, which its message then ends with. */
    public void advise(String id, String action) {
        builtInActions.put(id, action);
    }

    /** Raises or clears a built-in alarm. Saying again what already holds only renews the value and the message. */
    public void builtIn(String ownId, boolean holds, Severity severity, double value, String message, Stamp stamp) {
        String id = builtInId(ownId);
        Alarm alarm = alarms.get(id);
        if (holds) {
            alarm = alarms.computeIfAbsent(id, key -> new Alarm(id, null, severity, false, this::changed));
            String action = builtInActions.get(ownId);
            String words = action == null ? message : message + (message.endsWith(".") ? " " : ". ") + action;
            alarm.advise(action);
            alarm.show(value, words);
            alarm.raise(severity, true, stamp);
            AlarmStatus.Unanswered unanswered = alarm.unanswered();
            if (unanswered != null && unanswered.severity() == severity) {
                alarm.showUnanswered(value, words);
            }
        } else if (alarm != null && alarm.holds()) {
            alarm.show(value, message);
            alarm.release(stamp);
        }
    }

    /**
     * Raises a built-in alarm about something that is over, which stays active until someone acknowledges it. Each notice
     * is raised anew, even while the one before is active.
     */
    public void notice(String id, Severity severity, String message, Stamp stamp) {
        Alarm alarm = alarms.computeIfAbsent(builtInId(id), key -> new Alarm(key, null, severity, true, this::changed));
        alarm.show(Double.NaN, message);
        alarm.announce(true, stamp);
    }

    /** Refuses it unless {@code revision} is null or the alarm's present one. */
    public void acknowledge(String id, @Nullable Long revision, String by, String why, Stamp stamp) {
        find(id).acknowledge(revision, by, why, stamp);
        Optional.ofNullable(thresholds.get(id)).ifPresent(Threshold::answered);
    }

    public void shelve(String id, double seconds, String by, String why, Stamp stamp) {
        if (!(seconds > 0 && seconds <= MAX_SHELF_SECONDS)) {
            throw new IllegalArgumentException("an alarm can be shelved for more than 0 s and at most 30 days");
        }
        find(id).shelve(seconds, by, why, stamp);
    }

    public void unshelve(String id, String by, String why, Stamp stamp) {
        find(id).unshelve(by, why, stamp);
    }

    /** Lets running time pass, which ends shelvings. */
    public void elapse(double seconds, Stamp now) {
        alarms.values().forEach(alarm -> alarm.elapse(seconds, now));
    }

    /** Grows whenever any alarm gains a revision, also one that is no change and so is not published. */
    public long revisions() {
        long sum = 0;
        for (Alarm alarm : alarms.values()) {
            sum += alarm.revision();
        }
        return sum;
    }

    public List<AlarmStatus> status() {
        thresholds.values().forEach(Threshold::show);
        return alarms.values().stream().map(Alarm::status).toList();
    }

    public State state() {
        List<Entry> entries = new ArrayList<>();
        alarms.forEach((id, alarm) -> {
            Threshold threshold = thresholds.get(id);
            entries.add(
                    threshold == null
                            ? new Entry(alarm.state(), null, null)
                            : new Entry(alarm.state(), threshold.rule().watch().key(), threshold.state()));
        });
        return new State(entries);
    }

    /**
     * Continues saved alarms, after the configured ones have been added. One that its rule, as it is now, would not have
     * raised is cleared, so that no subscriber holds it as active for ever, though it still wants its answer. A built-in
     * one that is obsolete is cleared and forgotten.
     */
    public void restore(State state, Predicate<String> obsolete, Stamp now) {
        for (Entry entry : state.alarms()) {
            AlarmStatus saved = entry.alarm().status();
            Threshold threshold = thresholds.get(saved.id());
            if (threshold != null
                    && entry.threshold() != null
                    && threshold.rule().watch().key().equals(entry.watch())) {
                Alarm alarm = find(saved.id());
                alarm.restore(entry.alarm());
                threshold.restore(entry.threshold());
                if (saved.active() && !threshold.wouldHaveRaised(entry.threshold())) {
                    endByConfiguration(alarm, now);
                }
                continue;
            }
            if (threshold != null) {
                find(saved.id()).succeed(saved.revision());
            }
            Alarm alarm = new Alarm(
                    saved.id(), saved.detail(), saved.severity(), entry.alarm().latch(), this::changed);
            alarm.restore(entry.alarm());
            if (entry.watch() == null && !obsolete.test(saved.id())) {
                alarms.putIfAbsent(saved.id(), alarm);
            } else {
                endByConfiguration(alarm, now);
            }
        }
    }

    private static void endByConfiguration(Alarm alarm, Stamp now) {
        alarm.show(Double.NaN, "Ended by a change of the configuration.");
        alarm.clear(now);
    }

    private Alarm find(String id) {
        Alarm alarm = alarms.get(id);
        if (alarm == null) {
            throw new IllegalArgumentException(NameHints.noSuch("alarm", id, alarms.keySet()));
        }
        Threshold threshold = thresholds.get(id);
        if (threshold != null) {
            threshold.show();
        }
        return alarm;
    }

    private void changed(AlarmStatus alarm) {
        boolean quiet =
                alarm.shelvedUntil() != null && (alarm.change() == Change.RAISED || alarm.change() == Change.CLEARED);
        (quiet ? suppressed : published).accept(alarm);
    }
}
