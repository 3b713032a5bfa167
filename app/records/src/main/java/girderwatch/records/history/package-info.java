/**
 * Many files as one record. A {@code RecordSelection} of paths and columns enters, and its rows leave in the order of
 * time, each once.
 *
 * <p>{@code RecordHistory} reads the files in the order that its {@code RecordCatalogue} gives them, each through a
 * {@code FileReading}. The {@code CountedLedger} says what has been counted, and is a source's saved position.
 * {@code RepeatedRowMatcher} knows a copy or a grown file by the hashes of its rows, and {@code TimeOverlapMatcher} finds
 * the rows that lie in a counted period, by a {@code FileComparison} with each file there. {@code FileSource} offers all
 * this as a source of sample blocks, to which {@code LeadInSource} adds the beginning of each segment.
 */
package girderwatch.records.history;
