/**
 * The assessment report. A site's configuration and its store enter, and {@link girderwatch.report.SiteReport} gives one
 * HTML page. Each chapter is a class that adds its blocks to that page. Internal.
 */
package girderwatch.report;
