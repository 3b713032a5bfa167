/**
 * Files in and out: strain records in loggers' formats, small tables as people save them, and CSV for spreadsheets.
 * Internal: not part of the Java API.
 *
 * <p>A record is read in layers. An {@code Input} gives the bytes, unpacked. {@code Formats} recognises them as a
 * {@code Recording}, whose {@code Rows} stream the chosen columns. {@code History} joins the files of a folder, leaves
 * out what its {@code Ledger} has counted already, and finds the gaps.
 */
package girderwatch.records;
