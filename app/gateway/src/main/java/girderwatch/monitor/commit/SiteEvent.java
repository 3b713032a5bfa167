package girderwatch.monitor.commit;

import girderwatch.alarm.AlarmStatus;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import org.jspecify.annotations.Nullable;

/** What the store numbers with {@code epoch} and {@code seq}, keeps, and hands to the outbox. */
public sealed interface SiteEvent {
    /** An alarm was raised, cleared, acknowledged, shelved or unshelved. */
    record AlarmChanged(AlarmStatus alarm) implements SiteEvent {}

    /** A train has left the span. */
    record TrainPassed(Passage passage, @Nullable Waveform waveform) implements SiteEvent {}
}
