/**
 * Tables of text: CSV and its kin, and whatever other formats turn into one. A {@code TextPreview} enters, its separator, header
 * and time are found, and {@code DelimitedText} gives the record.
 */
package girderwatch.records.format.text;
