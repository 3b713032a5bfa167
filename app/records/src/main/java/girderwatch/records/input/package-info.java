/**
 * A file's bytes. A path enters, and a {@code RecordInput} leaves for each record in it, with gzip and zip taken off under the
 * {@code RecordLimits}. It can be read again from its start, as bytes or as text in any usual encoding.
 */
package girderwatch.records.input;
