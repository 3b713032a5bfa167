/**
 * NI's TDMS: its segments, how a channel lies in them, and the scales that give its values their unit.
 */
package girderwatch.records.format.tdms;
