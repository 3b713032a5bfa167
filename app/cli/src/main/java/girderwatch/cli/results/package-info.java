/** The commands that read a site's store, and print or write what it holds. They change nothing. */
package girderwatch.cli.results;
