/**
 * Excel workbooks. A workbook enters, and one sheet leaves as a table of text.
 */
package girderwatch.records.format.sheet;
