/** The design aids: a file or options enter, and the figures for a detail's configuration leave. */
package girderwatch.cli.design;
