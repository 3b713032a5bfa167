package girderwatch.monitor;

import girderwatch.alarm.AlarmStatus;
import org.jspecify.annotations.Nullable;

/** What the store numbers with {@code epoch} and {@code seq}, keeps, and hands to the outbox. */
public sealed interface Event {
    /** An alarm was raised, cleared, acknowledged, shelved or unshelved. */
    record AlarmChanged(AlarmStatus alarm) implements Event {}

    /** A train has left the span. */
    record TrainPassed(Passage passage, @Nullable Waveform waveform) implements Event {}
}
