/**
 * What every format is read into. An {@code OpenedRecord} lists its columns, each with a heading, and opens some of them as a
 * {@code RowReader}, which fills a {@code RowChunk}. {@code ReadOptions} carries what the user says about a file.
 */
package girderwatch.records.column;
