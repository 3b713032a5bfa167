package girderwatch.monitor.command;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.Correction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Something that a person asks of the monitor. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
    @JsonSubTypes.Type(OperatorCommand.Acknowledge.class),
    @JsonSubTypes.Type(OperatorCommand.Shelve.class),
    @JsonSubTypes.Type(OperatorCommand.Unshelve.class),
    @JsonSubTypes.Type(OperatorCommand.Zero.class),
    @JsonSubTypes.Type(OperatorCommand.Shunt.class),
    @JsonSubTypes.Type(OperatorCommand.Inspect.class),
    @JsonSubTypes.Type(OperatorCommand.Correct.class),
    @JsonSubTypes.Type(OperatorCommand.UndoCorrection.class)
})
public sealed interface OperatorCommand {
    /** The id of the alarm, channel or detail concerned. */
    String subject();

    /** Whether it may come over a network. What could lower the damage or a crack's size may not. */
    default boolean allowedRemotely() {
        return this instanceof Acknowledge
                || this instanceof Shelve
                || this instanceof Unshelve
                || this instanceof Change;
    }

    /**
     * Someone has seen the alarm.
     *
     * @param revision the one that they saw; null to answer whatever there is
     */
    record Acknowledge(
            @JsonProperty("alarm") String subject, @Nullable Long revision) implements OperatorCommand {
        public Acknowledge(String alarm) {
            this(alarm, null);
        }
    }

    /** Publish none of the alarm's changes for a while. */
    record Shelve(@JsonProperty("alarm") String subject, double seconds) implements OperatorCommand {}

    /** End a shelving early. */
    record Unshelve(@JsonProperty("alarm") String subject) implements OperatorCommand {}

    /** Other alarm limits or notification routes. Nothing in its text counts until the service has verified the signature. */
    record Change(String text, String signature) implements OperatorCommand {
        @Override
        public String subject() {
            return "settings";
        }
    }

    /** The channel's present reading means no live load. */
    record Zero(@JsonProperty("channel") String subject) implements OperatorCommand {}

    /** A resistor is now across the channel's gauge. */
    record Shunt(@JsonProperty("channel") String subject, double ohms) implements OperatorCommand {}

    /** An inspection or a repair. */
    record Inspect(@JsonProperty("detail") String subject, Inspection inspection) implements OperatorCommand {}

    /** A change to the history. */
    sealed interface Correcting extends OperatorCommand {
        /** Whether only to show what it would do. */
        boolean dryRun();
    }

    /** A new correction. */
    record Correct(Correction.Kind kind, Correction.Scope scope, boolean dryRun) implements Correcting {
        @Override
        public String subject() {
            return Objects.requireNonNullElse(
                    scope.detail(), Objects.requireNonNullElse(scope.channel(), "all channels"));
        }
    }

    /** Takes a correction back. */
    record UndoCorrection(int number, boolean dryRun) implements Correcting {
        @Override
        public String subject() {
            return "correction " + number;
        }
    }
}
