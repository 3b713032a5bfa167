/** The commands that write, check and run a site's configuration, and the demo with its embedded broker. */
package girderwatch.cli.setup;
