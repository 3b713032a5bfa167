/** The commands that collect many sites' messages into a database, and show them. */
package girderwatch.cli.fleet;
