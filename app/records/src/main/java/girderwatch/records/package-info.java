/**
 * Files in and out: strain records in loggers' formats, small tables as people save them, and CSV for spreadsheets.
 * Internal: not part of the Java API.
 *
 * <p>{@link girderwatch.records.RecordDescription} serves {@code info}, {@link girderwatch.records.StressHistory} serves
 * {@code count}, and {@code history.FileSourcePlan} opens a {@code file} source. A record reaches them through these rooms:
 *
 * <ol>
 *   <li>{@code input}: a file's bytes, with gzip and zip taken off.
 *   <li>{@code format}: bytes to the rows and columns of package {@code column}. <b>File formats are added there.</b>
 *   <li>{@code quality}: the rate, gaps, duplicates and markers of one file.
 *   <li>{@code history}: many files as one record, with each row given once.
 * </ol>
 *
 * <p>Beside them, {@code table} reads a small table whole, and {@code export} writes one.
 */
package girderwatch.records;
