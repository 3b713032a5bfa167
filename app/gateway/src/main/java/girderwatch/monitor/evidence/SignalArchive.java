package girderwatch.monitor.evidence;

/** Where recordings go: the monitor's seam to the archive's disk. */
public interface SignalArchive {
    /** The source goes on counting at this sample. Whatever was recorded beyond it is not in the sums. */
    void resume(String source, long index);

    /**
     * Adds samples to the source's open recording.
     *
     * @param mayWait whether the caller can wait for a busy disk, as a replay can; otherwise the recording is given up
     */
    void add(String source, SignalChunk chunk, boolean mayWait);

    /** Ends the source's open recording, which may have no samples. */
    void finish(RecordingLabel label);
}
