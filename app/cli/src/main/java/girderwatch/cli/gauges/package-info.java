/** The commands for commissioning: watching, zeroing and calibrating the gauges. */
package girderwatch.cli.gauges;
