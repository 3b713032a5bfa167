package girderwatch.monitor.evidence;

import java.util.List;

/** A recording that is read back. Each method throws an {@link UncheckedIOException} if its file is damaged or gone. */
public interface Recording {
    RecordingLabel label();

    List<SignalChunk.Place> chunks();

    /** A channel's live stress as it was counted, in MPa; NaN where it was rejected. The caller must not change it. */
    double[] stress(int chunk, int channel);
}
