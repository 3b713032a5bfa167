/**
 * What the binary formats share. Offsets and number types enter, and rows leave, whether a file stores them record by record
 * or channel by channel.
 */
package girderwatch.records.format.binary;
