/**
 * Many files as one record. A {@code RecordSelection} of paths and columns enters, and its rows leave in the order of
 * time, each once.
 *
 * <p>{@code RecordHistory} reads the files in the order that its {@code RecordCatalogue} gives them, each through a
 * {@code FileReading}. The {@code CountedLedger} says what has been counted, and is a source's saved position.
 * {@code RepeatedRowMatcher} and {@code TimeOverlapMatcher} find how much of a file repeats it. {@code FileSource} offers
 * all this as a source of sample blocks.
 */
package girderwatch.records.history;
