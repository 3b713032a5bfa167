/** SVG charts, and the assessment report. Internal. */
package girderwatch.report;
