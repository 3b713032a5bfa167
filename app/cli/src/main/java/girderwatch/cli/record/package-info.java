/** The commands that describe, count, analyze or write a record, with no store. */
package girderwatch.cli.record;
