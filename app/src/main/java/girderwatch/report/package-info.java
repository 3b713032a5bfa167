/** What is drawn and written for people to keep: SVG charts and reports. Internal. */
package girderwatch.report;
