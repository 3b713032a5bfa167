/**
 * Campbell Scientific's tables: TOA5 in text, and TOB1 to TOB3 in binary.
 */
package girderwatch.records.format.campbell;
