/**
 * Tables for spreadsheets. Rows of values enter, and files leave in which no text can be run as a formula.
 */
package girderwatch.records.export;
