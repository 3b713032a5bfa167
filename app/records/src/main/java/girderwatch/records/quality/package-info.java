/**
 * Judges one file's rows. The chosen columns enter; their rate, and the gaps, duplicates and markers among them leave, tallied
 * in {@code RecordFindings}.
 */
package girderwatch.records.quality;
