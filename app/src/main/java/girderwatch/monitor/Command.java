package girderwatch.monitor;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Something that a person asks of the monitor. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
    @JsonSubTypes.Type(Command.Acknowledge.class),
    @JsonSubTypes.Type(Command.Shelve.class),
    @JsonSubTypes.Type(Command.Unshelve.class),
    @JsonSubTypes.Type(Command.Zero.class),
    @JsonSubTypes.Type(Command.Shunt.class),
    @JsonSubTypes.Type(Command.Inspect.class)
})
public sealed interface Command {
    /** The id of the alarm, channel or detail concerned. */
    String subject();

    /** Whether it may come over a network. What could lower the damage or a crack's size may not. */
    default boolean allowedRemotely() {
        return this instanceof Acknowledge || this instanceof Shelve || this instanceof Unshelve;
    }

    /** Someone has seen the alarm. */
    record Acknowledge(String alarm) implements Command {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** Publish none of the alarm's changes for a while. */
    record Shelve(String alarm, double seconds) implements Command {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** End a shelving early. */
    record Unshelve(String alarm) implements Command {
        @Override
        public String subject() {
            return alarm;
        }
    }

    /** The channel's present reading means no live load. */
    record Zero(String channel) implements Command {
        @Override
        public String subject() {
            return channel;
        }
    }

    /** A resistor is now across the channel's gauge. */
    record Shunt(String channel, double ohms) implements Command {
        @Override
        public String subject() {
            return channel;
        }
    }

    /** An inspection or a repair. */
    record Inspect(String detail, Inspection inspection) implements Command {
        @Override
        public String subject() {
            return detail;
        }
    }
}
