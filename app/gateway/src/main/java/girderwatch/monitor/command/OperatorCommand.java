package girderwatch.monitor.command;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import girderwatch.monitor.spec.Inspection;

/** Something that a person asks of the monitor. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
    @JsonSubTypes.Type(OperatorCommand.Acknowledge.class),
    @JsonSubTypes.Type(OperatorCommand.Shelve.class),
    @JsonSubTypes.Type(OperatorCommand.Unshelve.class),
    @JsonSubTypes.Type(OperatorCommand.Zero.class),
    @JsonSubTypes.Type(OperatorCommand.Shunt.class),
    @JsonSubTypes.Type(OperatorCommand.Inspect.class)
})
public sealed interface OperatorCommand {
    /** The id of the alarm, channel or detail concerned. */
    String subject();

    /** Whether it may come over a network. What could lower the damage or a crack's size may not. */
    default boolean allowedRemotely() {
        return this instanceof Acknowledge || this instanceof Shelve || this instanceof Unshelve;
    }

    /** Someone has seen the alarm. */
    record Acknowledge(String alarm) implements OperatorCommand {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** Publish none of the alarm's changes for a while. */
    record Shelve(String alarm, double seconds) implements OperatorCommand {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** End a shelving early. */
    record Unshelve(String alarm) implements OperatorCommand {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** The channel's present reading means no live load. */
    record Zero(String channel) implements OperatorCommand {
        @Override
        public String subject() {
            return channel;
        }
    }

    /** A resistor is now across the channel's gauge. */
    record Shunt(String channel, double ohms) implements OperatorCommand {
        @Override
        public String subject() {
            return channel;
        }
    }

    /** An inspection or a repair. */
    record Inspect(String detail, Inspection inspection) implements OperatorCommand {
        @Override
        public String subject() {
            return detail;
        }
    }
}
